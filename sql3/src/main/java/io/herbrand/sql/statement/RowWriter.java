package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.Store;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Appends rows to a table. Nothing of them is seen before the change is committed. */
final class RowWriter implements RowSink {
  private static final int BATCH_ROWS = 1024;

  private final StoredTable table;
  private final StatementRun execution;
  private final Table.Appender appender;
  private final long[] words;
  private final long[] word = new long[1];
  private final Map<Integer, AssignedValues.Cell> varying = new HashMap<>();

  /**
   * Where a column of a query goes.
   *
   * @param asItIs whether each of its values is known to fit the target
   */
  record Assignment(int column, Type type, int target, boolean asItIs) {}

  /** Starts rows in which some columns get their values from cells, such as their defaults. */
  RowWriter(StoredTable table, Map<Integer, AssignedValues.Cell> cells, StatementRun execution) {
    this.table = table;
    this.execution = execution;
    this.appender = table.table().append();
    this.words = new long[table.columns().size()];
    cells.forEach(
        (column, cell) -> {
          if (cell.isConstant()) {
            set(column, cell.evaluate(execution));
          } else {
            varying.put(column, cell);
          }
        });
  }

  /** The defaults of all columns but the given ones. */
  static Map<Integer, AssignedValues.Cell> defaults(TableDefinition table, List<Integer> given) {
    Map<Integer, AssignedValues.Cell> cells = new HashMap<>();
    for (int column = 0; column < table.columns().size(); column++) {
      if (!given.contains(column)) {
        cells.put(column, AssignedValues.defaultOf(table, column));
      }
    }
    return cells;
  }

  @Override
  public void set(int column, Value value) {
    words[column] = execution.dictionary().encode(value);
  }

  Type typeOf(int column) {
    return table.columns().get(column).type();
  }

  /** Appends rows whose words belong to a fork of the database's dictionary. */
  void addAll(Relation rows, Dictionary fork, List<Assignment> assignments) {
    long[][] batch = new long[assignments.size()][Math.min(BATCH_ROWS, rows.size())];
    int[] targets = assignments.stream().mapToInt(Assignment::target).toArray();
    int from = 0;
    while (from < rows.size()) {
      execution.context().check();
      int count = Math.min(BATCH_ROWS, rows.size() - from);
      for (int i = 0; i < batch.length; i++) {
        rows.read(assignments.get(i).column(), from, count, batch[i]);
        assign(batch[i], count, fork, assignments.get(i));
      }
      for (int row = 0; row < count; row++) {
        for (int i = 0; i < batch.length; i++) {
          words[targets[i]] = batch[i][row];
        }
        addRow();
      }
      from += count;
    }
  }

  private void assign(long[] batch, int count, Dictionary fork, Assignment assignment) {
    Dictionary dictionary = execution.dictionary();
    Type target = typeOf(assignment.target());
    for (int row = 0; row < count; row++) {
      batch[row] =
          assignment.asItIs()
              ? dictionary.adopt(batch[row], fork)
              : dictionary.encode(Casts.assign(fork.decode(batch[row]), assignment.type(), target));
    }
  }

  /** Sets a column of the next row to a value that a table holds. */
  void copy(int column, Relation from, int fromColumn, int row) {
    from.read(fromColumn, row, 1, word);
    words[column] = word[0];
  }

  @Override
  public void endRow() {
    execution.context().check();
    addRow();
  }

  private void addRow() {
    if (!varying.isEmpty()) {
      varying.forEach((column, cell) -> set(column, cell.evaluate(execution)));
    }
    appender.add(words);
  }

  /** The table with the rows, if its keys allow them. Only keys on these columns are checked. */
  StoredTable finish(List<Integer> changed) {
    return table.grownTo(appender.finish(), changed, execution.dictionary(), execution.context());
  }

  @Override
  public Store.Change finishInsert() {
    return inserted(table, appender.finish(), execution);
  }

  /** The change that puts a longer version in a table's place, if its keys allow that. */
  static Store.Change inserted(StoredTable table, Table grown, StatementRun execution) {
    List<Integer> all = IntStream.range(0, table.columns().size()).boxed().toList();
    StoredTable checked = table.grownTo(grown, all, execution.dictionary(), execution.context());
    return new Store.Change(
        execution.catalog().withChanged(checked),
        grown.rows().size() - table.table().rows().size());
  }
}
