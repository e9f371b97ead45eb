package io.herbrand.cli.rules;

import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowSorter;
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

  private final long[] values;

  RankedColumn(Relation relation, int column, Dictionary dictionary) {
    ranks = new int[relation.size()];
    KeyTable distinct = new KeyTable(1, MemoryBudget.unlimited());
    long[][] batch = new long[1][Math.min(BATCH_SIZE, ranks.length)];
    int[] ids = new int[batch[0].length];
    for (int from = 0; from < ranks.length; from += ids.length) {
      int count = Math.min(ids.length, ranks.length - from);
      relation.read(column, from, count, batch[0]);
      distinct.intern(batch, count, ids);
      System.arraycopy(ids, 0, ranks, from, count);
    }
    long[] words = new long[distinct.size()];
    Arrays.setAll(words, id -> distinct.key(id, 0));
    values = sorted(words, dictionary);
    int[] rankOfId = new int[values.length];
    for (int rank = 0; rank < values.length; rank++) {
      rankOfId[distinct.find(values[rank])] = rank;
    }
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] = rankOfId[ranks[row]];
    }
  }

  int distinct() {
    return values.length;
  }

  int rank(int row) {
    return ranks[row];
  }

  long word(int rank) {
    return values[rank];
  }

  /** The rows in the order of this column. Equal ones keep their order. */
  int[] sort(int[] rows) {
    int[] starts = new int[values.length + 1];
    for (int rank : ranks) {
      starts[rank + 1]++;
    }
    for (int rank = 0; rank < values.length; rank++) {
      starts[rank + 1] += starts[rank];
    }
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[starts[ranks[row]]++] = row;
    }
    return sorted;
  }

  private static long[] sorted(long[] words, Dictionary dictionary) {
    Arrays.sort(words);
    boolean integers = true;
    for (long word : words) {
      integers &= Words.isSmallInt(word);
    }
    if (integers) {
      return words;
    }
    int[] order = RowSorter.byValue(words, dictionary);
    long[] sorted = new long[words.length];
    Arrays.setAll(sorted, rank -> words[order[rank]]);
    return sorted;
  }
}
