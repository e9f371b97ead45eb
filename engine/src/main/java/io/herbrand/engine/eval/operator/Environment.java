package io.herbrand.engine.eval.operator;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Dictionary;

/**
 * What the operators of a pipeline share.
 *
 * @param budget for what the operators remember between batches
 * @param cacheBytes how much one operator may remember if that only saves work
 */
public record Environment(
    Sources sources,
    Dictionary dictionary,
    Cancellation cancellation,
    MemoryBudget budget,
    int batchRows,
    long cacheBytes,
    Tally tally) {}
