package io.herbrand.sql.table.attached;

import io.herbrand.connectors.jdbc.Insertion;
import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.List;

/**
 * Inserts into an attached table. It gathers the rows and sends them at the end, so the query that
 * makes them sees none of them. The columns that get no value are left to the source.
 */
final class AttachedWriter extends TableWriter {
  private final AttachedTable table;
  private final TableAccess access;
  private final Dictionary words;
  private final Rows rows;
  private final long[] row;

  AttachedWriter(AttachedTable table, List<Integer> assigned, TableAccess access) {
    super(table, assigned, access);
    MemoryBudget budget = context.budget().account();
    this.table = table;
    this.access = access;
    this.words = access.catalog().storage().dictionary().fork(budget);
    this.rows = new Rows(assigned.size(), budget);
    this.row = new long[assigned.size()];
  }

  @Override
  public void set(int column, Value value) {
    row[assigned.indexOf(column)] = words.encode(value);
  }

  @Override
  protected void addRow() {
    rows.add(row);
  }

  @Override
  public TableDelta finish() {
    List<SourceColumn> columns = assigned.stream().map(table.fields()::get).toList();
    Insertion insertion = new Insertion(table.remote(), columns, rows, null);
    try {
      SourceTransactions.of(access).write(table.attachment(), insertion, words, access);
    } catch (HerbrandException e) {
      throw table.explained(e);
    }
    return new TableDelta.Counted(table, rows.size());
  }
}
