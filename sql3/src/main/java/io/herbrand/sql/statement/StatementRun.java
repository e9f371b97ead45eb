package io.herbrand.sql.statement;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.query.ResultCache;
import io.herbrand.sql.shared.SharedReads;
import io.herbrand.sql.table.attached.SourceTransactions;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/**
 * What one run of a statement works with.
 *
 * @param catalog the snapshot that it sees from start to end
 * @param parameters as the client gave them
 * @param shared what it has seen of shared tables
 */
public record StatementRun(
    Catalog catalog,
    List<BoundValue> parameters,
    int threads,
    long memoryBytes,
    RunContext context,
    SharedReads shared,
    SourceTransactions sources) {
  /** The database's own, which only a write may add to. */
  Dictionary dictionary() {
    return catalog.backing().dictionary();
  }

  ResultCache cache() {
    return catalog.backing().cache();
  }

  /** Where a new table keeps its rows. */
  SegmentStore shelf() {
    return catalog.backing().shelf();
  }

  EvaluationOptions options() {
    return EvaluationOptions.defaults().withThreads(threads).withMemoryBytes(memoryBytes);
  }

  /** The same run on another catalog. */
  StatementRun on(Catalog other) {
    return new StatementRun(other, parameters, threads, memoryBytes, context, shared, sources);
  }

  /** Another run, with other values for the parameters. It reads shared tables again. */
  StatementRun with(List<BoundValue> values) {
    return new StatementRun(catalog, values, threads, memoryBytes, context, shared.anew(), sources);
  }
}
