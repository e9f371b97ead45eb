package io.herbrand.storage.index;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;

/** How the arrays of this package grow: by doubling, within the budget and the JVM's limit. */
final class ArrayGrowth {
  private static final int MAX = 1 << 30;

  private ArrayGrowth() {}

  static int checked(long capacity) {
    if (capacity > MAX) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "an index cannot hold more than " + MAX + " entries");
    }
    return (int) capacity;
  }

  static int doubled(int current, long needed) {
    return Math.max(checked(needed), (int) Math.min(MAX, 2L * current));
  }

  static int[] ensure(int[] array, long needed, MemoryBudget budget) {
    if (needed <= array.length) {
      return array;
    }
    int capacity = doubled(array.length, needed);
    budget.reserve(4L * capacity);
    int[] grown = Arrays.copyOf(array, capacity);
    budget.release(4L * array.length);
    return grown;
  }

  static long[] ensure(long[] array, long needed, MemoryBudget budget) {
    if (needed <= array.length) {
      return array;
    }
    int capacity = doubled(array.length, needed);
    budget.reserve(8L * capacity);
    long[] grown = Arrays.copyOf(array, capacity);
    budget.release(8L * array.length);
    return grown;
  }

  /** A zeroed array in place of {@code old}. */
  static long[] replace(long[] old, long length, MemoryBudget budget) {
    budget.reserve(8L * (checked(length) - old.length));
    return new long[(int) length];
  }
}
