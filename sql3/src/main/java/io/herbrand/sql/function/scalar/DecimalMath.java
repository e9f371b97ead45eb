package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Roots, powers and logarithms of exact numbers, for {@link MathFunctions}. As in PostgreSQL, a
 * result has about 16 digits, but all those before the point, and no fewer places than an argument.
 */
final class DecimalMath {
  private static final int DIGITS = 16;
  private static final int GUARD_DIGITS = 12;
  private static final int DIGITS_PER_GROUP = 4;
  private static final int MAX_EXPONENT = 6000;
  private static final double LN_10 = Math.log(10);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);
  private static final BigDecimal TENTH = new BigDecimal("0.1");

  private DecimalMath() {}

  static BigDecimal sqrt(BigDecimal x) {
    if (x.signum() < 0) {
      throw undefined("sqrt", x);
    }
    // PostgreSQL counts the size of a number in groups of four digits.
    int groups = Math.floorDiv(magnitude(x), DIGITS_PER_GROUP) + 1;
    int scale = scale(2 * groups - 1, x, x);
    BigInteger root = wholeRoot(x.movePointRight(2 * (scale + 1)).toBigInteger());
    return new BigDecimal(root, scale + 1).setScale(scale, RoundingMode.HALF_UP);
  }

  static BigDecimal exp(BigDecimal x) {
    return exp(x, scale((int) (x.doubleValue() / LN_10), x, x));
  }

  static BigDecimal ln(BigDecimal x) {
    int scale = scale(magnitudeOfLn(x, "ln"), x, x);
    return ln(x, scale + GUARD_DIGITS).setScale(scale, RoundingMode.HALF_UP);
  }

  static BigDecimal log(BigDecimal base, BigDecimal x) {
    int ofBase = magnitudeOfLn(base, "log");
    int ofResult = magnitudeOfLn(x, "log") - ofBase;
    int scale = scale(ofResult, base, x);
    int places = scale + GUARD_DIGITS + Math.max(ofResult, 0) + Math.max(-ofBase, 0);
    if (places > 2 * MAX_EXPONENT) {
      throw undefined("log", base);
    }
    return ln(x, places)
        .divide(MathFunctions.divisor(ln(base, places)), scale, RoundingMode.HALF_UP);
  }

  static BigDecimal power(BigDecimal base, BigDecimal exponent) {
    boolean isWhole = exponent.scale() <= 0;
    if (base.signum() == 0 ? exponent.signum() < 0 : base.signum() < 0 && !isWhole) {
      throw CallArguments.outOfRange(
          "power has no finite result for " + shown(base) + ", " + shown(exponent));
    } else if (base.signum() == 0 || exponent.signum() == 0) {
      return exponent.signum() == 0 ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    double size = roughLn(base.abs()).multiply(exponent).doubleValue() / LN_10;
    if (size > Decimals.MAX_WHOLE_DIGITS) {
      throw Decimals.overflow();
    } else if (size < -Decimals.MAX_RESULT_SCALE - 1) {
      return BigDecimal.ZERO;
    }
    if (isWhole && exponent.toBigInteger().bitLength() < Integer.SIZE) {
      int scale = scale(Math.min((int) size, 0), base, base);
      MathContext working = new MathContext(scale + (int) size + 2 * GUARD_DIGITS);
      return wholePower(base, exponent.longValue(), working).setScale(scale, RoundingMode.HALF_UP);
    }
    int scale = scale((int) size, base, exponent);
    int places = scale + Math.max((int) size, 0) + Math.max(magnitude(exponent), 0) + GUARD_DIGITS;
    if (places > 2 * MAX_EXPONENT && base.abs().compareTo(BigDecimal.ONE) != 0) {
      throw Decimals.overflow();
    }
    BigDecimal result = exp(ln(base.abs(), places).multiply(exponent), scale);
    return base.signum() < 0 && exponent.toBigInteger().testBit(0) ? result.negate() : result;
  }

  /** The places of a result whose first digit stands at about this power of ten. */
  private static int scale(int magnitude, BigDecimal first, BigDecimal second) {
    long places = Math.max((long) DIGITS - magnitude, Math.max(first.scale(), second.scale()));
    return (int) Math.max(0, Math.min(places, Decimals.MAX_RESULT_SCALE));
  }

  /** The power of ten of the first digit. */
  private static int magnitude(BigDecimal x) {
    return x.signum() == 0 ? 0 : x.precision() - x.scale() - 1;
  }

  private static boolean isNearOne(BigDecimal x) {
    return x.subtract(BigDecimal.ONE).abs().compareTo(TENTH) <= 0;
  }

  private static int magnitudeOfLn(BigDecimal x, String function) {
    if (x.signum() <= 0) {
      throw undefined(function, x);
    }
    return isNearOne(x)
        ? magnitude(x.subtract(BigDecimal.ONE))
        : (int) Math.log10(Math.abs(roughLn(x).doubleValue()));
  }

  /** To about 15 digits, also for numbers that no double is near to. */
  private static BigDecimal roughLn(BigDecimal x) {
    if (isNearOne(x)) {
      BigDecimal excess = x.subtract(BigDecimal.ONE).round(MathContext.DECIMAL64);
      return magnitude(excess) < -DIGITS
          ? excess
          : BigDecimal.valueOf(Math.log1p(excess.doubleValue()));
    }
    double mantissa = x.round(MathContext.DECIMAL64).scaleByPowerOfTen(-magnitude(x)).doubleValue();
    return BigDecimal.valueOf(Math.log(mantissa) + magnitude(x) * LN_10);
  }

  /** Halley's iteration, which triples the digits that are right. */
  private static BigDecimal ln(BigDecimal x, int places) {
    BigDecimal y = roughLn(x);
    for (int right = DIGITS / 2; right < places && y.signum() != 0; right *= 3) {
      MathContext working = new MathContext(Math.min(3 * right, places) + GUARD_DIGITS);
      BigDecimal power = exp(y, working);
      BigDecimal near = x.round(working);
      y = y.add(near.subtract(power).multiply(TWO).divide(near.add(power), working), working);
    }
    return y;
  }

  private static BigDecimal exp(BigDecimal x, int scale) {
    if (x.doubleValue() >= MAX_EXPONENT) {
      throw CallArguments.outOfRange("a power above e^" + MAX_EXPONENT + " is out of range");
    } else if (x.doubleValue() <= -MAX_EXPONENT) {
      return BigDecimal.ZERO;
    }
    int digits = Math.max(scale + (int) (x.doubleValue() / LN_10), 0) + GUARD_DIGITS;
    return exp(x, new MathContext(digits)).setScale(scale, RoundingMode.HALF_UP);
  }

  /** Taylor's series for a small fraction of the exponent, whose result is then squared. */
  private static BigDecimal exp(BigDecimal x, MathContext wanted) {
    int halvings =
        Math.max(Math.getExponent(x.doubleValue()) + (int) Math.sqrt(wanted.getPrecision()), 0);
    MathContext working = new MathContext(wanted.getPrecision() + halvings / 3 + 2);
    BigDecimal small = x.divide(TWO.pow(halvings), working);
    BigDecimal sum = BigDecimal.ONE;
    BigDecimal term = small;
    for (int n = 2; term.signum() != 0 && magnitude(term) > -working.getPrecision(); n++) {
      Polling.check();
      sum = sum.add(term, working);
      term = term.multiply(small, working).divide(BigDecimal.valueOf(n), working);
    }
    for (int i = 0; i < halvings; i++) {
      sum = sum.multiply(sum, working);
    }
    return sum;
  }

  private static BigDecimal wholePower(BigDecimal base, long exponent, MathContext working) {
    BigDecimal result = BigDecimal.ONE;
    for (long bit = Long.highestOneBit(Math.abs(exponent)); bit > 0; bit /= 2) {
      Polling.check();
      result = result.multiply(result, working);
      result = (Math.abs(exponent) & bit) == 0 ? result : result.multiply(base, working);
    }
    return exponent < 0 ? BigDecimal.ONE.divide(result, working) : result;
  }

  /** Newton's iteration from above. Java's own cannot be stopped. */
  private static BigInteger wholeRoot(BigInteger square) {
    BigInteger root = BigInteger.ONE.shiftLeft((square.bitLength() + 1) / 2);
    while (root.signum() > 0) {
      Polling.beforeSteps(square.bitLength());
      BigInteger next = root.add(square.divide(root)).shiftRight(1);
      if (next.compareTo(root) >= 0) {
        break;
      }
      root = next;
    }
    return root;
  }

  private static HerbrandException undefined(String function, BigDecimal x) {
    return CallArguments.outOfRange(function + " has no finite result for " + shown(x));
  }

  private static String shown(BigDecimal x) {
    return Coercion.abbreviate(x.toPlainString());
  }
}
