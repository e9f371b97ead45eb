package io.herbrand.storage.relation;

import io.herbrand.storage.limit.MemoryBudget;

/** A block of a {@link Rows} that stores its rows word by word, unlike a {@link Bundle}. */
final class PlainBlock implements RowBlock {
  static final int MAX_ROWS = 1 << 14;

  final WordArray[] columns;
  int size;
  private int capacity;

  PlainBlock(int arity, int capacity, MemoryBudget budget) {
    this.columns = new WordArray[arity];
    this.capacity = capacity;
    for (int column = 0; column < arity; column++) {
      columns[column] = new WordArray(capacity, budget);
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int column, int from, int count, long[] into, int at) {
    columns[column].read(from, count, into, at);
  }

  int room() {
    return capacity - size;
  }

  /** Gives the memory of an empty block back. */
  void release() {
    for (WordArray column : columns) {
      column.resize(0);
    }
  }

  /** Makes room for as many of the {@code wanted} rows as a block can hold. */
  void grow(int wanted) {
    if (wanted > room() && capacity < MAX_ROWS) {
      int grown = (int) Math.min(MAX_ROWS, Math.max(2L * capacity, (long) size + wanted));
      for (WordArray column : columns) {
        column.resize(grown);
      }
      capacity = grown;
    }
  }
}
