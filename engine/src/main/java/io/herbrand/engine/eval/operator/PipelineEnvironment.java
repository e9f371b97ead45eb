package io.herbrand.engine.eval.operator;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;

/**
 * What the operators of a pipeline share.
 *
 * @param budget for what the operators remember between batches
 * @param cacheBytes how much one operator may remember if that only saves work
 */
public record PipelineEnvironment(
    RelationLookup relations,
    Dictionary dictionary,
    RunContext context,
    MemoryBudget budget,
    int batchRows,
    long cacheBytes,
    RowCounts counts) {
  /** The rows that one pipeline has scanned, and that its joins have given. */
  public static final class RowCounts {
    long rows;
  }
}
