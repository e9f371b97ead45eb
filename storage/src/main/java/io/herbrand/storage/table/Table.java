package io.herbrand.storage.table;

import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One version of a table. It never changes, so readers need no lock and a failed write leaves no
 * trace. A write makes a new version, which shares the memory of this one.
 */
public final class Table {
  private final List<Column> columns;
  private final StoredRows stored;
  private final IndexedRelation rows;

  private Table(List<Column> columns, StoredRows stored) {
    this.columns = columns;
    this.stored = stored;
    this.rows = IndexedRelation.of(stored);
  }

  public static Table empty(List<Column> columns) {
    return new Table(List.copyOf(columns), new StoredRows(columns.size()));
  }

  public List<Column> columns() {
    return columns;
  }

  /** The rows, in the order in which they were added, with this version's indexes. */
  public Relation rows() {
    return rows;
  }

  /** Starts a version with more rows. An appender that is not finished needs no cleaning up. */
  public Appender append() {
    return new Appender(columns, stored);
  }

  /** A version without the rows of these numbers. The others keep their order, and are copied. */
  public Table without(BitSet removed, Cancellation cancellation) {
    Appender rest = empty(columns).append();
    int from = removed.nextClearBit(0);
    while (from < stored.size()) {
      cancellation.check();
      int next = removed.nextSetBit(from);
      int count = Math.min((next < 0 ? stored.size() : next) - from, Appender.BATCH_ROWS);
      rest.addRange(stored, from, from + count);
      from = removed.nextClearBit(from + count);
    }
    return rest.finish();
  }

  /** The off-heap memory that this version refers to. */
  long bytes() {
    return stored.bytes();
  }

  /** Collects rows on one thread. Words must be of their column's type; NOT NULL is checked. */
  public static final class Appender {
    private static final int BATCH_ROWS = 4096;

    private final List<Column> columns;
    private final long[][] batch;
    private StoredRows stored;
    private int batchCapacity;
    private int batchSize;

    private Appender(List<Column> columns, StoredRows stored) {
      this.columns = columns;
      this.stored = stored;
      this.batch = new long[columns.size()][0];
    }

    /** Adds a copy of the row. */
    public void add(long[] row) {
      checkArity(row.length);
      makeRoom(batchSize + 1);
      for (int column = 0; column < row.length; column++) {
        batch[column][batchSize] = row[column];
        checkNulls(column, batchSize, batchSize + 1);
      }
      batchSize++;
      if (batchSize == batchLimit()) {
        flush();
      }
    }

    public void addAll(Relation rows) {
      checkArity(rows.arity());
      addRange(rows, 0, rows.size());
    }

    private void addRange(Relation rows, int start, int end) {
      flush();
      int from = start;
      while (from < end) {
        int count = Math.min(end - from, batchLimit());
        makeRoom(count);
        for (int column = 0; column < batch.length; column++) {
          rows.read(column, from, count, batch[column]);
          checkNulls(column, 0, count);
        }
        stored = stored.append(batch, count);
        from += count;
      }
    }

    /** The version that has all rows added so far. */
    public Table finish() {
      flush();
      return new Table(columns, stored);
    }

    private int batchLimit() {
      return Math.min(BATCH_ROWS, stored.room());
    }

    private void flush() {
      if (batchSize > 0) {
        stored = stored.append(batch, batchSize);
        batchSize = 0;
      }
    }

    private void makeRoom(int rows) {
      if (rows > batchCapacity) {
        batchCapacity = Math.min(BATCH_ROWS, Math.max(rows, 2 * batchCapacity));
        for (int column = 0; column < batch.length; column++) {
          batch[column] = Arrays.copyOf(batch[column], batchCapacity);
        }
      }
    }

    private void checkNulls(int column, int from, int to) {
      long[] words = batch[column];
      for (int row = from; row < to; row++) {
        if (words[row] == Words.NULL) {
          columns.get(column).checkNullable();
          return;
        }
      }
    }

    private void checkArity(int arity) {
      if (arity != batch.length) {
        throw new IllegalArgumentException(arity + " values for " + batch.length + " columns");
      }
    }
  }
}
