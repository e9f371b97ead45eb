package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;

/** Makes the estimates of {@link ColumnStatistics} from a sample of a relation's rows. */
final class ColumnSampling {
  private static final int MIN_SAMPLE = 512;
  private static final int SAMPLED_GROUPS = 32;

  private ColumnSampling() {}

  /**
   * The chance that two random rows agree on a column. Unlike a count of distinct values it
   * reflects skew, and a sample of a few times the square root of the size shows it (the birthday
   * bound).
   */
  static double selectivity(Relation rows, int column) {
    int size = rows.size();
    if (size < 2) {
      return 1;
    }
    int sampleSize = Math.min(size, Math.max(MIN_SAMPLE, 6 * (int) Math.sqrt(size)));
    int[] positions = distinctPositions(size, sampleSize);
    int count = positions.length;
    KeyTable values = new KeyTable(1, MemoryBudget.unlimited());
    int[] occurrences = new int[count];
    long agreeingPairs = 0;
    for (int i = 0; i < count; i++) {
      agreeingPairs += occurrences[values.intern(rows.word(column, positions[i]))]++;
    }
    double otherRowAgrees = 2.0 * agreeingPairs / ((double) count * (count - 1));
    return (1 + otherRowAgrees * (size - 1)) / size;
  }

  /** Members per block, over the groups of a few random rows. A sparse group counts as 1. */
  static double density(Relation rows, int keyColumn, int valueColumn) {
    KeyTable sampled = new KeyTable(1, MemoryBudget.unlimited());
    long[] keys = new long[AccessStructure.BATCH_ROWS];
    for (int position : distinctPositions(rows.size(), Math.min(rows.size(), SAMPLED_GROUPS))) {
      rows.read(keyColumn, position, 1, keys);
      sampled.intern(keys[0]);
    }
    Spans spans = new Spans(sampled.size());
    long[][] batch = {keys};
    long[] values = new long[keys.length];
    int[] groups = new int[keys.length];
    int start = 0;
    while (start < rows.size()) {
      int count = Math.min(keys.length, rows.size() - start);
      rows.read(keyColumn, start, count, keys);
      rows.read(valueColumn, start, count, values);
      sampled.find(batch, count, groups);
      spans.add(groups, values, count);
      start += count;
    }
    return spans.membersPerBlock();
  }

  /** For some groups, their members and the blocks that those span. */
  private static final class Spans {
    private final long[] members;
    private final long[] low;
    private final long[] high;

    Spans(int groups) {
      this.members = new long[groups];
      this.low = new long[groups];
      this.high = new long[groups];
      Arrays.fill(low, Long.MAX_VALUE);
      Arrays.fill(high, Long.MIN_VALUE);
    }

    void add(int[] groups, long[] values, int count) {
      for (int row = 0; row < count; row++) {
        int group = groups[row];
        if (group != KeyTable.ABSENT) {
          members[group]++;
          low[group] = Math.min(low[group], values[row] >> 6);
          high[group] = Math.max(high[group], values[row] >> 6);
        }
      }
    }

    double membersPerBlock() {
      double all = 0;
      double blocks = 0;
      for (int group = 0; group < members.length; group++) {
        all += members[group];
        blocks += Math.min(members[group], high[group] - low[group] + 1);
      }
      return blocks == 0 ? 1 : all / blocks;
    }
  }

  /** Random rather than evenly spaced: those would never meet in a column that is sorted. */
  private static int[] distinctPositions(int size, int wanted) {
    int[] positions = new int[wanted];
    WordSet taken = new WordSet(MemoryBudget.unlimited());
    int count = 0;
    for (int i = 0; i < wanted; i++) {
      int position = wanted == size ? i : (int) ((Hashing.mix(i) >>> 33) % size);
      if (taken.add(position)) {
        positions[count++] = position;
      }
    }
    return Arrays.copyOf(positions, count);
  }
}
