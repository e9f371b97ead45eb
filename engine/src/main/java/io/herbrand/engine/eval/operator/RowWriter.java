package io.herbrand.engine.eval.operator;

/** Where the rows of a pipeline go. */
public interface RowWriter {
  /** Takes the first {@code count} rows of the columns, which it must not change or keep. */
  void write(long[][] columns, int count);
}
