package io.herbrand.storage.file;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Tells a database from anything else that a path may lead to, before it is opened or created. It
 * changes nothing.
 */
final class DirectoryCheck {
  private static final String FIRST_LOG = FileKind.LOG.fileName(1);

  /** A file system has it at its root. */
  private static final String LOST_AND_FOUND = "lost+found";

  private static final Set<String> CREATED_FIRST =
      Set.of(DirectoryLock.GUARD, DirectoryLock.LOCK, FIRST_LOG, DatabaseDirectory.NEXT_MANIFEST);

  private DirectoryCheck() {}

  /** The names in a directory, if it exists. */
  static List<String> contents(Path path) {
    if (!Files.exists(path)) {
      return List.of();
    } else if (!Files.isDirectory(path)) {
      throw new HerbrandException(ErrorCode.NOT_A_DATABASE, path + " is not a directory")
          .withHint("a database is a directory of files");
    }
    return DatabaseDirectory.list(path).stream()
        .filter(name -> !name.equals(LOST_AND_FOUND))
        .toList();
  }

  /** True for a database, and false for a place where one may be created. All else is refused. */
  static boolean holdsDatabase(Path path) {
    List<String> names = contents(path);
    Path manifest = path.resolve(DatabaseDirectory.MANIFEST);
    if (names.contains(Backup.UNFINISHED)) {
      throw new HerbrandException(ErrorCode.NOT_A_DATABASE, path + " is an unfinished backup")
          .withHint("wait for it to finish, or delete it and make another");
    } else if (Files.exists(manifest)) {
      ManifestFormat.checkVersion(manifest);
      return true;
    } else if (names.isEmpty() || isUnfinishedCreation(path, names)) {
      return false;
    } else if (names.stream().anyMatch(name -> FileKind.numberOf(name) >= 0)) {
      throw FileErrors.missing(manifest);
    }
    throw new HerbrandException(
            ErrorCode.NOT_A_DATABASE, path + " is not empty and is not a database")
        .withHint("name a database, or a directory that is new or empty");
  }

  private static boolean isUnfinishedCreation(Path path, List<String> names) {
    return CREATED_FIRST.containsAll(names)
        && path.resolve(FIRST_LOG).toFile().length() <= WriteAheadLog.HEADER_BYTES;
  }
}
