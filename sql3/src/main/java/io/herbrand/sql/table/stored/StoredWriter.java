package io.herbrand.sql.table.stored;

import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.TableWriter.ColumnMapping;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.BitSet;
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

  /** The delta of any write but one that adds rows one by one, which {@link #finish} completes. */
  private @Nullable StoredDelta completed;

  StoredWriter(StoredTable table, List<Integer> assigned, TableAccess access) {
    super(table, assigned, access);
    this.table = table;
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
    appender().add(row);
  }

  private Table.Appender appender() {
    if (appender == null) {
      appender = table.table().append();
    }
    return appender;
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
      completed = inserting(file.appendTo(table.table(), targets, dictionary));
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
    int[] slots = slotsOf(matches);
    StoredDelta removal = StoredDelta.deleting(table, slots, context);
    if (slots.length == 0) {
      completed = removal;
      return;
    }
    appender = removal.after().table().append();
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
    completed = removal.appending(appender().finish(), assigned::contains, dictionary, context);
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
    completed = StoredDelta.deleting(table, slotsOf(query.run()), context);
  }

  @Override
  public void truncate() {
    completed = StoredDelta.truncating(table);
  }

  @Override
  public TableDelta finish() {
    return completed != null ? completed : inserting(appender().finish());
  }

  private StoredDelta inserting(Table grown) {
    return StoredDelta.none(table).appending(grown, column -> true, dictionary, context);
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
