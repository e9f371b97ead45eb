package io.herbrand.storage.file;

import io.herbrand.storage.pool.StringPool;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.TableChange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one commit changes in a database in files, as the writer has recorded it, and the record
 * that says so in the log. {@link LogReplay} reads that record.
 */
public final class CommitRecord {
  private final DatabaseImage before;
  private final DatabaseImage after;
  private final List<String> dropped;
  private final Map<String, TableChange> written = new LinkedHashMap<>();
  private long removedRows;
  private long removedBytes;
  private long writtenBytes;

  /**
   * The commit that follows an image, in the words of the same dictionary.
   *
   * @param definitions those of the image that it leads to
   * @param dropped the keys of the tables that go. A change may then fill such a key again.
   * @param changes by key; that of a new table is {@link TableChange#creating}
   */
  public CommitRecord(
      DatabaseImage before,
      String definitions,
      List<String> dropped,
      Map<String, TableChange> changes) {
    this.before = before;
    this.dropped = List.copyOf(dropped);
    Map<String, Table> tables = new LinkedHashMap<>(before.tables());
    for (String key : dropped) {
      Table old = Objects.requireNonNull(tables.remove(key));
      countRemoved(old, old.rows().size());
    }
    changes.forEach((key, change) -> add(key, tables.put(key, change.after()), change));
    this.after = new DatabaseImage(before.dictionary(), tables, definitions);
  }

  private void add(String key, @Nullable Table old, TableChange change) {
    // Slots that were counted in another version would make the log replay other rows.
    if (change.keepsSlots() && change.before() != old) {
      throw new IllegalArgumentException("the change to " + key + " is not to the committed table");
    }
    countRemoved(change.before(), change.killedCount());
    long newSlots = (long) change.after().slots().size() - firstLoggedSlot(change);
    long deadSlots =
        change.keepsSlots() ? change.killedCount() : newSlots - change.after().rows().size();
    if (!change.keepsSlots() || newSlots > 0 || deadSlots > 0) {
      written.put(key, change);
      writtenBytes +=
          newSlots * change.after().columns().size() * Long.BYTES + deadSlots * Integer.BYTES;
    }
  }

  /** A table whose slots have new numbers is written whole. */
  private static int firstLoggedSlot(TableChange change) {
    return change.keepsSlots() ? change.firstNewSlot() : 0;
  }

  private void countRemoved(Table table, int rows) {
    removedRows += rows;
    removedBytes += (long) rows * table.columns().size() * Integer.BYTES;
  }

  DatabaseImage before() {
    return before;
  }

  /** The image that the commit leads to. */
  public DatabaseImage after() {
    return after;
  }

  boolean isEmpty() {
    return dropped.isEmpty() && written.isEmpty() && !changesDefinitions();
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
    return writtenBytes + (changesDefinitions() ? after.definitions().length() : 0);
  }

  /** The record, with the entries {@code [from, to)} of the dictionary. */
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
    out.putInt(written.size());
    written.forEach((key, change) -> write(key, change, out));
    return out.toBytes();
  }

  private static void write(String key, TableChange change, FieldEncoder out) {
    Table table = change.after();
    out.putText(key).putFlag(!change.keepsSlots());
    if (!change.keepsSlots()) {
      ColumnFormat.write(table.columns(), out);
    }
    int first = firstLoggedSlot(change);
    long[] words = new long[table.slots().size() - first];
    out.putInt(words.length);
    for (int column = 0; column < table.columns().size(); column++) {
      table.slots().read(column, first, words.length, words);
      out.putLongs(words);
    }
    int[] dead = change.keepsSlots() ? change.killedSlots() : table.deadSlots();
    out.putInt(dead.length);
    for (int slot : dead) {
      out.putInt(slot);
    }
  }
}
