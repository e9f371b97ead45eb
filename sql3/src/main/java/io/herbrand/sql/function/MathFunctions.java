package io.herbrand.sql.function;

import static io.herbrand.sql.function.Form.changing;
import static io.herbrand.sql.function.Form.strict;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions on numbers. */
final class MathFunctions {
  private static final int MAX_ROUNDING_DIGITS = 2000;
  private static final int MAX_EXACT_EXPONENT = 1000;
  private static final int MAX_FACTORIAL = 400;

  private MathFunctions() {}

  static List<Form> forms(String name) {
    return switch (name) {
      case "round" -> rounding(", bigint?", RoundingMode.HALF_UP, Math::rint);
      case "trunc", "truncate" ->
          rounding(", bigint?", RoundingMode.DOWN, number -> number - number % 1);
      case "floor" -> rounding("", RoundingMode.FLOOR, Math::floor);
      case "ceil", "ceiling" -> rounding("", RoundingMode.CEILING, Math::ceil);
      case "sign" ->
          List.of(
              strict(
                  "decimal -> rounded", arguments -> new Value.Int(arguments.decimal(0).signum())),
              real(name, Math::signum));
      case "power", "pow", "^" ->
          List.of(
              real2(name, Math::pow), strict("decimal, decimal -> decimal", MathFunctions::power));
      case "sqrt" ->
          List.of(real(name, Math::sqrt), strict("decimal -> decimal", MathFunctions::exactRoot));
      case "exp" -> alsoExact(name, Math::exp);
      case "ln" -> alsoExact(name, Math::log);
      case "log10" -> alsoExact(name, Math::log10);
      case "log" ->
          Stream.concat(
                  forms("log10").stream(),
                  Stream.of(strict("decimal, decimal -> decimal", MathFunctions::logarithm)))
              .toList();
      case "cbrt" -> List.of(real(name, Math::cbrt));
      case "sin" -> List.of(real(name, Math::sin));
      case "cos" -> List.of(real(name, Math::cos));
      case "tan" -> List.of(real(name, Math::tan));
      case "cot" -> List.of(real(name, angle -> 1 / Math.tan(angle)));
      case "asin" -> List.of(real(name, Math::asin));
      case "acos" -> List.of(real(name, Math::acos));
      case "atan" -> List.of(real(name, Math::atan));
      case "atan2" -> List.of(real2(name, Math::atan2));
      case "sinh" -> List.of(real(name, Math::sinh));
      case "cosh" -> List.of(real(name, Math::cosh));
      case "tanh" -> List.of(real(name, Math::tanh));
      case "degrees" -> List.of(real(name, Math::toDegrees));
      case "radians" -> List.of(real(name, Math::toRadians));
      case "pi" -> List.of(strict("-> double", arguments -> new Value.Real(Math.PI)));
      case "div" ->
          List.of(
              strict(
                  "decimal, decimal -> decimal",
                  arguments ->
                      Value.exact(
                          arguments
                              .decimal(0)
                              .divideToIntegralValue(divisor(arguments.decimal(1))))));
      case "gcd" ->
          List.of(
              strict(
                  "bigint, bigint -> bigint",
                  arguments -> new Value.Int(gcd(arguments).longValueExact())));
      case "lcm" -> List.of(strict("bigint, bigint -> bigint", MathFunctions::lcm));
      case "factorial" -> List.of(strict("bigint -> rounded", MathFunctions::factorial));
      case "width_bucket" ->
          List.of(
              strict("decimal, decimal, decimal, bigint -> integer", MathFunctions::bucket),
              strict("double, double, double, bigint -> integer", MathFunctions::bucket));
      case "random", "rand" ->
          List.of(
              changing(
                  "-> double",
                  (row, dictionary) ->
                      dictionary.encodeDouble(ThreadLocalRandom.current().nextDouble())));
      case "to_char" ->
          List.of(
              strict("decimal, text -> text", NumberPicture::format),
              strict("double, text -> text", NumberPicture::format));
      case "to_number" -> List.of(strict("text, text -> decimal", NumberPicture::parse));
      default -> List.of();
    };
  }

  private static List<Form> rounding(
      String digits, RoundingMode mode, DoubleUnaryOperator toWhole) {
    return List.of(
        strict("decimal" + digits + " -> rounded", arguments -> round(arguments, mode)),
        Form.onDouble(
            "double" + digits + " -> double", toWhole, arguments -> round(arguments, mode)));
  }

  private static Form real(String name, DoubleUnaryOperator function) {
    return Form.onDouble(
        "double -> double",
        function,
        arguments -> checked(name, arguments, function.applyAsDouble(arguments.real(0))));
  }

  private static Form real2(String name, DoubleBinaryOperator function) {
    return strict(
        "double, double -> double",
        arguments ->
            checked(name, arguments, function.applyAsDouble(arguments.real(0), arguments.real(1))));
  }

