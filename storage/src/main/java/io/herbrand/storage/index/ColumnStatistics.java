package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The estimates about a relation's columns by which joins are planned. Each is made from a sample,
 * and stands until the rows double or halve.
 */
final class ColumnStatistics {
  private static final double DENSE = 4;
  private static final int MIN_SAMPLE = 512;
  private static final int SAMPLED_GROUPS = 32;

  private final Map<Integer, Estimate> selectivities = new HashMap<>();
  private final Map<List<Integer>, Estimate> densities = new HashMap<>();
  private final Set<List<Integer>> searchedColumns = new HashSet<>();

  private record Estimate(double value, int rows) {
    boolean holdsFor(Relation relation) {
      return relation.size() / 2 < rows && rows / 2 < relation.size();
    }
  }

  synchronized double selectivity(Relation rows, int column) {
    Estimate known = selectivities.get(column);
    if (known == null || !known.holdsFor(rows)) {
      known = new Estimate(sampleSelectivity(rows, column), rows.size());
      selectivities.put(column, known);
    }
    return known.value();
  }

  synchronized double density(Relation rows, int keyColumn, int valueColumn) {
    List<Integer> pair = List.of(keyColumn, valueColumn);
    Estimate known = densities.get(pair);
    // It takes a scan, and more rows seldom make dense groups sparse.
    if (known == null || (known.value() < DENSE && !known.holdsFor(rows))) {
      known = new Estimate(sampleDensity(rows, keyColumn, valueColumn), rows.size());
      densities.put(pair, known);
    }
    return known.value();
  }

  /** Notes a search by these columns, and tells whether it is the first. */
  synchronized boolean noteSearch(List<Integer> keys) {
    return searchedColumns.add(keys);
  }

  /**
   * The chance that two random rows agree on a column. Unlike a count of distinct values it
   * reflects skew, and a sample of a few times the square root of the size shows it (the birthday
   * bound).
   */
  private static double sampleSelectivity(Relation rows, int column) {
    int size = rows.size();
    if (size < 2) {
      return 1;
    }
    int sampleSize = Math.min(size, Math.max(MIN_SAMPLE, 6 * (int) Math.sqrt(size)));
    KeyTable positions = distinctPositions(size, sampleSize);
    int count = positions.size();
    KeyTable values = new KeyTable(1, MemoryBudget.unlimited());
    int[] occurrences = new int[count];
    long agreeingPairs = 0;
    for (int i = 0; i < count; i++) {
      agreeingPairs += occurrences[values.intern(rows.word(column, (int) positions.key(i, 0)))]++;
    }
    double otherRowAgrees = 2.0 * agreeingPairs / ((double) count * (count - 1));
    return (1 + otherRowAgrees * (size - 1)) / size;
  }

  /** Members per block, over the groups of a few random rows. A sparse group counts as 1. */
  private static double sampleDensity(Relation rows, int keyColumn, int valueColumn) {
    KeyTable sampled = new KeyTable(1, MemoryBudget.unlimited());
    KeyTable positions = distinctPositions(rows.size(), Math.min(rows.size(), SAMPLED_GROUPS));
    for (int i = 0; i < positions.size(); i++) {
      sampled.intern(rows.word(keyColumn, (int) positions.key(i, 0)));
    }
    Spans spans = new Spans(sampled.size());
    BatchReader batch = new BatchReader(rows, List.of(keyColumn, valueColumn), 0);
    int[] groups = new int[batch.capacity()];
    while (batch.next()) {
      sampled.find(batch.words(), batch.count(), groups);
      spans.add(groups, batch.words()[1], batch.count());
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
  private static KeyTable distinctPositions(int size, int wanted) {
    KeyTable positions = new KeyTable(1, MemoryBudget.unlimited());
    for (int i = 0; i < wanted; i++) {
      positions.intern(wanted == size ? i : (Hashing.mix(i) >>> 33) % size);
    }
    return positions;
  }
}
