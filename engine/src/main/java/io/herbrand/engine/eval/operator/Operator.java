package io.herbrand.engine.eval.operator;

/** A stage of a {@link Pipeline}, to which the stage before it pushes batches of rows. */
interface Operator {
  /** Consumes the first {@code count} rows, at least one, of the frame that it was built on. */
  void push(int count);
}
