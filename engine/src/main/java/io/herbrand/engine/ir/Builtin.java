package io.herbrand.engine.ir;

import java.util.List;

/**
 * The scalar operators of the IR that the evaluator runs natively. They follow SQL: a NULL argument
 * gives NULL unless stated otherwise, and overflow, division by zero and arithmetic on other things
 * than numbers are errors. Arithmetic is on doubles if an argument is one, and exact otherwise.
 */
public enum Builtin implements ScalarOperator {
  /** Two integers must give a 64-bit integer, here and in the next three. */
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  /** Truncates towards zero if both values are whole. */
  DIVIDE("/"),
  /** Has the sign of the dividend. */
  MODULO("%"),
  /**
   * For DECIMAL operands, here and in the next three: whole values neither overflow nor truncate.
   */
  DECIMAL_ADD("+."),
  DECIMAL_SUBTRACT("-."),
  DECIMAL_MULTIPLY("*."),
  /** Rounds to 34 significant digits. */
  DECIMAL_DIVIDE("/."),
  /** {@code (x, low, high)} is the integer {@code x}, and an error outside of those bounds. */
  CHECK_RANGE("#range"),
  /** The six comparisons follow {@code Dictionary.compare}: numbers of any kind go by value. */
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  /** The same value, or both NULL. Never NULL itself, like the next two. */
  IDENTICAL("==="),
  IS_NULL("#null"),
  IS_NOT_NULL("#notnull"),
  NOT("#not"),
  /** Three-valued, over any number of arguments. Like the next three, it is lazy from the left. */
  AND("and"),
  OR("or"),
  /** {@code (when, then, ..., else)}. */
  CASE("#case"),
  COALESCE("#coalesce");

  private final String symbol;

  Builtin(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String symbol() {
    return symbol;
  }

  @Override
  public boolean canFail() {
    return compareTo(CHECK_RANGE) <= 0;
  }

  @Override
  public Slope slope(List<Term> arguments, int argument, boolean falls) {
    return switch (this) {
      case ADD, DECIMAL_ADD -> Slope.SHIFT;
      case SUBTRACT, DECIMAL_SUBTRACT -> argument == 0 ? Slope.SHIFT : Slope.FALLING;
      case MULTIPLY, DECIMAL_MULTIPLY -> Slope.SCALED;
      case DIVIDE, DECIMAL_DIVIDE -> argument == 0 ? Slope.SCALED : Slope.UNKNOWN;
      case CHECK_RANGE -> argument == 0 ? Slope.SHIFT : Slope.UNKNOWN;
      // A result, as against a condition.
      case CASE ->
          argument % 2 == 1 || argument == arguments.size() - 1 ? Slope.RISING : Slope.UNKNOWN;
      default -> Slope.UNKNOWN;
    };
  }

  /** Whether it is one of the six comparisons. */
  public boolean isComparison() {
    return compareTo(EQUAL) >= 0 && compareTo(GREATER_OR_EQUAL) <= 0;
  }

  /** Whether this comparison is true of two values whose order has this sign. */
  public boolean holdsFor(int order) {
    return switch (this) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }

  public boolean isInfix() {
    return !symbol.startsWith("#");
  }
}
