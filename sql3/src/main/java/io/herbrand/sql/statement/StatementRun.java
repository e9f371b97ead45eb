package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.TableWriter;
import io.herbrand.sql.table.WriteOutcome;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import java.util.List;

/**
 * One run of a {@link Command}: the tables that it sees, and the values of its parameters.
 *
 * @param access its catalog, its context and its transaction
 * @param draft the writes of its transaction so far, to which a write adds its own
 * @param parameters as the client gave them
 */
public record StatementRun(TableAccess access, Draft draft, List<BoundValue> parameters) {
  /** The snapshot that it sees from start to end. */
  public Catalog catalog() {
    return access.catalog();
  }

  public RunContext context() {
    return access.context();
  }

  /** The same run, with its queries on another catalog. */
  public StatementRun on(Catalog other) {
    return new StatementRun(access.on(other), draft, parameters);
  }

  /** The run of the next entry of a batch, which sees these writes. */
  public StatementRun next(Draft written, List<BoundValue> values) {
    return new StatementRun(access.forNextStatement(written.catalog()), written, values);
  }

  /** The outcome of a statement that writes one table. */
  public WriteOutcome finish(TableWriter writer) {
    TableDelta delta = writer.finish();
    return new WriteOutcome(draft.with(delta), delta.rowCount());
  }
}
