package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.OpenMapFile;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.DatabaseResources;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the files of one database's shared tables open between its statements. It is thread-safe.
 */
final class SharedMaps implements DatabaseResources.Resource {
  private final Map<Path, OpenMapFile> kept = new HashMap<>();

  /** Access to a file, which no closing of the database or dropping of the table cuts short. */
  SharedMap access(SharedFile file) {
    synchronized (this) {
      kept.computeIfAbsent(file.path(), OpenMapFile::hold);
    }
    return new SharedMap(file);
  }

  /** Closes all other files, each as soon as no statement is using it. */
  @Override
  public synchronized void keepFor(Catalog committed) {
    Set<Path> unused = new HashSet<>(kept.keySet());
    committed.tables(SharedTable.class).forEach(table -> unused.remove(table.file().path()));
    unused.forEach(path -> kept.remove(path).release());
  }
}
