package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;

/**
 * A compiled comparison of two terms. Most words are compared as they are, and the rest by their
 * dictionary.
 */
final class ComparisonTerm extends BinaryTerm {
  static final int LESS = 0b001;
  static final int EQUAL = 0b010;
  static final int GREATER = 0b100;
  static final int NOT_EQUAL = LESS | GREATER;

  /** The outcomes that make it true. */
  private final int accepted;

  private final boolean ignoresOrder;
  private final Dictionary dictionary;

  private ComparisonTerm(
      int accepted, CompiledTerm left, CompiledTerm right, Dictionary dictionary, long[] result) {
    super(left, right, result);
    this.accepted = accepted;
    this.ignoresOrder = accepted == EQUAL || accepted == NOT_EQUAL;
    this.dictionary = dictionary;
  }

  static CompiledTerm of(
      Term.Call call, CompiledTerm[] arguments, Dictionary dictionary, long[] result) {
    Builtin comparison = (Builtin) call.operator();
    int accepted =
        (comparison.holdsFor(-1) ? LESS : 0)
            | (comparison.holdsFor(0) ? EQUAL : 0)
            | (comparison.holdsFor(1) ? GREATER : 0);
    ComparisonTerm general =
        new ComparisonTerm(accepted, arguments[0], arguments[1], dictionary, result);
    if (call.arguments().get(0) instanceof Term.Variable
        && TermCompiler.isConstant(call.arguments().get(1), arguments[1])) {
      return new RangeFilter(general, accepted);
    }
    return general;
  }

  @Override
  void combine(long[] lefts, long[] rights, int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      long a = lefts[row];
      long b = rights[row];
      // Only numbers can be equal without being identical, so (in)equality needs no text's order.
      if (Words.areInOrder(a, b) || (ignoresOrder && Words.isText(a) && Words.isText(b))) {
        result[row] = outcome(Long.signum(a - b));
      } else if (a == Words.NULL || b == Words.NULL) {
        result[row] = Words.NULL;
      } else {
        result[row] = outcome(order(a, b));
      }
    }
  }

  private int order(long a, long b) {
    if (a == b || (ignoresOrder && Words.isSymbol(a))) {
      return a == b ? 0 : 1;
    }
    // Rounding keeps the order of numbers. For other words this is NaN.
    double difference = Words.nearestDouble(a) - Words.nearestDouble(b);
    if (Math.abs(difference) > 0) {
      return (int) (Double.doubleToRawLongBits(difference) >> 63) | 1;
    }
    return Integer.signum(dictionary.compare(a, b));
  }

  private long outcome(int sign) {
    return Words.FALSE + ((accepted >> (sign + 1)) & 1);
  }
}
