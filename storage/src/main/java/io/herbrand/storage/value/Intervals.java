package io.herbrand.storage.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Intervals as PostgreSQL writes and reads them, and the sums and multiples of intervals. */
public final class Intervals {
  public static final long MICROS_PER_SECOND = 1_000_000;
  public static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
  public static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
  public static final long MICROS_PER_DAY = 24 * MICROS_PER_HOUR;

  /** The length of a month where intervals are compared or divided. */
  public static final int DAYS_PER_MONTH = 30;

  public static final Value.Interval ZERO = new Value.Interval(0, 0, 0);

  private static final String NUMBER = "(?:\\d{1,19}(?:\\.\\d{0,19})?|\\.\\d{1,19})";
  private static final Pattern PART =
      Pattern.compile(
          "\\s*(?<sign>[+-]?)\\s*(?:(?<hours>\\d{1,10}):(?<minutes>[0-5]?\\d)"
              + "(?::(?<seconds>[0-5]?\\d(?:\\.\\d{0,19})?))?"
              + "|(?<years>\\d{1,9})-(?<months>1[01]|0?\\d)"
              + ("|(?<amount>" + NUMBER + ")\\s*(?<unit>[a-z]*))(?![\\d.:]),?"));
  private static final Pattern ISO =
      Pattern.compile(
          "p(?=.)(#y)?(#m)?(#w)?(#d)?(?:t(#h)?(#m)?(#s)?)?".replace("#", "-?" + NUMBER));
  private static final List<String> ISO_UNITS = List.of("y", "mon", "w", "d", "h", "m", "s");
  private static final int MICRO_DIGITS = 6;

  private Intervals() {}

