package io.herbrand.connectors.chronicle;

import io.herbrand.storage.limit.RunContext;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One transaction's writes to shared tables. They reach the maps at its commit, if no other writer
 * has changed the same entries. Any thread may read, and one at a time may call the other methods.
 */
public final class SharedTransaction {
  private final SharedMaps maps;
  private final boolean writesThrough;

  /** In the order of the paths, which is that in which a commit locks them. */
  private volatile Map<Path, PendingEdits> pending = Map.of();

  /** The writes up to some moment. */
  public static final class Mark {
    private final Map<Path, PendingEdits> pending;

    private Mark(Map<Path, PendingEdits> pending) {
      this.pending = pending;
    }
  }

  /**
   * @param writesThrough whether it has just one statement, which can then write to the map itself,
   *     and try again those rows alone that another writer changes meanwhile
   */
  public SharedTransaction(SharedMaps maps, boolean writesThrough) {
    this.maps = maps;
    this.writesThrough = writesThrough;
  }

  public boolean writesThrough() {
    return writesThrough;
  }

  /** The file as it is now, without the pending edits. The caller closes it. */
  public SharedMap access(SharedFile file) {
    return maps.access(file);
  }

  public PendingEdits editsOf(SharedFile file) {
    PendingEdits edits = pending.get(file.path());
    return edits != null ? edits : PendingEdits.none(file);
  }

  /** Notes edits of different keys, which start from what the transaction sees. */
  public void add(SharedFile file, Collection<EntryEdit> edits) {
    if (!edits.isEmpty()) {
      put(editsOf(file).with(edits));
    }
  }

  /** Notes that all entries go, whatever they are at the commit. */
  public void clear(SharedFile file, RunContext context) {
    try (SharedMap map = access(file)) {
      map.checkUnlocked(context);
    }
    put(PendingEdits.clearing(file));
  }

  private void put(PendingEdits edits) {
    Map<Path, PendingEdits> more = new TreeMap<>(pending);
    more.put(edits.file().path(), edits);
    pending = more;
  }

  public Mark mark() {
    return new Mark(pending);
  }

  public void rollbackTo(Mark mark) {
    pending = mark.pending;
  }

  /**
   * Writes to the maps, and then makes the rest of the commit. If either fails, the maps get their
   * entries back.
   *
   * @param restMayFail whether {@code rest} has anything to do
   */
  public void commit(boolean restMayFail, Runnable rest) {
    List<PendingEdits> all = List.copyOf(pending.values());
    pending = Map.of();
    if (all.isEmpty()) {
      rest.run();
      return;
    }
    try (SharedCommit commit = new SharedCommit(maps)) {
      commit.run(all, restMayFail, rest);
    }
  }
}
