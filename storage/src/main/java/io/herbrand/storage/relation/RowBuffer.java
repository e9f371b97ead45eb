package io.herbrand.storage.relation;

/** A bounded number of rows in plain arrays, which their owner fills again and again. */
public final class RowBuffer implements Relation {
  private final long[][] columns;
  private final int capacity;
  private int size;

  public RowBuffer(int arity, int capacity) {
    this(new long[arity][capacity], capacity);
  }

  private RowBuffer(long[][] columns, int capacity) {
    this.columns = columns;
    this.capacity = capacity;
  }

  /** A view of the first {@code count} rows of a batch. */
  public static RowBuffer of(long[][] batch, int count) {
    RowBuffer buffer = new RowBuffer(batch, count);
    buffer.size = count;
    return buffer;
  }

  /** The arrays themselves. After writing to them, {@link #setSize} says how far. */
  public long[][] columns() {
    return columns;
  }

  public int capacity() {
    return capacity;
  }

  public void setSize(int rows) {
    size = rows;
  }

  /** Appends the first {@code count} rows of a batch, which must fit. */
  public void add(long[][] batch, int count) {
    for (int column = 0; column < columns.length; column++) {
      System.arraycopy(batch[column], 0, columns[column], size, count);
    }
    size += count;
  }

  @Override
  public int arity() {
    return columns.length;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    System.arraycopy(columns[column], from, into, 0, count);
  }
}