  /** One of a unit, under any of PostgreSQL's names for it, in lower case. */
  public static Optional<Value.Interval> unit(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "millennium", "millennia", "millenniums" -> new Value.Interval(12_000, 0, 0);
          case "century", "centuries" -> new Value.Interval(1200, 0, 0);
          case "decade", "decades" -> new Value.Interval(120, 0, 0);
          case "year", "years", "yr", "yrs", "y" -> new Value.Interval(12, 0, 0);
          case "quarter", "quarters" -> new Value.Interval(3, 0, 0);
          case "month", "months", "mon", "mons" -> new Value.Interval(1, 0, 0);
          case "week", "weeks", "w" -> new Value.Interval(0, 7, 0);
          case "day", "days", "d" -> new Value.Interval(0, 1, 0);
          case "hour", "hours", "hr", "hrs", "h" -> new Value.Interval(0, 0, MICROS_PER_HOUR);
          case "minute", "minutes", "min", "mins", "m" ->
              new Value.Interval(0, 0, MICROS_PER_MINUTE);
          case "second", "seconds", "sec", "secs", "s" ->
              new Value.Interval(0, 0, MICROS_PER_SECOND);
          case "millisecond", "milliseconds", "msec", "ms" -> new Value.Interval(0, 0, 1000);
          case "microsecond", "microseconds", "usec", "us" -> new Value.Interval(0, 0, 1);
          default -> null;
        });
  }

  /** The sum, field by field. An overflow is an {@link ArithmeticException}, as in all here. */
  public static Value.Interval plus(Value.Interval left, Value.Interval right) {
    return new Value.Interval(
        Math.addExact(left.months(), right.months()),
        Math.addExact(left.days(), right.days()),
        Math.addExact(left.micros(), right.micros()));
  }

  public static Value.Interval negate(Value.Interval interval) {
    return times(interval, BigDecimal.ONE.negate());
  }

  /**
   * A fraction of a month spills into the days, to six digits as in PostgreSQL, and one of a day
   * into the time.
   */
  public static Value.Interval times(Value.Interval interval, BigDecimal factor) {
    BigDecimal months = product(interval.months(), factor);
    BigDecimal ownDays = product(interval.days(), factor);
    BigDecimal spilledDays =
        product(DAYS_PER_MONTH, months.remainder(BigDecimal.ONE))
            .setScale(MICRO_DIGITS, RoundingMode.HALF_UP);
    BigDecimal rest = ownDays.remainder(BigDecimal.ONE).add(spilledDays.remainder(BigDecimal.ONE));
    BigDecimal micros =
        product(interval.micros(), factor)
            .add(product(MICROS_PER_DAY, rest.remainder(BigDecimal.ONE)));
    return new Value.Interval(
        months.toBigInteger().intValueExact(),
        Math.addExact(
            ownDays.toBigInteger().intValueExact(), spilledDays.intValue() + rest.intValue()),
        micros.setScale(0, RoundingMode.HALF_EVEN).longValueExact());
  }

  /** The microseconds by which intervals are ordered. */
  public static BigInteger span(Value.Interval interval) {
    return BigInteger.valueOf((long) interval.months() * DAYS_PER_MONTH + interval.days())
        .multiply(BigInteger.valueOf(MICROS_PER_DAY))
        .add(BigInteger.valueOf(interval.micros()));
  }

  static Value.Interval parse(String text, Type type) {
    String lower = text.toLowerCase(Locale.ROOT);
    try {
      Matcher iso = ISO.matcher(lower);
      Optional<Value.Interval> read = iso.matches() ? Optional.of(readIso(iso)) : readParts(lower);
      return read.orElseThrow(
          () -> Coercion.invalid(text, type).withHint("write it as in 1 year 2 days 03:04:05"));
    } catch (ArithmeticException e) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE,
          "the interval '" + Coercion.abbreviate(text) + "' is out of range");
    }
  }

  static String print(Value.Interval interval) {
    StringJoiner text = new StringJoiner(" ");
    int[] amounts = {interval.months() / 12, interval.months() % 12, interval.days()};
    String[] units = {" year", " mon", " day"};
    boolean afterNegative = false;
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] != 0) {
        String sign = afterNegative && amounts[i] > 0 ? "+" : "";
        text.add(sign + amounts[i] + units[i] + (amounts[i] == 1 ? "" : "s"));
        afterNegative = amounts[i] < 0;
      }
    }
    long micros = interval.micros();
    if (micros != 0 || text.length() == 0) {
      String sign = micros < 0 ? "-" : afterNegative ? "+" : "";
      long hours = Math.abs(micros / MICROS_PER_HOUR);
      LocalTime rest = LocalTime.ofNanoOfDay(Math.abs(micros % MICROS_PER_HOUR) * 1000);
      text.add(sign + (hours < 10 ? "0" : "") + hours + Temporals.print(rest).substring(2));
    }
    return text.toString();
  }

  /** Rounding undoes the error of a factor such as one third. */
  private static BigDecimal product(long amount, BigDecimal factor) {
    return factor
        .multiply(BigDecimal.valueOf(amount))
        .setScale(3 * MICRO_DIGITS, RoundingMode.HALF_UP);
  }

  private static Value.Interval readIso(Matcher parts) {
    Value.Interval sum = ZERO;
    for (int i = 0; i < ISO_UNITS.size(); i++) {
      String part = parts.group(i + 1);
      if (part != null) {
        sum = plus(sum, amount(part.substring(0, part.length() - 1), ISO_UNITS.get(i)));
      }
    }
    return sum;
  }

  private static Optional<Value.Interval> readParts(String whole) {
    boolean ago = whole.endsWith(" ago");
    String text =
        whole.substring(whole.startsWith("@") ? 1 : 0, whole.length() - (ago ? 4 : 0)).strip();
    Matcher part = PART.matcher(text);
    Value.Interval sum = ZERO;
    int next = 0;
    do {
      if (!part.region(next, text.length()).lookingAt()) {
        return Optional.empty();
      }
      next = part.end();
      Value.Interval size;
      if (part.group("hours") != null) {
        size = plus(amount(part.group("hours"), "h"), amount(part.group("minutes"), "m"));
        size = plus(size, amount(Objects.requireNonNullElse(part.group("seconds"), "0"), "s"));
      } else if (part.group("years") != null) {
        size = plus(amount(part.group("years"), "y"), amount(part.group("months"), "mon"));
      } else {
        // A bare number is days before a time of day, and seconds at the end.
        String bare = next == text.length() ? "s" : text.indexOf(':', next) > 0 ? "d" : "";
        String unit = part.group("unit").isEmpty() ? bare : part.group("unit");
        if (unit(unit).isEmpty()) {
          return Optional.empty();
        }
        size = amount(part.group("amount"), unit);
      }
      sum = plus(sum, part.group("sign").equals("-") ? negate(size) : size);
    } while (next < text.length());
    return Optional.of(ago ? negate(sum) : sum);
  }

  /** A fraction of a year is rounded to months. */
  private static Value.Interval amount(String number, String unit) {
    Value.Interval one = unit(unit).orElseThrow();
    BigDecimal factor = new BigDecimal(number);
    if (one.months() > 1) {
      return new Value.Interval(
          product(one.months(), factor).setScale(0, RoundingMode.HALF_EVEN).intValueExact(), 0, 0);
    }
    return times(one, factor);
  }
}
