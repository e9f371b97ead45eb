package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;

/** A growing list of words in a flat array, charged to a budget. */
public final class WordList {
  private final MemoryBudget budget;
  private long[] words = new long[0];
  private int size;

  public WordList(MemoryBudget budget) {
    this.budget = budget;
  }

  public int size() {
    return size;
  }

  public void add(long word) {
    if (size == words.length) {
      words = ArrayGrowth.ensure(words, size + 1L, budget);
    }
    words[size++] = word;
  }

  public long get(int index) {
    return words[index];
  }

  public void clear() {
    size = 0;
  }
}
