package io.herbrand.sql.table;

import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One statement's write to one table of any kind. The statement either adds rows, or calls one of
 * {@link #load}, {@link #update}, {@link #delete} and {@link #truncate}. Then it calls {@link
 * #finish}. Nothing is visible before that, and a writer that is dropped needs no cleaning up.
 *
 * <p>A row is built column by column. A column starts as NULL, and keeps its value for the later
 * rows until it is set again.
 */
public abstract class TableWriter {
  private static final int BATCH_ROWS = 1024;

  /** The columns that the statement names. See {@link TableSource#writer}. */
  protected final List<Integer> assigned;

  protected final RunContext context;
  private final List<Column> columns;
  private final Map<Integer, Supplier<Value>> filled = new HashMap<>();

  /**
   * Where a column of a query's answer goes.
   *
   * @param asItIs whether each of its values is known to fit the target
   */
  public record ColumnMapping(int column, Type type, int target, boolean asItIs) {}

  /** Reads the file of a COPY. */
  public interface FileLoad {
    /** Gives {@code table} with the file's rows appended, whose fields go to these columns. */
    Table appendTo(Table table, List<Integer> targets, Dictionary words);
  }

  /**
   * The query of an UPDATE or DELETE, which a writer may run more than once. Each row starts with
   * the {@linkplain ModificationTarget#identity identity} of a row of the table. A row of the table
   * that joins with several others is changed once, by the first of its matches.
   */
  public interface MatchQuery {
    Iterable<List<Value>> run();
  }

  protected TableWriter(TableSource table, List<Integer> assigned, TableAccess access) {
    this.assigned = assigned;
    this.columns = table.columns();
    this.context = access.context();
  }

  public final Type typeOf(int column) {
    return columns.get(column).type();
  }

  /** Sets a column of the next row to a value of its type. */
  public abstract void set(int column, Value value);

  /**
   * Has a column of all rows get its values from an expression that reads no row, such as a
   * default.
   *
   * @param constant whether it always gives the same value, so that it may be asked just once
   */
  public void fill(int column, Supplier<Value> values, boolean constant) {
    filled.put(column, values);
  }

  /** Adds the row that has been set. */
  public final void endRow() {
    context.check();
    endRowOfBatch();
  }

  /** As {@link #endRow}, for a loop that checks for cancellation once per batch. */
  protected final void endRowOfBatch() {
    if (!filled.isEmpty()) {
      filled.forEach((column, values) -> set(column, values.get()));
    }
    addRow();
  }

  /** Takes a copy of the row, whose columns are all set. */
  protected abstract void addRow();

  /**
   * Whether the rows' values go into the database's dictionary. Only then may a query hand its
   * answer over in pieces, as it then puts its words there too.
   */
  public boolean addsToDictionary() {
    return false;
  }

  /**
   * Adds a row for each of an answer, whose words are of the database's dictionary or a fork of it.
   */
  public final void addAll(Relation rows, Dictionary words, List<ColumnMapping> mappings) {
    long[][] batch = new long[mappings.size()][Math.min(BATCH_ROWS, rows.size())];
    int from = 0;
    while (from < rows.size()) {
      context.check();
      int count = Math.min(BATCH_ROWS, rows.size() - from);
      for (int i = 0; i < batch.length; i++) {
        rows.read(mappings.get(i).column(), from, count, batch[i]);
      }
      addBatch(batch, count, words, mappings);
      from += count;
    }
  }

  /** Adds {@code count} rows. The batch has an array for each mapping, and may be overwritten. */
  protected void addBatch(
      long[][] batch, int count, Dictionary words, List<ColumnMapping> mappings) {
    for (int row = 0; row < count; row++) {
      for (int i = 0; i < batch.length; i++) {
        set(mappings.get(i).target(), convert(words.decode(batch[i][row]), mappings.get(i)));
      }
      endRow();
    }
  }

  /** A value of a query as one of its target column. */
  public final Value convert(Value value, ColumnMapping mapping) {
    return mapping.asItIs() ? value : Casts.assign(value, mapping.type(), typeOf(mapping.target()));
  }

  /** Adds the rows of a file, which has values for these columns. */
  public void load(FileLoad file, List<Integer> targets) {
    loadStaged(file, targets, SegmentStore.MEMORY, new Dictionary());
  }

  /** Reads the file into a table of its own columns, and adds that table's rows. */
  protected final void loadStaged(
      FileLoad file, List<Integer> targets, SegmentStore segments, Dictionary words) {
    Table staging = Table.empty(targets.stream().map(columns::get).toList(), segments);
    List<Integer> all = IntStream.range(0, targets.size()).boxed().toList();
    addAll(
        file.appendTo(staging, all, words).rows(),
        words,
        all.stream()
            .map(i -> new ColumnMapping(i, typeOf(targets.get(i)), targets.get(i), true))
            .toList());
  }

  /** For a table that is being created. See {@code TableDefinition.foreignOrders}. */
  public void declareForeignOrders(List<Integer> positions) {
    throw unsupported();
  }

  /**
   * Replaces the rows that the query finds.
   *
   * @param assign given a match, sets those columns of its new row that depend on it. The columns
   *     that the writer was not made for keep their old values.
   */
  public void update(MatchQuery query, Consumer<List<Value>> assign) {
    throw unsupported();
  }

  /** Removes the rows that the query finds. */
  public void delete(MatchQuery query) {
    throw unsupported();
  }

  /** Removes all rows, and counts none. */
  public void truncate() {
    throw unsupported();
  }

  /** Completes the write if the table's keys allow it, and says what it did. */
  public abstract TableDelta finish();

  private static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException("the table should have refused this statement");
  }
}
