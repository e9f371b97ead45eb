package io.herbrand.sql;

import io.herbrand.sql.persist.FileMedium;
import io.herbrand.sql.statement.LocalPaths;
import io.herbrand.sql.transaction.DatabaseStore;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The databases in directories that this JVM has open. Each is open while it has a session. */
public final class FileDatabases {
  private static final Map<Path, Open> BY_REAL_PATH = new HashMap<>();

  private static final class Open {
    final DatabaseStore store;
    int sessions;

    Open(DatabaseStore store) {
      this.store = store;
    }
  }

  private FileDatabases() {}

  /** A session on the database in a directory, which is made if it is absent or empty. */
  public static synchronized Session openSession(String directory, SessionOptions options) {
    Path path = realPath(directory);
    Open database = BY_REAL_PATH.computeIfAbsent(path, real -> new Open(FileMedium.open(real)));
    database.sessions++;
    return new Session(database.store, options, () -> leave(path, database));
  }

  private static synchronized void leave(Path path, Open database) {
    if (--database.sessions == 0) {
      BY_REAL_PATH.remove(path);
      database.store.close();
    }
  }

  private static Path realPath(String directory) {
    if (directory.isBlank()) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "the database has no directory")
          .withHint("name one; if it does not exist, it is made");
    }
    try {
      Path wanted = LocalPaths.of(directory).toAbsolutePath();
      Path existing = wanted;
      Path rest = Path.of("");
      while (!Files.exists(existing) && existing.getParent() != null) {
        rest = existing.getFileName().resolve(rest);
        existing = existing.getParent();
      }
      return existing.toRealPath().resolve(rest).normalize();
    } catch (IOException e) {
      throw IoErrors.cannot("open", directory, e);
    }
  }
}
