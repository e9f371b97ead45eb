package io.herbrand.storage.value;

import java.math.BigInteger;
import java.time.LocalTime;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;

/** Intervals as PostgreSQL writes them, and the sums and multiples of intervals. */
public final class Intervals {
  public static final long MICROS_PER_SECOND = 1_000_000;
  public static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
  public static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;
  public static final long MICROS_PER_DAY = 24 * MICROS_PER_HOUR;

  /** The length of a month where intervals are compared or divided. */
  public static final int DAYS_PER_MONTH = 30;

  public static final Value.Interval ZERO = new Value.Interval(0, 0, 0);

  private static final int SECONDS_PER_DAY = 86_400;

  private Intervals() {}

  /** One of a unit, under any of PostgreSQL's names for it, in lower case. */
  public static Optional<Value.Interval> unit(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "millennium", "millennia", "millenniums", "mil", "mils" ->
              new Value.Interval(12_000, 0, 0);
          case "century", "centuries", "c", "cent" -> new Value.Interval(1200, 0, 0);
          case "decade", "decades", "dec", "decs" -> new Value.Interval(120, 0, 0);
          case "year", "years", "yr", "yrs", "y" -> new Value.Interval(12, 0, 0);
          case "quarter", "quarters", "qtr" -> new Value.Interval(3, 0, 0);
          case "month", "months", "mon", "mons" -> new Value.Interval(1, 0, 0);
          case "week", "weeks", "w" -> new Value.Interval(0, 7, 0);
          case "day", "days", "d" -> new Value.Interval(0, 1, 0);
          case "hour", "hours", "hr", "hrs", "h" -> new Value.Interval(0, 0, MICROS_PER_HOUR);
          case "minute", "minutes", "min", "mins", "m" ->
              new Value.Interval(0, 0, MICROS_PER_MINUTE);
          case "second", "seconds", "sec", "secs", "s" ->
              new Value.Interval(0, 0, MICROS_PER_SECOND);
          case "millisecond", "milliseconds", "msec", "msecs", "ms" ->
              new Value.Interval(0, 0, 1000);
          case "microsecond", "microseconds", "usec", "usecs", "us" -> new Value.Interval(0, 0, 1);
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
    return times(interval, -1);
  }

  public static Value.Interval times(Value.Interval interval, long factor) {
    return new Value.Interval(
        Math.toIntExact(Math.multiplyExact(factor, interval.months())),
        Math.toIntExact(Math.multiplyExact(factor, interval.days())),
        Math.multiplyExact(factor, interval.micros()));
  }

  /**
   * Multiplies or divides each field. A fraction of a month spills into the days and one of a day
   * into the time, both to six digits and in doubles, as in PostgreSQL.
   */
  public static Value.Interval scale(Value.Interval interval, DoubleUnaryOperator change) {
    double months = change.applyAsDouble(interval.months());
    double days = change.applyAsDouble(interval.days());
    double spilledDays = toSixDigits(months % 1 * DAYS_PER_MONTH);
    double seconds = toSixDigits((days % 1 + spilledDays - (int) spilledDays) * SECONDS_PER_DAY);
    double micros =
        change.applyAsDouble((double) interval.micros())
            + seconds % SECONDS_PER_DAY * MICROS_PER_SECOND;
    return new Value.Interval(
        Math.toIntExact(whole(months)),
        Math.toIntExact(whole(days) + (int) spilledDays + (int) (seconds / SECONDS_PER_DAY)),
        whole(Math.rint(micros)));
  }

  private static double toSixDigits(double number) {
    return Math.rint(number * MICROS_PER_SECOND) / MICROS_PER_SECOND;
  }

  private static long whole(double number) {
    if (Double.isNaN(number) || Math.abs(number) >= 0x1p63) {
      throw new ArithmeticException("overflow");
    }
    return (long) number;
  }

  /** Drops what is finer than a unit. The fields stay apart, so 36 hours have no whole day. */
  public static Value.Interval truncate(Value.Interval interval, Value.Interval unit) {
    if (unit.months() > 0) {
      return new Value.Interval(interval.months() / unit.months() * unit.months(), 0, 0);
    }
    long micros = unit.days() > 0 ? 0 : interval.micros() / unit.micros() * unit.micros();
    return new Value.Interval(interval.months(), interval.days(), micros);
  }

  /** The microseconds by which intervals are ordered. */
  public static BigInteger span(Value.Interval interval) {
    return BigInteger.valueOf((long) interval.months() * DAYS_PER_MONTH + interval.days())
        .multiply(BigInteger.valueOf(MICROS_PER_DAY))
        .add(BigInteger.valueOf(interval.micros()));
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
      text.add(sign + (hours < 10 ? "0" : "") + hours + DateTimeText.print(rest).substring(2));
    }
    return text.toString();
  }
}
