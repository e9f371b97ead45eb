package io.herbrand.storage.relation;

import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Dictionary;
import java.util.function.IntBinaryOperator;

/** A stable merge sort of row numbers, which boxes nothing and can be cancelled. */
public final class RowSorter {
  private static final int ROWS_PER_POLL = 1 << 14;

  private RowSorter() {}

  /**
   * The numbers below {@code size} in the comparator's order.
   *
   * @param poll is run now and then, and stops the sort if it fails
   */
  public static int[] sort(int size, IntBinaryOperator comparator, Runnable poll) {
    int[] order = Rows.numbers(size);
    mergeSort(order.clone(), order, 0, size, comparator, poll);
    return order;
  }

  /** The positions of some words, in the order of their values. */
  public static int[] byValue(long[] words, Dictionary dictionary) {
    return sort(
        words.length,
        (left, right) -> dictionary.compare(words[left], words[right]),
        Polling::check);
  }

  /** Sorts a range into {@code target}. Both arrays start with the same rows in it. */
  private static void mergeSort(
      int[] source, int[] target, int from, int to, IntBinaryOperator comparator, Runnable poll) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(target, source, from, middle, comparator, poll);
    mergeSort(target, source, middle, to, comparator, poll);
    int left = from;
    int right = middle;
    for (int next = from; next < to; next++) {
      if (next % ROWS_PER_POLL == 0) {
        poll.run();
      }
      boolean takeLeft =
          right == to || (left < middle && comparator.applyAsInt(source[left], source[right]) <= 0);
      target[next] = takeLeft ? source[left++] : source[right++];
    }
  }
}
