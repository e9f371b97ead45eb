package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.OpenMapFile;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.DatabaseResource;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Keeps the files of one database's shared tables open between its statements. It is thread-safe.
 */
final class SharedMaps implements DatabaseResource {
  private final Map<Path, OpenMapFile> kept = new HashMap<>();

  /** Access to a file, which no closing of the database or dropping of the table cuts short. */
  SharedMap access(SharedFile file) {
    synchronized (this) {
      kept.computeIfAbsent(file.path(), OpenMapFile::hold);
    }
    return new SharedMap(file);
  }

  @Override
  public void keepFor(Catalog committed) {
    keepOnly(
        committed.tables(SharedTable.class).stream()
            .map(table -> table.file().path())
            .collect(Collectors.toSet()));
  }

  /** Closes all other files, each as soon as no statement is using it. */
  private synchronized void keepOnly(Set<Path> paths) {
    for (Path path : Set.copyOf(kept.keySet())) {
      if (!paths.contains(path)) {
        kept.remove(path).release();
      }
    }
  }

  @Override
  public void closeAll() {
    keepOnly(Set.of());
  }
}
