package io.herbrand.cli.rules;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;

/**
 * A column with each value replaced by its place among the column's distinct values. Rows can then
 * be sorted by counting, and each value is compared and formatted once, however often it occurs.
 */
final class RankedColumn {
  private static final int BATCH_SIZE = 4096;

  /** For each row, the index of its word in {@code values}. */
  private final int[] ranks;

  private long[] values = new long[8];
  private int distinct;

  /** Open addressing: one more than an index into {@code values}, or 0 where it is free. */
  private int[] slots = new int[16];

  RankedColumn(Relation relation, int column, Dictionary dictionary) {
    ranks = new int[relation.size()];
    long[] batch = new long[Math.min(BATCH_SIZE, ranks.length)];
    for (int from = 0; from < ranks.length; from += batch.length) {
      int count = Math.min(batch.length, ranks.length - from);
      relation.read(column, from, count, batch);
      for (int i = 0; i < count; i++) {
        ranks[from + i] = indexOf(batch[i]);
      }
    }
    long[] sorted = sorted(Arrays.copyOf(values, distinct), dictionary);
    int[] rankOfIndex = new int[distinct];
    for (int rank = 0; rank < distinct; rank++) {
      rankOfIndex[slots[slotOf(sorted[rank])] - 1] = rank;
    }
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] = rankOfIndex[ranks[row]];
    }
    values = sorted;
    slots = new int[0];
  }

  int distinct() {
    return distinct;
  }

  int rank(int row) {
    return ranks[row];
  }

  long word(int rank) {
    return values[rank];
  }

  /** The rows in the order of this column. Equal ones keep their order. */
  int[] sort(int[] rows) {
    int[] starts = new int[distinct + 1];
    for (int rank : ranks) {
      starts[rank + 1]++;
    }
    for (int rank = 0; rank < distinct; rank++) {
      starts[rank + 1] += starts[rank];
    }
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[starts[ranks[row]]++] = row;
    }
    return sorted;
  }

  private int indexOf(long word) {
    if (distinct == values.length) {
      values = Arrays.copyOf(values, Math.multiplyExact(distinct, 2));
      slots = new int[Math.multiplyExact(values.length, 2)];
      for (int i = 0; i < distinct; i++) {
        slots[slotOf(values[i])] = i + 1;
      }
    }
    int slot = slotOf(word);
    if (slots[slot] == 0) {
      values[distinct++] = word;
      slots[slot] = distinct;
    }
    return slots[slot] - 1;
  }

  private int slotOf(long word) {
    int mask = slots.length - 1;
    int slot = (int) ((word * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && values[slots[slot] - 1] != word) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static long[] sorted(long[] words, Dictionary dictionary) {
    Arrays.sort(words);
    boolean integers = true;
    for (long word : words) {
      integers &= Words.isSmallInt(word);
    }
    if (!integers) {
      Long[] boxed = new Long[words.length];
      Arrays.setAll(boxed, i -> words[i]);
      Arrays.sort(boxed, dictionary::compare);
      Arrays.setAll(words, i -> boxed[i]);
    }
    return words;
  }
}
