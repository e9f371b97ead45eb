package io.herbrand.engine.eval.operator;

/** Takes the batches of rows that a {@link Pipeline} gives. */
public interface BatchSink {
  /** Takes the first {@code count} rows of the columns, which it must not change or keep. */
  void write(long[][] columns, int count);

  /** How many of the rows so far were new to a derived relation, if it writes to one. */
  default long rowsAdded() {
    return 0;
  }
}
