package io.herbrand.sql.table.shared;

import io.herbrand.connectors.chronicle.EntryEdit;
import io.herbrand.connectors.chronicle.SharedFile;
import io.herbrand.connectors.chronicle.SharedMap;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Writes the pending edits of a transaction to the shared tables' files, at its commit. All are
 * checked before any is made, so only a full map or a race with another process makes it take some
 * back. Nothing stops it midway.
 */
final class SharedCommit implements AutoCloseable {
  private final Function<SharedFile, SharedMap> maps;
  private final RunContext never = new RunContext();
  private final List<SharedMap> opened = new ArrayList<>();
  private final boolean interrupted = Thread.interrupted();

  SharedCommit(Function<SharedFile, SharedMap> maps) {
    this.maps = maps;
  }

  /** See {@link SharedTransaction#commit}. */
  void run(List<PendingEdits> all, boolean restMayFail, Runnable rest) {
    for (PendingEdits edits : all) {
      SharedMap map = maps.apply(edits.file());
      opened.add(map);
      map.lockForWriting(never);
      check(edits, map);
    }
    // A map may hold more than the heap, so it is cleared without a copy where nothing can follow.
    boolean undoable = restMayFail || all.stream().anyMatch(edits -> !edits.all().isEmpty());
    try {
      for (int i = 0; i < all.size(); i++) {
        write(all.get(i), opened.get(i), undoable);
      }
      if (restMayFail) {
        // Rows that move to a map must be safe there before their removal elsewhere is.
        opened.forEach(SharedMap::sync);
      }
      rest.run();
    } catch (RuntimeException | Error e) {
      SharedMap.undo(opened, e);
      throw e;
    }
  }

  private void check(PendingEdits edits, SharedMap map) {
    if (edits.clears()) {
      map.checkUnlocked(never);
      return;
    }
    for (EntryEdit edit : edits.all()) {
      if (!Objects.equals(map.get(edit.key(), never), edit.before())) {
        throw edits.file().conflict();
      }
    }
  }

  private void write(PendingEdits edits, SharedMap map, boolean undoable) {
    if (edits.clears()) {
      map.clear(undoable, never);
    }
    // Removals come first, as they make room.
    for (boolean removals : new boolean[] {true, false}) {
      for (EntryEdit edit : edits.all()) {
        if ((edit.after() == null) == removals) {
          write(edit, edits, map);
        }
      }
    }
  }

  private void write(EntryEdit edit, PendingEdits edits, SharedMap map) {
    EntryEdit attempt = edit;
    while (!map.apply(attempt, never)) {
      if (!edits.clears()) {
        throw edits.file().conflict();
      }
      // What another process has put since the clearing goes as all else did.
      attempt = new EntryEdit(edit.key(), map.get(edit.key(), never), edit.after());
    }
  }

  @Override
  public void close() {
    opened.forEach(SharedMap::close);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
