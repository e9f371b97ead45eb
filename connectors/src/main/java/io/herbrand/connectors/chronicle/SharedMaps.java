package io.herbrand.connectors.chronicle;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Keeps the maps of one database open between its statements. It is thread-safe. */
public final class SharedMaps {
  private final Map<Path, OpenMap> kept = new HashMap<>();

  /** Access to a file, which no closing of the database or dropping of the table cuts short. */
  public SharedMap access(SharedFile file) {
    synchronized (this) {
      kept.computeIfAbsent(file.path(), OpenMap::hold);
    }
    return new SharedMap(file);
  }

  /** Closes all other files, each as soon as no statement is using it. */
  public synchronized void keepOnly(Set<Path> paths) {
    for (Path path : Set.copyOf(kept.keySet())) {
      if (!paths.contains(path)) {
        kept.remove(path).release();
      }
    }
  }

  public synchronized boolean isEmpty() {
    return kept.isEmpty();
  }

  public void closeAll() {
    keepOnly(Set.of());
  }
}
