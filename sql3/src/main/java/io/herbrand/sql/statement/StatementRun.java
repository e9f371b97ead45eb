package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/**
 * What one run of a {@link Command} works with.
 *
 * @param access its catalog, its context and its transaction
 * @param parameters as the client gave them
 */
public record StatementRun(TableAccess access, List<BoundValue> parameters) {
  /** The snapshot that it sees from start to end. */
  public Catalog catalog() {
    return access.catalog();
  }

  public RunContext context() {
    return access.context();
  }

  /** The database's own, which only a write may add to. */
  public Dictionary dictionary() {
    return catalog().storage().dictionary();
  }

  /** The same run on another catalog. */
  public StatementRun on(Catalog other) {
    return new StatementRun(access.on(other), parameters);
  }

  /** Another run, with other values for the parameters. */
  public StatementRun with(List<BoundValue> values) {
    return new StatementRun(access.forNextStatement(), values);
  }
}
