package io.herbrand.sql.statement;

import io.herbrand.connectors.jdbc.Insertion;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.sql.table.attached.AttachedTable;
import io.herbrand.sql.table.attached.SourceTransactions;
import io.herbrand.sql.transaction.Store;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.List;

/**
 * Gathers rows for an attached table, and sends them at the end. So the query that makes the rows
 * sees none of them.
 */
final class AttachedRowWriter implements RowSink {
  private final AttachedTable table;
  private final List<Integer> targets;
  private final StatementRun execution;
  private final Dictionary words;
  private final Rows rows;
  private final long[] row;

  /** The columns that are no targets are left to the source. */
  AttachedRowWriter(AttachedTable table, List<Integer> targets, StatementRun execution) {
    MemoryBudget budget = execution.context().budget().account();
    this.table = table;
    this.targets = targets;
    this.execution = execution;
    this.words = execution.dictionary().fork(budget);
    this.rows = new Rows(targets.size(), budget);
    this.row = new long[targets.size()];
  }

  @Override
  public void set(int column, Value value) {
    row[targets.indexOf(column)] = words.encode(value);
  }

  @Override
  public void endRow() {
    execution.context().check();
    rows.add(row);
  }

  @Override
  public Store.Change finishInsert() {
    List<SourceColumn> columns = targets.stream().map(table.fields()::get).toList();
    Insertion insertion = new Insertion(table.remote(), columns, rows, null);
    try {
      SourceTransactions.of(execution.access())
          .write(table.attachment(), insertion, words, execution.context());
    } catch (HerbrandException e) {
      throw table.explained(e);
    }
    return new Store.Change(execution.catalog(), rows.size());
  }
}
