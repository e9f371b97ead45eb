package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.FunctionTrait.VOLATILE;
import static io.herbrand.sql.function.Overload.all;
import static io.herbrand.sql.function.Overload.onWords;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.Overload;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The family of scalar functions on numbers. */
final class MathFunctions {
  /** The last whose factorial is a DECIMAL. */
  private static final int MAX_FACTORIAL = 32_177;

  static final String NAMES =
      """
      acos, asin, atan, atan2, cbrt, ceil, ceiling, cos, cosh, cot, degrees, div, exp, factorial,
      floor, gcd, lcm, ln, log, log10, pi, pow, power, radians, rand, random, round, sign, sin,
      sinh, sqrt, tan, tanh, to_char, to_number, trunc, truncate, width_bucket, ^
      """;

  private MathFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "round" -> rounding(", bigint?", RoundingMode.HALF_UP, Math::rint);
      case "trunc", "truncate" ->
          rounding(", bigint?", RoundingMode.DOWN, number -> number - number % 1);
      case "floor" -> rounding("", RoundingMode.FLOOR, Math::floor);
      case "ceil", "ceiling" -> rounding("", RoundingMode.CEILING, Math::ceil);
      case "sign" ->
          all(
              strict(
                  "decimal -> rounded", arguments -> new Value.Int(arguments.decimal(0).signum())),
              real(name, number -> Double.isNaN(number) ? 0 : Math.signum(number)));
      case "power", "pow", "^" ->
          all(strict("double, double -> double", MathFunctions::power), exact2(DecimalMath::power));
      case "sqrt" -> all(real(name, Math::sqrt), exact(DecimalMath::sqrt));
      case "exp" -> all(real(name, MathFunctions::exp), exact(DecimalMath::exp));
      case "ln" -> all(real(name, Math::log), exact(DecimalMath::ln));
      case "log10" ->
          all(real(name, Math::log10), exact(number -> DecimalMath.log(BigDecimal.TEN, number)));
      case "log" -> all(overloads("log10"), exact2(DecimalMath::log));
      case "cbrt" -> real(name, Math::cbrt);
      case "sin" -> real(name, Math::sin);
      case "cos" -> real(name, Math::cos);
      case "tan" -> real(name, Math::tan);
      case "cot" -> real(name, angle -> 1 / Math.tan(angle));
      case "asin" -> real(name, Math::asin);
      case "acos" -> real(name, Math::acos);
      case "atan" -> real(name, Math::atan);
      case "atan2" -> real2(name, Math::atan2);
      case "sinh" -> real(name, Math::sinh);
      case "cosh" -> real(name, Math::cosh);
      case "tanh" -> real(name, Math::tanh);
      case "degrees" -> real(name, angle -> angle / (Math.PI / 180));
      case "radians" -> real(name, angle -> angle * (Math.PI / 180));
      case "pi" -> strict("-> double", arguments -> new Value.Real(Math.PI));
      case "div" -> exact2((x, y) -> Decimals.wholeQuotient(x, divisor(y)));
      case "gcd" ->
          strict(
              "bigint, bigint -> bigint",
              arguments -> new Value.Int(gcd(arguments).longValueExact()));
      case "lcm" -> strict("bigint, bigint -> bigint", MathFunctions::lcm);
      case "factorial" -> strict("bigint -> rounded", MathFunctions::factorial);
      case "width_bucket" ->
          all(
              strict("decimal, decimal, decimal, bigint -> integer", MathFunctions::bucket),
              strict("double, double, double, bigint -> integer", MathFunctions::realBucket));
      case "random", "rand" ->
          onWords(
              "-> double",
              (row, dictionary) ->
                  dictionary.encodeDouble(ThreadLocalRandom.current().nextDouble()),
              VOLATILE);
      case "to_char" ->
          all(
              strict("decimal, text -> text", NumberPattern::format),
              strict("double, text -> text", NumberPattern::format));
      case "to_number" -> strict("text, text -> decimal", NumberPattern::parse);
      default -> List.of();
    };
  }

  private static List<Overload> rounding(
      String digits, RoundingMode mode, DoubleUnaryOperator toWhole) {
    return all(
        strict("decimal" + digits + " -> rounded", arguments -> round(arguments, mode)),
        Overload.onDouble(
            "double" + digits + " -> double", toWhole, arguments -> round(arguments, mode)));
  }

  private static List<Overload> real(String name, DoubleUnaryOperator function) {
    return Overload.onDouble(
        "double -> double",
        function,
        arguments -> checked(name, arguments, function.applyAsDouble(arguments.real(0))));
  }

  private static List<Overload> real2(String name, DoubleBinaryOperator function) {
    return strict(
        "double, double -> double",
        arguments ->
            checked(name, arguments, function.applyAsDouble(arguments.real(0), arguments.real(1))));
  }

  private static List<Overload> exact(UnaryOperator<BigDecimal> function) {
    return strict(
        "decimal -> decimal", arguments -> Decimals.result(function.apply(arguments.decimal(0))));
  }

  private static List<Overload> exact2(BinaryOperator<BigDecimal> function) {
    return strict(
        "decimal, decimal -> decimal",
        arguments -> Decimals.result(function.apply(arguments.decimal(0), arguments.decimal(1))));
  }

  /** NaN comes only from NaN, and infinity only from infinity. */
  private static Value.Real checked(String name, CallArguments arguments, double result) {
    DoublePredicate explains = Double.isNaN(result) ? Double::isNaN : Double::isInfinite;
    if (!Double.isFinite(result)
        && IntStream.range(0, arguments.count()).mapToDouble(arguments::real).noneMatch(explains)) {
      String given =
          arguments.values().stream().map(Coercion::toText).collect(Collectors.joining(", "));
      throw CallArguments.outOfRange(name + " has no finite result for " + given);
    }
    return new Value.Real(result);
  }

  /** NaN stands for a result that is too small for a double, here and in {@link #power}. */
  private static double exp(double exponent) {
    double result = Math.exp(exponent);
    return result == 0 && Double.isFinite(exponent) ? Double.NaN : result;
  }

  private static Value round(CallArguments arguments, RoundingMode mode) {
    long wanted = Math.min(arguments.integer(1, 0), Decimals.MAX_FRACTION_DIGITS);
    int digits = (int) Math.max(-Decimals.MAX_WHOLE_DIGITS - 1, wanted);
    if (!(arguments.get(0) instanceof Value.Real real)) {
      return Decimals.result(rounded(arguments.decimal(0), digits, mode));
    }
    if (!Double.isFinite(real.value())) {
      return real;
    }
    // PostgreSQL rounds a double to the even whole number, and an exact number away from zero.
    return new Value.Real(
        arguments.count() == 1 && mode == RoundingMode.HALF_UP
            ? Math.rint(real.value())
            : rounded(arguments.decimal(0), digits, mode).doubleValue());
  }

  private static BigDecimal rounded(BigDecimal number, int digits, RoundingMode mode) {
    Polling.beforeSteps(number.scale() - digits);
    return digits >= number.scale() ? number : number.setScale(digits, mode);
  }

  /** As in C, and unlike in Java, 1 to any power is 1, and so is -1 to an infinite one. */
  private static Value power(CallArguments arguments) {
    double base = arguments.real(0);
    double exponent = arguments.real(1);
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return new Value.Real(1);
    }
    double result = Math.pow(base, exponent);
    boolean underflows =
        result == 0 && base != 0 && Double.isFinite(base) && Double.isFinite(exponent);
    boolean undefined = base == 0 ? exponent < 0 : base < 0 && Math.floor(exponent) < exponent;
    return checked("power", arguments, underflows || undefined ? Double.NaN : result);
  }

  static BigDecimal divisor(BigDecimal number) {
    if (number.signum() == 0) {
      throw CallArguments.divisionByZero();
    }
    return number;
  }

  private static BigInteger gcd(CallArguments arguments) {
    return BigInteger.valueOf(arguments.integer(0)).gcd(BigInteger.valueOf(arguments.integer(1)));
  }

  private static Value lcm(CallArguments arguments) {
    BigInteger product = arguments.decimal(0).multiply(arguments.decimal(1)).toBigInteger().abs();
    return new Value.Int(
        product.signum() == 0 ? 0 : product.divide(gcd(arguments)).longValueExact());
  }

  private static Value factorial(CallArguments arguments) {
    if (arguments.integer(0) < 0 || arguments.integer(0) > MAX_FACTORIAL) {
      throw CallArguments.outOfRange("factorial takes 0 to " + MAX_FACTORIAL);
    }
    return Value.exact(new BigDecimal(product(1, arguments.integer(0))));
  }

  /** Halving keeps the factors of like size, which is far faster than taking one at a time. */
  private static BigInteger product(long first, long last) {
    long middle = (first + last) / 2;
    return first >= last
        ? BigInteger.valueOf(first)
        : product(first, middle).multiply(product(middle + 1, last));
  }

  private static Value realBucket(CallArguments arguments) {
    double number = arguments.real(0);
    double from = arguments.real(1);
    double to = arguments.real(2);
    long buckets = arguments.integer(3);
    if (buckets <= 0 || from == to || !Double.isFinite(to - from) || Double.isNaN(number)) {
      throw CallArguments.invalid(
          "width_bucket needs different finite bounds, a count above 0 and no NaN");
    }
    if (from < to ? number < from : number > from) {
      return new Value.Int(0);
    }
    boolean beyond = from < to ? number >= to : number <= to;
    long before =
        beyond
            ? buckets
            : Math.min((long) (buckets * ((number - from) / (to - from))), buckets - 1);
    return new Value.Int(Math.toIntExact(before + 1));
  }

  private static Value bucket(CallArguments arguments) {
    BigDecimal width = arguments.decimal(2).subtract(arguments.decimal(1));
    BigDecimal buckets = arguments.decimal(3);
    if (buckets.signum() <= 0 || width.signum() == 0) {
      throw CallArguments.invalid("width_bucket needs different bounds and a count above 0");
    }
    BigDecimal offset = arguments.decimal(0).subtract(arguments.decimal(1));
    BigDecimal before = offset.multiply(buckets).divide(width, 0, RoundingMode.FLOOR);
    return new Value.Int(
        before.min(buckets).add(BigDecimal.ONE).max(BigDecimal.ZERO).intValueExact());
  }
}
