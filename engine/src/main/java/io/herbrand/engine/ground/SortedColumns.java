package io.herbrand.engine.ground;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;

/**
 * Gives the grounder a relation as arrays, sorted by its words. Threads derive rows in any order;
 * sorting them makes the ground program, and with it the order of the answer sets, the same from
 * run to run.
 */
final class SortedColumns {
  private static final int DIGIT_BITS = 11;

  private SortedColumns() {}

  static long[][] of(Relation relation, MemoryBudget budget) {
    int size = relation.size();
    budget.reserve(8L * size * relation.arity());
    long[][] columns = new long[relation.arity()][size];
    int[] order = new int[size];
    for (int row = 0; row < size; row++) {
      order[row] = row;
    }
    for (int column = columns.length - 1; column >= 0; column--) {
      relation.read(column, 0, size, columns[column]);
      order = sortedBy(columns[column], order);
    }
    for (int column = 0; column < columns.length; column++) {
      long[] sorted = new long[size];
      for (int row = 0; row < size; row++) {
        sorted[row] = columns[column][order[row]];
      }
      columns[column] = sorted;
    }
    return columns;
  }

  /** A stable radix sort, which skips the digits that all words share. */
  private static int[] sortedBy(long[] words, int[] start) {
    long differing = 0;
    for (long word : words) {
      differing |= word ^ words[0];
    }
    int[] order = start;
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      int mask = (int) (differing >>> shift) & ((1 << DIGIT_BITS) - 1);
      if (mask == 0) {
        continue;
      }
      int[] next = new int[mask + 2];
      for (long word : words) {
        next[((int) (word >>> shift) & mask) + 1]++;
      }
      for (int digit = 1; digit < next.length; digit++) {
        next[digit] += next[digit - 1];
      }
      int[] sorted = new int[order.length];
      for (int row : order) {
        sorted[next[(int) (words[row] >>> shift) & mask]++] = row;
      }
      order = sorted;
    }
    return order;
  }
}
