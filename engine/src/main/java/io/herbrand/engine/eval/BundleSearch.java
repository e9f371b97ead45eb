package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.storage.index.BuiltIndex;
import io.herbrand.storage.index.MaskQueue;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Bundle;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowBuffer;
import io.herbrand.storage.relation.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * One thread's search in a {@link PivotFixpoint}, for a bundle of up to 64 groups at a time. The
 * rows that it gives to the rules and takes from them have a mask of groups as an extra column.
 * Their pivot columns hold the bundle's first group, which keeps operators that remember rows from
 * mixing up two bundles.
 */
final class BundleSearch implements BatchSink {

  private final int arity;
  private final List<Integer> pivot;

  /** Runs the recursive rules, which write what they derive to the search. */
  private final Consumer<Relation> rules;

  private final MemoryBudget account;
  private final MaskQueue queue;
  private final RowBuffer batch;
  private final int[] allRows;

  /** The columns that are not pivots: their numbers, their part of the batch, and of a write. */
  private final int[] entryColumns;

  private final long[][] batchEntries;
  private final long[][] writtenEntries;

  /** By column: the word of each group of the bundle, or none if it is no pivot. */
  private long[][] groupWords;

  private final long[][] unpacked;

  /** Apart, so that no bundle leaves a block of plain rows part-filled. */
  private final Rows plain;

  private final Rows bundled;

  BundleSearch(
      int arity,
      List<Integer> pivot,
      Consumer<Relation> rules,
      int batchRows,
      boolean isProfiled,
      MemoryBudget scratch,
      MemoryBudget account) {
    this.arity = arity;
    this.pivot = pivot;
    this.rules = rules;
    this.account = account;
    this.entryColumns = new int[arity - pivot.size()];
    this.queue = new MaskQueue(entryColumns.length, isProfiled, scratch);
    this.batch = new RowBuffer(arity + 1, batchRows);
    this.allRows = Rows.numbers(batchRows + Long.SIZE);
    this.batchEntries = new long[entryColumns.length][];
    this.writtenEntries = new long[entryColumns.length][];
    int next = 0;
    for (int column = 0; column < arity; column++) {
      if (!pivot.contains(column)) {
        batchEntries[next] = batch.columns()[column];
        entryColumns[next++] = column;
      }
    }
    this.groupWords = new long[arity][0];
    this.unpacked = new long[arity][allRows.length];
    this.plain = new Rows(arity, account);
    this.bundled = new Rows(arity, account);
  }

  /** Finds and keeps all rows of these groups of the seeds. */
  void close(BuiltIndex seeds, int[] groups) {
    groupWords = new long[arity][0];
    for (int column : pivot) {
      groupWords[column] = new long[groups.length];
    }
    for (int bit = 0; bit < groups.length; bit++) {
      start(seeds.group(groups[bit]), bit);
    }
    long[] masks = batch.columns()[arity];
    for (int count = queue.take(batchEntries, masks);
        count > 0;
        count = queue.take(batchEntries, masks)) {
      batch.setSize(count);
      for (int column : pivot) {
        Arrays.fill(batch.columns()[column], 0, count, groupWords[column][0]);
      }
      rules.accept(batch);
    }
    keepReached();
    queue.clear();
  }

  @Override
  public void write(long[][] columns, int count) {
    for (int i = 0; i < entryColumns.length; i++) {
      writtenEntries[i] = columns[entryColumns[i]];
    }
    queue.add(writtenEntries, columns[arity], count);
  }

  @Override
  public long rowsAdded() {
    return queue.bitsAdded();
  }

  /** The rounds of its longest search. */
  int rounds() {
    return queue.deepestLevel();
  }

  void moveResultsTo(Rows result) {
    result.takeAll(plain);
    result.takeAll(bundled);
  }

  private void start(Relation seeds, int bit) {
    int from = 0;
    while (from < seeds.size()) {
      int count = Math.min(batch.capacity(), seeds.size() - from);
      for (int column = 0; column < arity; column++) {
        seeds.read(column, from, count, batch.columns()[column]);
      }
      Arrays.fill(batch.columns()[arity], 0, count, 1L << bit);
      write(batch.columns(), count);
      from += count;
    }
    for (int column : pivot) {
      groupWords[column][bit] = batch.columns()[column][0];
    }
  }

  private void keepReached() {
    int entries = queue.reachedCount();
    int rows = Rows.checkedSize(queue.reachedBits());
    boolean shared = rows >= (long) Bundle.MIN_ROWS_PER_ENTRY * entries;
    Bundle bundle = shared ? Bundle.ofGroups(groupWords, entries, account) : null;
    long[] masks = batch.columns()[arity];
    for (int from = 0; from < entries; from += batch.capacity()) {
      int count = Math.min(batch.capacity(), entries - from);
      queue.readReached(from, count, batchEntries, masks);
      if (bundle != null) {
        bundle.add(batch.columns(), masks, allRows, count);
      } else {
        unpackBatch(count);
      }
    }
    if (bundle != null) {
      bundled.add(bundle);
    }
  }

  private void unpackBatch(int count) {
    long[] masks = batch.columns()[arity];
    int from = 0;
    while (from < count) {
      int to = from;
      int rows = 0;
      while (to < count && rows <= allRows.length - Long.SIZE) {
        rows += Long.bitCount(masks[to++]);
      }
      for (int column = 0; column < arity; column++) {
        unpackColumn(column, from, to);
      }
      plain.add(unpacked, allRows, rows);
      from = to;
    }
  }

  private void unpackColumn(int column, int from, int to) {
    long[] masks = batch.columns()[arity];
    long[] entries = batch.columns()[column];
    long[] groups = groupWords[column];
    long[] target = unpacked[column];
    int filled = 0;
    for (int row = from; row < to; row++) {
      for (long rest = masks[row]; rest != 0; rest &= rest - 1) {
        target[filled++] =
            groups.length == 0 ? entries[row] : groups[Long.numberOfTrailingZeros(rest)];
      }
    }
  }
}
