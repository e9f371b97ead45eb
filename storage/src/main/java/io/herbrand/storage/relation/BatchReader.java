package io.herbrand.storage.relation;

import java.util.List;
import java.util.stream.IntStream;

/** Walks through the rows of a relation a batch at a time, in arrays that it uses again. */
public final class BatchReader {
  public static final int MAX_ROWS = 1024;

  private final Relation rows;
  private final List<Integer> columns;
  private final int firstRow;
  private final long[][] words;
  private int start;
  private int count;

  /** For all of a relation. */
  public BatchReader(Relation rows) {
    this(rows, IntStream.range(0, rows.arity()).boxed().toList(), 0);
  }

  /** For some columns of the rows from {@code firstRow} on. */
  public BatchReader(Relation rows, List<Integer> columns, int firstRow) {
    this.rows = rows;
    this.columns = columns;
    this.firstRow = firstRow;
    this.words = new long[columns.size()][capacity()];
    this.start = firstRow;
  }

  /** Reads the next batch. After the last it returns false, and is ready for another pass. */
  public boolean next() {
    start += count;
    count = Math.min(MAX_ROWS, rows.size() - start);
    if (count == 0) {
      start = firstRow;
      return false;
    }
    for (int i = 0; i < words.length; i++) {
      rows.read(columns.get(i), start, count, words[i]);
    }
    return true;
  }

  /** The most rows that a batch has. */
  public int capacity() {
    return Math.min(MAX_ROWS, rows.size() - firstRow);
  }

  /** The batch, with an array for each of the chosen columns. */
  public long[][] words() {
    return words;
  }

  /** The number in the relation of the batch's first row. */
  public int start() {
    return start;
  }

  public int count() {
    return count;
  }
}
