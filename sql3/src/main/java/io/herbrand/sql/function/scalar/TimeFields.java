package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Intervals;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.JulianFields;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads single fields of dates, times and intervals for {@code extract}, and clears the smaller
 * ones for {@code date_trunc}.
 */
final class TimeFields {
  static final int MICRO_DIGITS = 6;

  private static final int MONTHS_PER_YEAR = 12;
  private static final BigDecimal SECONDS_PER_YEAR = new BigDecimal("31557600");
  private static final List<String> UNITS =
      List.of(
          "microsecond",
          "millisecond",
          "second",
          "minute",
          "hour",
          "day",
          "week",
          "month",
          "quarter",
          "year",
          "decade",
          "century",
          "millennium");
  private static final Map<Value.Interval, String> BY_LENGTH =
      UNITS.stream()
          .collect(Collectors.toMap(unit -> Intervals.unit(unit).orElseThrow(), unit -> unit));

  private TimeFields() {}

  static Value part(CallArguments arguments) {
    return Value.exact(part(canonical(arguments.keyword(0)), arguments.get(1)));
  }

  static BigDecimal part(String unit, Value value) {
    if (value instanceof Value.Interval interval) {
      return ofInterval(unit, interval);
    }
    if (value instanceof Value.Time time) {
      long micros = time.value().toNanoOfDay() / 1000;
      return unit.equals("epoch")
          ? BigDecimal.valueOf(micros, MICRO_DIGITS)
          : ofClock(unit, micros);
    }
    if (value instanceof Value.TimestampTz
        && Set.of("timezone", "timezone_hour", "timezone_minute").contains(unit)) {
      return BigDecimal.ZERO;
    }
    return ofMoment(unit, CallArguments.moment(value));
  }

  static LocalDateTime truncate(String unit, LocalDateTime moment) {
    LocalDateTime day = moment.truncatedTo(ChronoUnit.DAYS);
    LocalDateTime year = day.withDayOfYear(1);
    return switch (canonical(unit)) {
      case "millennium" -> year.minusYears(Math.floorMod(year.getYear() - 1, 1000));
      case "century" -> year.minusYears(Math.floorMod(year.getYear() - 1, 100));
      case "decade" -> year.minusYears(Math.floorMod(year.getYear(), 10));
      case "year" -> year;
      case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
      case "month" -> day.withDayOfMonth(1);
      case "week" -> day.with(DayOfWeek.MONDAY);
      case "day" -> day;
      case "hour" -> moment.truncatedTo(ChronoUnit.HOURS);
      case "minute" -> moment.truncatedTo(ChronoUnit.MINUTES);
      case "second" -> moment.truncatedTo(ChronoUnit.SECONDS);
      case "millisecond" -> moment.truncatedTo(ChronoUnit.MILLIS);
      case "microsecond" -> moment;
      default -> throw unknownUnit(unit);
    };
  }

  static HerbrandException unknownUnit(String unit) {
    return CallArguments.invalid("the unit " + unit + " does not apply to this value")
        .withHint("units are such as year, month, day, hour, minute and second");
  }

  /** The one name of a unit that has several, such as {@code mins}. */
  private static String canonical(String unit) {
    return Intervals.unit(unit).map(BY_LENGTH::get).orElse(unit);
  }

  private static BigDecimal ofMoment(String unit, LocalDateTime moment) {
    long micros = moment.toLocalTime().toNanoOfDay() / 1000;
    return switch (unit) {
      case "epoch" ->
          BigDecimal.valueOf(moment.with(LocalTime.MIN).toEpochSecond(ZoneOffset.UTC))
              .add(BigDecimal.valueOf(micros, MICRO_DIGITS));
      case "julian" ->
          BigDecimal.valueOf(moment.getLong(JulianFields.JULIAN_DAY))
              .add(
                  BigDecimal.valueOf(micros)
                      .divide(BigDecimal.valueOf(Intervals.MICROS_PER_DAY), MathContext.DECIMAL64));
      case "millennium" -> new BigDecimal((moment.getYear() + 999) / 1000);
      case "century" -> new BigDecimal((moment.getYear() + 99) / 100);
      case "decade" -> new BigDecimal(moment.getYear() / 10);
      case "year" -> new BigDecimal(moment.getYear());
      case "isoyear" -> new BigDecimal(moment.get(IsoFields.WEEK_BASED_YEAR));
      case "quarter" -> new BigDecimal(moment.get(IsoFields.QUARTER_OF_YEAR));
      case "month" -> new BigDecimal(moment.getMonthValue());
      case "week" -> new BigDecimal(moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case "day" -> new BigDecimal(moment.getDayOfMonth());
      case "doy" -> new BigDecimal(moment.getDayOfYear());
      case "dow" -> new BigDecimal(moment.getDayOfWeek().getValue() % 7);
      case "isodow" -> new BigDecimal(moment.getDayOfWeek().getValue());
      default -> ofClock(unit, micros);
    };
  }

  private static BigDecimal ofInterval(String unit, Value.Interval interval) {
    int years = interval.months() / MONTHS_PER_YEAR;
    int months = interval.months() % MONTHS_PER_YEAR;
    return switch (unit) {
      case "epoch" ->
          new BigDecimal(
                  Intervals.span(new Value.Interval(months, interval.days(), interval.micros())),
                  MICRO_DIGITS)
              .add(SECONDS_PER_YEAR.multiply(new BigDecimal(years)));
      case "millennium" -> new BigDecimal(years / 1000);
      case "century" -> new BigDecimal(years / 100);
      case "decade" -> new BigDecimal(years / 10);
      case "year" -> new BigDecimal(years);
      case "quarter" -> new BigDecimal(months / 3 + 1);
      case "month" -> new BigDecimal(months);
      case "day" -> new BigDecimal(interval.days());
      default -> ofClock(unit, interval.micros());
    };
  }

  private static BigDecimal ofClock(String unit, long micros) {
    long ofMinute = micros % Intervals.MICROS_PER_MINUTE;
    return switch (unit) {
      case "hour" -> BigDecimal.valueOf(micros / Intervals.MICROS_PER_HOUR);
      case "minute" ->
          BigDecimal.valueOf(micros % Intervals.MICROS_PER_HOUR / Intervals.MICROS_PER_MINUTE);
      case "second" -> BigDecimal.valueOf(ofMinute, MICRO_DIGITS);
      case "millisecond" -> BigDecimal.valueOf(ofMinute, 3);
      case "microsecond" -> BigDecimal.valueOf(ofMinute);
      default -> throw unknownUnit(unit);
    };
  }
}
