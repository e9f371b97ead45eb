package io.herbrand.engine.eval.operator;

/** A compiled term with two operands, both of which are always evaluated. */
abstract class BinaryTerm implements CompiledTerm {
  final CompiledTerm left;
  final CompiledTerm right;
  final long[] result;

  BinaryTerm(CompiledTerm left, CompiledTerm right, long[] result) {
    this.left = left;
    this.right = right;
    this.result = result;
  }

  /** Fills {@code result} at {@code rows[0..count)}. */
  abstract void combine(long[] lefts, long[] rights, int[] rows, int count);

  @Override
  public final long[] evaluate(int[] rows, int count) {
    combine(left.evaluate(rows, count), right.evaluate(rows, count), rows, count);
    return result;
  }
}
