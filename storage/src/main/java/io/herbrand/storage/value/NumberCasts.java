package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reading, printing and converting numbers, by PostgreSQL's rules. */
final class NumberCasts {
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private static final int SAFE_DOUBLE_DIGITS = 15;
  private static final int MAX_DOUBLE_DIGITS = 17;

  private NumberCasts() {}

  static boolean isNumber(Value value) {
    return value instanceof Value.Int
        || value instanceof Value.Decimal
        || value instanceof Value.Real;
  }

  static Value toInteger(Value number, Type type, long max) {
    Value whole = number;
    if (number instanceof Value.Real real && Double.isFinite(real.value())) {
      whole = Value.exact(new BigDecimal(Math.rint(real.value())));
    } else if (number instanceof Value.Decimal decimal) {
      whole = Value.exact(decimal.value().setScale(0, RoundingMode.HALF_UP));
    }
    if (whole instanceof Value.Int integer && integer.value() <= max && integer.value() >= ~max) {
      return whole;
    }
    throw outOfRange(Coercion.toText(number), type);
  }

  static Value toDecimal(Value number, Type type) {
    if (number instanceof Value.Real real && !Double.isFinite(real.value())) {
      throw outOfRange(print(real.value()), type);
    }
    // A double keeps only the digits that any double holds, which drops the noise of arithmetic.
    BigDecimal exact =
        number instanceof Value.Real real
            ? nearest(real.value(), SAFE_DOUBLE_DIGITS)
            : Decimals.of(number);
    if (type.precision() == Type.UNBOUNDED) {
      return Value.exact(exact);
    }
    int scale = Math.max(type.scale(), 0);
    BigDecimal rounded = exact.setScale(scale, RoundingMode.HALF_UP);
    if (rounded.precision() > type.precision()) {
      throw outOfRange(Coercion.toText(number), type)
          .withHint("it has room for " + (type.precision() - scale) + " digits before the point");
    }
    return Value.exact(rounded);
  }

  static Value toDouble(Value number, Type type) {
    if (number instanceof Value.Real) {
      return number;
    }
    BigDecimal exact = Decimals.of(number);
    double real = exact.doubleValue();
    if (Double.isInfinite(real) || (real == 0 && exact.signum() != 0)) {
      throw outOfRange(exact.toString(), type);
    }
    return new Value.Real(real);
  }

  static Value parseInteger(String text, Type type) {
    if (!INTEGER.matcher(text).matches()) {
      throw Coercion.invalid(text, type);
    }
    return parseDecimal(text, type);
  }

  static Value parseDecimal(String text, Type type) {
    if (!DECIMAL.matcher(text).matches()) {
      throw Coercion.invalid(text, type);
    }

    BigDecimal number;
    try {
      number = new BigDecimal(text);
    } catch (NumberFormatException e) {
      throw outOfRange(text, type);
    }
    if ((long) number.precision() - number.scale() > Decimals.MAX_WHOLE_DIGITS
        || number.scale() > Decimals.MAX_FRACTION_DIGITS) {
      throw outOfRange(text, type);
    }
    return Value.exact(number);
  }

  static Value parseDouble(String text, Type type) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan" -> new Value.Real(Double.NaN);
      case "inf", "+inf", "infinity", "+infinity" -> new Value.Real(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> new Value.Real(Double.NEGATIVE_INFINITY);
      default -> parseDecimal(text, type);
    };
  }

  /** As in {@code 100}, {@code 0.25} and {@code 1e+20}. */
  static String print(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    BigDecimal digits = shortest(number);
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < SAFE_DOUBLE_DIGITS) {
      return digits.toPlainString();
    }
    return digits.scaleByPowerOfTen(-exponent).toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  /** As in {@code 100.0} and {@code 1.0E20}, without the needless digits that Java 17 may add. */
  static String printAsJava(double number) {
    String printed = Double.toString(number);
    if (!printed.contains("E")) {
      return printed;
    }
    BigDecimal digits = shortest(number);
    int exponent = digits.precision() - digits.scale() - 1;
    BigDecimal mantissa = digits.scaleByPowerOfTen(-exponent);
    return mantissa.setScale(Math.max(mantissa.scale(), 1)).toPlainString() + "E" + exponent;
  }

  /** The fewest digits that read back as this double. Java 17 sometimes prints too many. */
  static BigDecimal shortest(double number) {
    BigDecimal printed = BigDecimal.valueOf(number).stripTrailingZeros();
    boolean isTiny = number != 0 && Math.abs(number) < Double.MIN_NORMAL;
    if (!isTiny && printed.precision() <= SAFE_DOUBLE_DIGITS) {
      return printed;
    }
    for (int digits = isTiny ? 1 : SAFE_DOUBLE_DIGITS; digits < MAX_DOUBLE_DIGITS; digits++) {
      BigDecimal rounded = nearest(number, digits);
      if (rounded.doubleValue() == number) {
        return rounded;
      }
    }
    return printed.precision() < MAX_DOUBLE_DIGITS ? printed : nearest(number, MAX_DOUBLE_DIGITS);
  }

  private static BigDecimal nearest(double number, int digits) {
    return new BigDecimal(number, new MathContext(digits, RoundingMode.HALF_EVEN))
        .stripTrailingZeros();
  }

  static HerbrandException outOfRange(String number, Type type) {
    return new HerbrandException(
        ErrorCode.OUT_OF_RANGE, Coercion.abbreviate(number) + " is out of range for " + type);
  }
}
