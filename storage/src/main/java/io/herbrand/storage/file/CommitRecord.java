package io.herbrand.storage.file;

import io.herbrand.storage.pool.StringPool;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.RowGroup;
import io.herbrand.storage.table.Segment;
import io.herbrand.storage.table.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a commit changes in the tables and definitions, and its record in the log. */
final class CommitRecord {
  private final DatabaseImage before;
  private final DatabaseImage after;
  private final List<String> dropped = new ArrayList<>();
  private final List<Edit> edits = new ArrayList<>();
  private long removedRows;
  private long removedBytes;
  private long editBytes;

  /** A table with its changes since the last commit, or with none if it is to be written whole. */
  private record Edit(String key, Table table, Optional<Table.Changes> changes) {}

  CommitRecord(DatabaseImage before, DatabaseImage after) {
    this.before = before;
    this.after = after;
    before
        .tables()
        .forEach(
            (key, old) -> {
              if (!after.tables().containsKey(key)) {
                dropped.add(key);
                countRemoved(old, old.rows().size());
              }
            });
    after.tables().forEach((key, table) -> compare(key, before.tables().get(key), table));
  }

  private void compare(String key, @Nullable Table old, Table table) {
    if (old == table) {
      return;
    }
    Optional<Table.Changes> changes =
        old != null && old.columns().equals(table.columns())
            ? table.changesSince(old)
            : Optional.empty();
    int slots = table.slots().size();
    int added = slots - changes.map(Table.Changes::firstNewSlot).orElse(0);
    int removed =
        changes.map(some -> some.removedSlots().length).orElse(slots - table.rows().size());
    if (old != null) {
      countRemoved(old, changes.isPresent() ? removed : old.rows().size());
    }
    if (changes.isEmpty() || added > 0 || removed > 0) {
      edits.add(new Edit(key, table, changes));
      editBytes +=
          (long) added * table.columns().size() * Long.BYTES + (long) removed * Integer.BYTES;
    }
  }

  private void countRemoved(Table table, int rows) {
    removedRows += rows;
    removedBytes += (long) rows * table.columns().size() * Integer.BYTES;
  }

  boolean isEmpty() {
    return dropped.isEmpty() && edits.isEmpty() && !changesDefinitions();
  }

  private boolean changesDefinitions() {
    return !before.definitions().equals(after.definitions());
  }

  long removedRows() {
    return removedRows;
  }

  /** The least space that the removed rows take. */
  long removedBytes() {
    return removedBytes;
  }

  /** About the size of the record, without the dictionary's entries. */
  long bytes() {
    return editBytes + (changesDefinitions() ? after.definitions().length() : 0);
  }

  /**
   * The record, with the entries {@code [from, to)} of the dictionary. {@link LogReplay} reads it.
   */
  byte[] encode(StringPool pool, int from, int to) {
    FieldEncoder out = new FieldEncoder().putInt(to - from);
    for (int entry = from; entry < to; entry++) {
      out.putBytes(pool.view(entry));
    }
    out.putFlag(changesDefinitions());
    if (changesDefinitions()) {
      out.putText(after.definitions());
    }
    out.putInt(dropped.size());
    dropped.forEach(out::putText);
    out.putInt(edits.size());
    edits.forEach(edit -> write(edit, out));
    return out.toBytes();
  }

  private static void write(Edit edit, FieldEncoder out) {
    Table table = edit.table();
    out.putText(edit.key()).putFlag(edit.changes().isEmpty());
    if (edit.changes().isEmpty()) {
      ColumnFormat.write(table.columns(), out);
    }
    Table.Changes changes = edit.changes().orElseGet(() -> new Table.Changes(0, deadSlots(table)));
    Relation slots = table.slots();
    long[] words = new long[slots.size() - changes.firstNewSlot()];
    out.putInt(words.length);
    for (int column = 0; column < slots.arity(); column++) {
      slots.read(column, changes.firstNewSlot(), words.length, words);
      out.putLongs(words);
    }
    out.putInt(changes.removedSlots().length);
    for (int slot : changes.removedSlots()) {
      out.putInt(slot);
    }
  }

  private static int[] deadSlots(Table table) {
    IntStream.Builder dead = IntStream.builder();
    List<RowGroup> groups = table.groups();
    for (int group = 0; group < groups.size(); group++) {
      int first = group * Segment.MAX_ROWS;
      BitSet.valueOf(groups.get(group).deleted()).stream().forEach(slot -> dead.add(first + slot));
    }
    return dead.build().toArray();
  }
}