  /** A DECIMAL gives a DECIMAL, as in PostgreSQL, though with the digits of a double. */
  private static List<Form> alsoExact(String name, DoubleUnaryOperator function) {
    return List.of(
        real(name, function),
        strict(
            "decimal -> decimal",
            arguments ->
                exact(checked(name, arguments, function.applyAsDouble(arguments.real(0))))));
  }

  private static Value exact(Value.Real real) {
    return Value.exact(BigDecimal.valueOf(real.value()));
  }

  /** NaN and infinity come only from NaN and infinity. */
  private static Value.Real checked(String name, Arguments arguments, double result) {
    if (!Double.isFinite(result)
        && IntStream.range(0, arguments.count())
            .allMatch(i -> Double.isFinite(arguments.real(i)))) {
      String given =
          arguments.values().stream().map(Coercion::toText).collect(Collectors.joining(", "));
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE, name + " has no finite result for " + given);
    }
    return new Value.Real(result);
  }

  private static Value round(Arguments arguments, RoundingMode mode) {
    long wanted = arguments.count() > 1 ? arguments.integer(1) : 0;
    int digits = (int) Math.max(-MAX_ROUNDING_DIGITS, Math.min(wanted, MAX_ROUNDING_DIGITS));
    if (!(arguments.get(0) instanceof Value.Real real)) {
      return Value.exact(arguments.decimal(0).setScale(digits, mode));
    }
    if (!Double.isFinite(real.value())) {
      return real;
    }
    // PostgreSQL rounds a double to the even whole number, and an exact number away from zero.
    return new Value.Real(
        arguments.count() == 1 && mode == RoundingMode.HALF_UP
            ? Math.rint(real.value())
            : BigDecimal.valueOf(real.value()).setScale(digits, mode).doubleValue());
  }

  private static Value power(Arguments arguments) {
    Value.Real near = checked("power", arguments, Math.pow(arguments.real(0), arguments.real(1)));
    if (near.value() != 0
        && arguments.get(1) instanceof Value.Int whole
        && Math.abs(arguments.real(1)) <= MAX_EXACT_EXPONENT) {
      return Value.exact(arguments.decimal(0).pow((int) whole.value(), MathContext.DECIMAL128));
    }
    return exact(near);
  }

  private static Value exactRoot(Arguments arguments) {
    if (arguments.decimal(0).signum() < 0) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE, "sqrt has no finite result for " + arguments.get(0));
    }
    return Value.exact(arguments.decimal(0).sqrt(MathContext.DECIMAL64));
  }

  /** The last digit is rounded away, so that an exact power gives a whole number. */
  private static Value logarithm(Arguments arguments) {
    double base = checked("log", arguments, Math.log(arguments.real(0))).value();
    double result = checked("log", arguments, Math.log(arguments.real(1)) / base).value();
    return Value.exact(BigDecimal.valueOf(result).round(new MathContext(15)));
  }

  static BigDecimal divisor(BigDecimal number) {
    if (number.signum() == 0) {
      throw new HerbrandException(ErrorCode.DIVISION_BY_ZERO, "division by zero");
    }
    return number;
  }

  private static BigInteger gcd(Arguments arguments) {
    return BigInteger.valueOf(arguments.integer(0)).gcd(BigInteger.valueOf(arguments.integer(1)));
  }

  private static Value lcm(Arguments arguments) {
    BigInteger product = arguments.decimal(0).multiply(arguments.decimal(1)).toBigInteger().abs();
    return new Value.Int(
        product.signum() == 0 ? 0 : product.divide(gcd(arguments)).longValueExact());
  }

  private static Value factorial(Arguments arguments) {
    if (arguments.integer(0) < 0 || arguments.integer(0) > MAX_FACTORIAL) {
      throw new HerbrandException(ErrorCode.OUT_OF_RANGE, "factorial takes 0 to " + MAX_FACTORIAL);
    }
    return Value.exact(
        IntStream.rangeClosed(1, (int) arguments.integer(0))
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ONE, BigDecimal::multiply));
  }

  private static Value bucket(Arguments arguments) {
    BigDecimal width = arguments.decimal(2).subtract(arguments.decimal(1));
    BigDecimal buckets = arguments.decimal(3);
    if (buckets.signum() <= 0 || width.signum() == 0) {
      throw Library.invalid("width_bucket needs different bounds and a count above 0");
    }
    BigDecimal before =
        arguments
            .decimal(0)
            .subtract(arguments.decimal(1))
            .multiply(buckets)
            .divide(width, 0, RoundingMode.FLOOR);
    return new Value.Int(
        before.min(buckets).add(BigDecimal.ONE).max(BigDecimal.ZERO).intValueExact());
  }
}
