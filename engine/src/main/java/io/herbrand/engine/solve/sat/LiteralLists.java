package io.herbrand.engine.solve.sat;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;

/**
 * A list of ints for each literal of the SAT solver, such as its watches. Slot 0 of a list holds
 * the index after its last item, so that a short list is one cache line.
 */
final class LiteralLists {
  /** Shared by all lists that never had an item. */
  private static final int[] EMPTY = {1};

  private static final int ARRAY_HEADER_BYTES = 16;

  private final MemoryBudget budget;
  int[][] lists = {};

  LiteralLists(MemoryBudget budget) {
    this.budget = budget;
  }

  void grow(int variables) {
    int old = lists.length;
    lists = Arrays.copyOf(lists, 2 * variables);
    Arrays.fill(lists, old, lists.length, EMPTY);
  }

  void add(int literal, int item) {
    int[] list = lists[literal];
    int end = list[0];
    if (end == list.length) {
      list = enlarge(literal);
    }
    list[end] = item;
    list[0] = end + 1;
  }

  void add(int literal, int first, int second) {
    int[] list = lists[literal];
    int end = list[0];
    if (end + 2 > list.length) {
      list = enlarge(literal);
    }
    list[end] = first;
    list[end + 1] = second;
    list[0] = end + 2;
  }

  private int[] enlarge(int literal) {
    int length = lists[literal].length;
    budget.reserve(4L * (length + 2) + (length == 1 ? ARRAY_HEADER_BYTES : 0));
    lists[literal] = Arrays.copyOf(lists[literal], 2 * length + 2);
    return lists[literal];
  }
}
