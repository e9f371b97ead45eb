package io.herbrand.engine.builtin;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.syntax.ArithmeticOperator;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of the classic dialect. It gives NULL where it is undefined: for anything but
 * integers, for division by zero, and for a result below 0 or above the limit.
 *
 * @param limit {@code #maxint}. Without one, a result beyond 64 bits is an error.
 */
public record NaturalArithmetic(ArithmeticOperator operator, OptionalLong limit)
    implements ScalarFunction {
  private static final long UNDEFINED = -1;

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long left = IntegerRanges.valueOf(arguments[0], dictionary);
    long right = IntegerRanges.valueOf(arguments[1], dictionary);
    if (left < 0 || right < 0) {
      return Words.NULL;
    }
    long result =
        switch (operator) {
          case ADD -> left + right < 0 ? overflow(left, " + ", right) : left + right;
          case SUBTRACT -> left - right;
          case MULTIPLY -> multiply(left, right);
          case DIVIDE -> right == 0 ? UNDEFINED : left / right;
          case MODULO -> right == 0 ? UNDEFINED : left % right;
          case ABSOLUTE_DIFFERENCE -> Math.abs(left - right);
        };
    boolean known = result >= 0 && result <= limit.orElse(Long.MAX_VALUE);
    return known ? dictionary.encodeLong(result) : Words.NULL;
  }

  private long multiply(long left, long right) {
    long product = left * right;
    boolean fits = product >= 0 && Math.multiplyHigh(left, right) == 0;
    return fits ? product : overflow(left, " * ", right);
  }

  private long overflow(long left, String sign, long right) {
    if (limit.isPresent()) {
      return UNDEFINED;
    }
    throw new HerbrandException(ErrorCode.OUT_OF_RANGE, left + sign + right + " is above 2^63-1")
        .withHint("with -N or #maxint, a result above the limit makes the built-in false");
  }

  /** Whether applying it again and again can give ever larger numbers. */
  public boolean isUnbounded() {
    return limit.isEmpty()
        && (operator == ArithmeticOperator.ADD || operator == ArithmeticOperator.MULTIPLY);
  }

  /** A result is undefined below 0 and above the limit, so it may only move away from those. */
  @Override
  public Slope slope(List<Term> arguments, int argument, boolean falls) {
    boolean staysWithinLimit = falls || limit.isEmpty();
    return switch (operator) {
      case ADD -> staysWithinLimit ? Slope.SHIFT : Slope.UNKNOWN;
      case MULTIPLY -> staysWithinLimit ? Slope.RISING : Slope.UNKNOWN;
      case SUBTRACT -> argument == 0 && !falls ? Slope.SHIFT : Slope.UNKNOWN;
      case DIVIDE -> argument == 0 ? Slope.RISING : Slope.UNKNOWN;
      case MODULO, ABSOLUTE_DIFFERENCE -> Slope.UNKNOWN;
    };
  }

  @Override
  public String symbol() {
    return "#" + operator.name().toLowerCase(Locale.ROOT);
  }

  // The generated two go through method handles, which are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NaturalArithmetic that
        && operator == that.operator
        && limit.equals(that.limit);
  }

  @Override
  public int hashCode() {
    return Objects.hash(operator, limit);
  }

  @Override
  public boolean canFail() {
    return isUnbounded();
  }
}
