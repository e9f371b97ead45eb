package io.herbrand.sql.statement;

import io.herbrand.engine.eval.Options;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ResultCache;
import io.herbrand.sql.catalog.Sources;
import io.herbrand.sql.shared.SharedReads;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.table.Shelf;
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
public record Execution(
    Catalog catalog,
    List<BoundValue> parameters,
    int threads,
    long memoryBytes,
    Cancellation cancellation,
    SharedReads shared,
    Sources sources) {
  /** The database's own, which only a write may add to. */
  Dictionary dictionary() {
    return catalog.backing().dictionary();
  }

  ResultCache cache() {
    return catalog.backing().cache();
  }

  /** Where a new table keeps its rows. */
  Shelf shelf() {
    return catalog.backing().shelf();
  }

  Options options() {
    return Options.defaults().withThreads(threads).withMemoryBytes(memoryBytes);
  }

  /** The same run on another catalog. */
  Execution on(Catalog other) {
    return new Execution(other, parameters, threads, memoryBytes, cancellation, shared, sources);
  }

  /** Another run, with other values for the parameters. It reads shared tables again. */
  Execution with(List<BoundValue> values) {
    return new Execution(
        catalog, values, threads, memoryBytes, cancellation, shared.anew(), sources);
  }
}
