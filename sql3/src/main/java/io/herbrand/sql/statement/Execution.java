package io.herbrand.sql.statement;

import io.herbrand.engine.eval.Options;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ResultCache;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.List;

/**
 * What one run of a statement works with.
 *
 * @param catalog the snapshot that it sees from start to end
 * @param dictionary the database's own, which only a write may add to
 * @param parameters as the client gave them
 */
public record Execution(
    Catalog catalog,
    Dictionary dictionary,
    ResultCache cache,
    List<Value> parameters,
    int threads,
    long memoryBytes,
    Cancellation cancellation) {
  Options options() {
    return Options.defaults().withThreads(threads).withMemoryBytes(memoryBytes);
  }

  /** The same run on another catalog. */
  Execution on(Catalog other) {
    return new Execution(other, dictionary, cache, parameters, threads, memoryBytes, cancellation);
  }
}
