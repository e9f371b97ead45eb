package io.herbrand.sql.statement;

import io.herbrand.sql.table.shared.SharedReads;
import io.herbrand.sql.table.shared.SharedTable;
import io.herbrand.sql.table.shared.SharedWrite;
import io.herbrand.sql.transaction.Store;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Makes rows for a shared table. They stay values, so the database's dictionary gets none. */
final class SharedRowWriter implements RowSink {
  private final Map<Integer, AssignedValues.Cell> cells;
  private final StatementRun execution;
  private final SharedWrite write;
  private final List<Value> row;

  /** Starts rows in which some columns get their values from cells, such as their defaults. */
  SharedRowWriter(
      SharedTable table, Map<Integer, AssignedValues.Cell> cells, StatementRun execution) {
    this.cells = cells;
    this.execution = execution;
    this.write =
        new SharedWrite(table.file(), SharedReads.of(execution.access()), execution.context());
    this.row = new ArrayList<>(Collections.nCopies(table.columns().size(), Value.NULL));
  }

  @Override
  public void set(int column, Value value) {
    row.set(column, value);
  }

  @Override
  public void endRow() {
    cells.forEach((column, cell) -> set(column, cell.evaluate(execution)));
    write.add(row);
  }

  @Override
  public Store.Change finishInsert() {
    return new Store.Change(execution.catalog(), write.insert());
  }
}
