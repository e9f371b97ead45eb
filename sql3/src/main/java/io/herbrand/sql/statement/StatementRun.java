package io.herbrand.sql.statement;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.TableAccess;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/**
 * What one run of a statement works with.
 *
 * @param access its catalog, its context and its transaction
 * @param parameters as the client gave them
 */
public record StatementRun(TableAccess access, List<BoundValue> parameters) {
  /** The snapshot that it sees from start to end. */
  Catalog catalog() {
    return access.catalog();
  }

  RunContext context() {
    return access.context();
  }

  /** The database's own, which only a write may add to. */
  Dictionary dictionary() {
    return catalog().backing().dictionary();
  }

  /** Where a new table keeps its rows. */
  SegmentStore shelf() {
    return catalog().backing().segments();
  }

  /** The same run on another catalog. */
  StatementRun on(Catalog other) {
    return new StatementRun(access.on(other), parameters);
  }

  /** Another run, with other values for the parameters. */
  StatementRun with(List<BoundValue> values) {
    return new StatementRun(access.forNextStatement(), values);
  }
}
