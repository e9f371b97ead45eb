package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Exact arithmetic on DECIMAL values of any size within PostgreSQL's bounds, in which no single
 * step takes long.
 */
public final class Decimals {
  public static final int MAX_WHOLE_DIGITS = 131_072;
  public static final int MAX_FRACTION_DIGITS = 16_383;

  /** The most places that the result of a division or a function gets from its arguments. */
  public static final int MAX_RESULT_SCALE = 1000;

  /** Below this, Java's way of taking off one zero at a time is the faster. */
  private static final int MANY_DIGITS = 200;

  private Decimals() {}

  /** A finite number. A double with a fraction counts as the decimal that it prints as. */
  public static BigDecimal of(Value number) {
    if (number instanceof Value.Int integer) {
      return BigDecimal.valueOf(integer.value());
    } else if (number instanceof Value.Decimal decimal) {
      return decimal.value();
    }
    double real = ((Value.Real) number).value();
    if (!Double.isFinite(real)) {
      throw NumberCasts.outOfRange(NumberCasts.print(real), Type.of(Type.Kind.DECIMAL));
    }
    return real == Math.rint(real) ? new BigDecimal(real) : NumberCasts.shortest(real);
  }

  /** The digits that a finite double prints as, without an exponent. */
  public static BigDecimal printed(double number) {
    BigDecimal digits = NumberCasts.shortest(number);
    return digits.setScale(Math.max(digits.scale(), 0));
  }

  /** The result of a computation, rounded to the most places that there are. */
  public static Value result(BigDecimal number) {
    if (number.signum() != 0 && (long) number.precision() - number.scale() > MAX_WHOLE_DIGITS) {
      throw overflow();
    }
    return Value.exact(
        number.scale() > MAX_FRACTION_DIGITS
            ? number.setScale(MAX_FRACTION_DIGITS, RoundingMode.HALF_UP)
            : number);
  }

  public static HerbrandException overflow() {
    return new HerbrandException(
        ErrorCode.OUT_OF_RANGE,
        "a DECIMAL is out of range: it would have over " + MAX_WHOLE_DIGITS + " digits");
  }

  /** To 34 digits, but to no fewer places than either operand has. */
  public static BigDecimal divide(BigDecimal dividend, BigDecimal divisor) {
    BigDecimal quotient = dividend.divide(divisor, MathContext.DECIMAL128);
    int places =
        Math.min(Math.max(Math.max(dividend.scale(), divisor.scale()), 0), MAX_RESULT_SCALE);
    return quotient.scale() < places
            && quotient.precision() == MathContext.DECIMAL128.getPrecision()
        ? dividend.divide(divisor, places, RoundingMode.HALF_UP)
        : quotient;
  }

  /** Java's {@code divideToIntegralValue} takes time quadratic in the digits. */
  public static BigDecimal wholeQuotient(BigDecimal dividend, BigDecimal divisor) {
    return dividend.divide(divisor, 0, RoundingMode.DOWN);
  }

  public static BigDecimal remainder(BigDecimal dividend, BigDecimal divisor) {
    return dividend.subtract(wholeQuotient(dividend, divisor).multiply(divisor));
  }

  static BigDecimal withoutTrailingZeros(BigDecimal number) {
    if (number.precision() < MANY_DIGITS
        || number.unscaledValue().mod(BigInteger.TEN).signum() != 0) {
      return number.stripTrailingZeros();
    }
    BigInteger digits = number.unscaledValue();
    int scale = number.scale();
    // Each trailing zero brings a factor of two.
    for (int zeros = Integer.highestOneBit(digits.getLowestSetBit()); zeros > 0; zeros /= 2) {
      Polling.check();
      BigInteger[] parts = digits.divideAndRemainder(BigInteger.TEN.pow(zeros));
      if (parts[1].signum() == 0) {
        digits = parts[0];
        scale -= zeros;
      }
    }
    return new BigDecimal(digits, scale);
  }
}
