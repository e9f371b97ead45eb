package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.EntryEdit;
import io.herbrand.connectors.chronicle.OpenMapFile;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.sql.table.DatabaseResources;
import io.herbrand.sql.table.Participant;
import io.herbrand.sql.table.Participants;
import io.herbrand.sql.table.TableAccess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One transaction's writes to shared tables. They reach the maps at its commit, if no other writer
 * has changed the same entries. Any thread may read, and one at a time may call the other methods.
 */
final class SharedTransaction implements Participant {
  /** The files stay open between statements. */
  private static final DatabaseResources.Sort<Path, OpenMapFile> FILES =
      new DatabaseResources.Sort<>(
          catalog ->
              catalog.tables(SharedTable.class).stream().map(each -> each.file().path()).toList(),
          OpenMapFile::release);

  private final Participants transaction;

  /** In the order of the paths, which is that in which a commit locks them. */
  private volatile Map<Path, PendingEdits> pending = Map.of();

  /** What was pending at each savepoint that a write has followed. */
  private final List<Map<Path, PendingEdits>> savepoints = new ArrayList<>();

  private SharedTransaction(Participants transaction) {

    this.transaction = transaction;
  }

  static SharedTransaction of(TableAccess access) {
    return access.participants().get(SharedTransaction.class, SharedTransaction::new);
  }

  /**
   * Whether it has just one statement, which can then write to the map itself, and try again those
   * rows alone that another writer changes meanwhile.
   */
  boolean writesThrough() {
    return transaction.isSingleStatement();
  }

  /**
   * The file as it is now, without the pending edits. The caller closes it, and no closing of the
   * database or dropping of the table cuts that access short.
   */
  SharedMap access(SharedFile file) {
    transaction.resources().get(FILES, file.path(), () -> OpenMapFile.hold(file.path()));
    return new SharedMap(file);
  }

  PendingEdits editsOf(SharedFile file) {
    PendingEdits edits = pending.get(file.path());
    return edits != null ? edits : PendingEdits.none(file);
  }

  /** Notes edits of different keys, which start from what the transaction sees. */
  void add(SharedFile file, Collection<EntryEdit> edits) {
    if (!edits.isEmpty()) {
      put(editsOf(file).with(edits));
    }
  }

  /** Notes that all entries go, whatever they are at the commit. */
  void clear(SharedFile file) {
    put(PendingEdits.clearing(file));
  }

  private void put(PendingEdits edits) {
    savepoints.addAll(Collections.nCopies(transaction.savepoints() - savepoints.size(), pending));
    Map<Path, PendingEdits> more = new TreeMap<>(pending);
    more.put(edits.file().path(), edits);
    pending = more;
  }

  @Override
  public void rollbackTo(int position) {
    if (position < savepoints.size()) {
      pending = savepoints.get(position);
      release(position);
    }
  }

  @Override
  public void release(int position) {
    savepoints.subList(Math.min(position, savepoints.size()), savepoints.size()).clear();
  }

  @Override
  public boolean hasWritten() {
    return !pending.isEmpty();
  }

  @Override
  public boolean canUndoCommit() {
    return true;
  }

  /** Pending edits are on the heap alone, and a query that still runs may go on reading them. */
  @Override
  public void close() {}

  @Override
  public void commit(boolean restMayFail, Runnable rest) {
    List<PendingEdits> all = List.copyOf(pending.values());
    pending = Map.of();
    if (all.isEmpty()) {
      rest.run();
      return;
    }
    try (SharedCommit commit = new SharedCommit(this::access)) {
      commit.run(all, restMayFail, rest);
    }
  }
}
