package io.herbrand.engine.eval.operator;

/** The rows that one pipeline has scanned, and that its joins have given. */
public final class RowCounts {
  long rows;
}
