package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;

/**
 * A set of rows, for duplicate elimination and membership tests. One thread may write at a time.
 */
public sealed interface TupleSet permits WordSet, PairSet, KeyTable {
  static TupleSet create(int arity, MemoryBudget budget) {
    return switch (arity) {
      case 1 -> new WordSet(budget);
      case 2 -> new PairSet(budget);
      default -> new KeyTable(arity, budget);
    };
  }

  /**
   * Adds the rows {@code rows[0..count)} of a batch, and leaves in {@code rows} those that were
   * new.
   *
   * @return how many were new
   */
  int add(long[][] columns, int[] rows, int count);

  /** Sets {@code found[row]} for the first {@code count} rows of a batch. */
  void contains(long[][] columns, int count, boolean[] found);
}
