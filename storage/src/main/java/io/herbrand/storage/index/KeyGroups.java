package io.herbrand.storage.index;

import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Words;
import java.util.List;

/**
 * Numbers the keys of a {@link BuiltIndex}. Group 0 stands for all absent keys, so that a probe
 * needs no branch for them. If the first rows have dense single-word keys, each word of their range
 * is a group, found with no look-up. All other keys are numbered as they come.
 */
final class KeyGroups {
  static final int ABSENT = 0;

  /** Up to here, the empty groups of a range cost less than a table of the keys would. */
  private static final int MAX_RANGE_PER_ROW = 4;

  private static final int MAX_RANGE = 1 << 28;

  private final KeyTable others;
  private long rangeStart;
  private int rangeSize;

  /** Starts with the keys of a table, which it takes over. */
  KeyGroups(KeyTable keys) {
    this.others = keys;
  }

  int size() {
    return 1 + rangeSize + others.size();
  }

  /** Takes the range of a column, if it is dense and no key has a number yet. */
  void fitTo(Relation rows, int column) {
    if (others.size() > 0) {
      return;
    }
    long limit = Math.min(MAX_RANGE, (long) MAX_RANGE_PER_ROW * rows.size());
    Range range = new Range();
    BatchReader batch = new BatchReader(rows, List.of(column), 0);
    while (batch.next()) {
      range.include(batch.words()[0], batch.count());
      if (range.exceeds(limit)) {
        return;
      }
    }
    if (range.min <= range.max) {
      rangeStart = range.min;
      rangeSize = (int) (range.max - range.min) + 1;
    }
  }

  void find(long[][] columns, int count, int[] groups) {
    if (rangeSize == 0) {
      others.find(columns, count, groups);
      shift(groups, count);
      return;
    }
    long[] words = columns[0];
    for (int row = 0; row < count; row++) {
      groups[row] = find(words[row]);
    }
  }

  /** The group of one row of a batch. */
  int find(long[][] columns, int row) {
    return rangeSize == 0 ? 1 + others.find(columns, row) : find(columns[0][row]);
  }

  private int find(long word) {
    long offset = word - rangeStart;
    return offset >= 0 && offset < rangeSize ? 1 + (int) offset : findOther(word);
  }

  void intern(long[][] columns, int count, int[] groups) {
    if (rangeSize == 0) {
      others.intern(columns, count, groups);
      shift(groups, count);
      return;
    }
    long[] words = columns[0];
    for (int row = 0; row < count; row++) {
      long offset = words[row] - rangeStart;
      boolean inRange = offset >= 0 && offset < rangeSize;
      groups[row] = 1 + (inRange ? (int) offset : rangeSize + others.intern(words[row]));
    }
  }

  private int findOther(long word) {
    int id = others.size() == 0 ? KeyTable.ABSENT : others.find(word);
    return id == KeyTable.ABSENT ? ABSENT : 1 + rangeSize + id;
  }

  /** Turns ids into groups, and so {@link KeyTable#ABSENT} into 0. */
  private static void shift(int[] ids, int count) {
    for (int row = 0; row < count; row++) {
      ids[row]++;
    }
  }

  /** The bounds of some words. NULL is left out, so that it cannot spoil a dense column. */
  private static final class Range {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;

    void include(long[] words, int count) {
      for (int i = 0; i < count; i++) {
        long word = words[i];
        if ((word < min || word > max) && word != Words.NULL) {
          min = Math.min(min, word);
          max = Math.max(max, word);
        }
      }
    }

    boolean exceeds(long size) {
      return min <= max && Long.compareUnsigned(max - min, size) >= 0;
    }
  }
}
