package io.herbrand.sql.table.stored;

import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.TableWriter.ColumnMapping;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.TableChange;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes to a stored table, by making its next version. It runs under the write lock. An update
 * removes the old rows and appends the new ones, and keys are checked on the outcome.
 */
final class StoredWriter extends TableWriter {
  private final Dictionary dictionary;
  private final long[] row;
  private final long[] word = new long[1];
  private StoredTable table;

  /** Made for the first new row, as an update appends to what its removals have left. */
  private Table.@Nullable Appender appender;

  /** What it has done so far, but for the rows that the appender holds. */
  private TableChange change;

  private long rowCount;

  /** Whether it is an UPDATE or DELETE. One that finds no row leaves the table its version. */
  private boolean searches;

  StoredWriter(StoredTable table, List<Integer> assigned, TableAccess access) {
    super(table, assigned, access);
    this.table = table;
    this.change = TableChange.none(table.table());
    this.dictionary = access.catalog().storage().dictionary();
    this.row = new long[table.columns().size()];
    Arrays.fill(row, Words.NULL);
  }

  @Override
  public void set(int column, Value value) {
    row[column] = dictionary.encode(value);
  }

  @Override
  public void fill(int column, Supplier<Value> values, boolean constant) {
    if (constant) {
      set(column, values.get());
    } else {
      super.fill(column, values, constant);
    }
  }

  @Override
  protected void addRow() {
    if (appender == null) {
      appender = change.after().append();
    }
    appender.add(row);
  }

  @Override
  public boolean addsToDictionary() {
    return true;
  }

  /** Words that need no conversion are never decoded. */
  @Override
  protected void addBatch(
      long[][] batch, int count, Dictionary words, List<ColumnMapping> mappings) {
    int[] targets = new int[batch.length];
    for (int i = 0; i < batch.length; i++) {
      targets[i] = mappings.get(i).target();
      translate(batch[i], count, words, mappings.get(i));
    }
    for (int next = 0; next < count; next++) {
      for (int i = 0; i < batch.length; i++) {
        row[targets[i]] = batch[i][next];
      }
      endRowOfBatch();
    }
  }

  private void translate(long[] column, int count, Dictionary words, ColumnMapping mapping) {
    for (int i = 0; i < count; i++) {
      column[i] =
          mapping.asItIs()
              ? dictionary.adopt(column[i], words)
              : dictionary.encode(convert(words.decode(column[i]), mapping));
    }
  }

  /** The file goes straight into the table, unless a column that it leaves out has a default. */
  @Override
  public void load(FileLoad file, List<Integer> targets) {
    if (targets.containsAll(table.definition().defaults().keySet())) {
      grow(file.appendTo(table.table(), targets, dictionary));
    } else {
      loadStaged(file, targets, table.table().segmentStore(), dictionary);
    }
  }

  @Override
  public void declareForeignOrders(List<Integer> positions) {
    table = table.withForeignOrders(positions);
  }

  @Override
  public void update(MatchQuery query, Consumer<List<Value>> assign) {
    Iterable<List<Value>> matches = query.run();
    int[] slots = remove(matches);
    if (slots.length == 0) {
      return;
    }
    BitSet written = new BitSet();
    for (List<Value> match : matches) {
      int position = Arrays.binarySearch(slots, slotOf(match));
      if (!written.get(position)) {
        written.set(position);
        keepUnassigned(slots[position]);
        assign.accept(match);
        endRow();
      }
    }
  }

  private void keepUnassigned(int slot) {
    for (int column = 0; column < row.length; column++) {
      if (!assigned.contains(column)) {
        table.table().slots().read(column, slot, 1, word);
        row[column] = word[0];
      }
    }
  }

  @Override
  public void delete(MatchQuery query) {
    remove(query.run());
  }

  /** Returns the slots of the removed rows. */
  private int[] remove(Iterable<List<Value>> matches) {
    int[] slots = slotsOf(matches);
    searches = true;
    rowCount = slots.length;
    if (slots.length > 0) {
      change = TableChange.deleting(table.table(), slots).compactedIfMostlyDead(context);
    }
    return slots;
  }

  @Override
  public void truncate() {
    Table empty = Table.empty(table.columns(), table.table().segmentStore());
    change = TableChange.replacing(table.table(), empty);
  }

  @Override
  public TableDelta finish() {
    if (appender != null) {
      grow(appender.finish());
    }
    return new StoredDelta(
        searches && rowCount == 0 ? table : table.withRows(change.after()), rowCount, change);
  }

  /** Takes the new rows of {@code grown}. An update can repeat only a key that it assigns to. */
  private void grow(Table grown) {
    int firstNew = change.after().slots().size();
    for (KeyCheck check : table.checks()) {
      if (!searches || !Collections.disjoint(check.key().columns(), assigned)) {
        check.run(grown, firstNew, dictionary, context);
      }
    }
    rowCount = (long) grown.slots().size() - firstNew;
    change = change.appending(grown);
  }

  /** Distinct and ascending. */
  private static int[] slotsOf(Iterable<List<Value>> matches) {
    IntStream.Builder found = IntStream.builder();
    matches.forEach(match -> found.add(slotOf(match)));
    int[] slots = found.build().toArray();
    Arrays.sort(slots);
    int distinct = 0;
    for (int slot : slots) {
      if (distinct == 0 || slots[distinct - 1] != slot) {
        slots[distinct++] = slot;
      }
    }
    return Arrays.copyOf(slots, distinct);
  }

  private static int slotOf(List<Value> match) {
    return (int) ((Value.Int) match.get(0)).value();
  }
}
