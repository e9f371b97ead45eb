package io.herbrand.engine.solve.sat;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;

/** A growing list of ints for the solver, which is charged to a budget. */
public final class IntList {
  private static final int MAX_SIZE = 1 << 30;
  private static final int[] EMPTY = {};

  private final MemoryBudget budget;
  int[] items = EMPTY;
  int size;

  public IntList(MemoryBudget budget) {
    this.budget = budget;
  }

  /** An array of zeros, charged to the budget. */
  public static int[] zeros(int length, MemoryBudget budget) {
    budget.reserve(4L * length);
    return new int[length];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int value) {
    items[index] = value;
  }

  public int last() {
    return items[size - 1];
  }

  /** Adds two, for a list of pairs. */
  public void add(int first, int second) {
    add(first);
    add(second);
  }

  public void add(int value) {
    if (size == items.length) {
      grow();
    }
    items[size++] = value;
  }

  public int pop() {
    return items[--size];
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  public void sort() {
    Arrays.sort(items, 0, size);
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  private void grow() {
    if (size == MAX_SIZE) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "the solver needs a table of over 2^30 entries");
    }
    int capacity = Math.max(4, 2 * size);
    budget.reserve(4L * (capacity - size));
    items = Arrays.copyOf(items, capacity);
  }
}
