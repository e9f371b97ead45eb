package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;

/**
 * The {@link TupleSet} for rows of one word, which takes about a bit for each if they are dense.
 */
final class WordSet implements TupleSet {
  private final WordCodes codes;
  private final CodeSets sets;

  WordSet(MemoryBudget budget) {
    this.codes = new WordCodes(budget);
    this.sets = new CodeSets(budget);
    sets.ensure(1);
  }

  @Override
  public int add(long[][] columns, int[] rows, int count) {
    long[] words = columns[0];
    int added = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      int code = codes.intern(words[row]);
      rows[added] = row;
      added += (int) (sets.addBlock(0, code >> 6, 1L << code) >>> code);
    }
    return added;
  }

  @Override
  public void contains(long[][] columns, int count, boolean[] found) {
    long[] words = columns[0];
    for (int row = 0; row < count; row++) {
      found[row] = sets.contains(0, codes.find(words[row]));
    }
  }
}
