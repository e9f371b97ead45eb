package io.herbrand.sql.function;

import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.Set;

/** Dates and times, to the microsecond. Calcite's implementations stop at the millisecond. */
public final class TimeFunctions {
  /** A date or timestamp plus months, which is how a year-month interval is held. */
  public static final ValueFunction PLUS_MONTHS =
      ValueFunction.strict(
          "plus_months",
          arguments -> sameKind(arguments, arguments.moment(0).plusMonths(arguments.integer(1))));

  /** A date, time or timestamp plus milliseconds, which is how a day-time interval is held. */
  public static final ValueFunction PLUS_MILLISECONDS =
      ValueFunction.strict("plus_milliseconds", TimeFunctions::plusMilliseconds);

  private static final long MILLIS_PER_DAY = Duration.ofDays(1).toMillis();
  private static final Set<String> UNITS_OF_TIME = Set.of("hour", "minute", "second", "epoch");

  private TimeFunctions() {}

  /** The date and the days come in either order. */
  static Value plusDays(Arguments arguments) {
    int date = arguments.get(0) instanceof Value.Date ? 0 : 1;
    return date(arguments.moment(date).plusDays(arguments.integer(1 - date)));
  }

  static Value minusDays(Arguments arguments) {
    return date(arguments.moment(0).minusDays(arguments.integer(1)));
  }

  static Value daysBetween(Arguments arguments) {
    return new Value.Int(ChronoUnit.DAYS.between(arguments.moment(1), arguments.moment(0)));
  }

  static boolean hasFraction(String unit) {
    return unit.equalsIgnoreCase("second") || unit.equalsIgnoreCase("epoch");
  }

  static Value part(Arguments arguments) {
    String unit = arguments.text(0).toLowerCase(Locale.ROOT);
    if (arguments.get(1) instanceof Value.Time time) {
      if (!UNITS_OF_TIME.contains(unit)) {
        throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "a TIME has no " + unit);
      }
      return part(unit, time.value().atDate(LocalDate.EPOCH));
    }
    return part(unit, arguments.moment(1));
  }

  private static Value part(String unit, LocalDateTime moment) {
    if (hasFraction(unit)) {
      long seconds =
          unit.equals("epoch") ? moment.toEpochSecond(ZoneOffset.UTC) : moment.getSecond();
      return Value.exact(BigDecimal.valueOf(seconds).add(BigDecimal.valueOf(moment.getNano(), 9)));
    }
    return new Value.Int(
        switch (unit) {
          case "century" -> (moment.getYear() + 99) / 100;
          case "decade" -> moment.getYear() / 10;
          case "year" -> moment.getYear();
          case "isoyear" -> moment.get(IsoFields.WEEK_BASED_YEAR);
          case "quarter" -> moment.get(IsoFields.QUARTER_OF_YEAR);
          case "month" -> moment.getMonthValue();
          case "week" -> moment.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR);
          case "day" -> moment.getDayOfMonth();
          case "doy" -> moment.getDayOfYear();
          case "dow" -> moment.getDayOfWeek().getValue() % 7;
          case "isodow" -> moment.getDayOfWeek().getValue();
          case "hour" -> moment.getHour();
          case "minute" -> moment.getMinute();
          default -> throw SourceText.notSupported("extracting the unit " + unit);
        });
  }

  static Value truncate(Arguments arguments) {
    String unit = arguments.text(0).toLowerCase(Locale.ROOT);
    LocalDateTime moment = arguments.moment(1);
    LocalDateTime day = moment.truncatedTo(ChronoUnit.DAYS);
    return new Value.Timestamp(
        switch (unit) {
          case "year" -> day.withDayOfYear(1);
          case "quarter" -> day.with(IsoFields.DAY_OF_QUARTER, 1);
          case "month" -> day.withDayOfMonth(1);
          case "week" -> day.with(DayOfWeek.MONDAY);
          case "day" -> day;
          case "hour" -> moment.truncatedTo(ChronoUnit.HOURS);
          case "minute" -> moment.truncatedTo(ChronoUnit.MINUTES);
          case "second" -> moment.truncatedTo(ChronoUnit.SECONDS);
          default -> throw SourceText.notSupported("truncating to the unit " + unit);
        });
  }

  private static Value plusMilliseconds(Arguments arguments) {
    Duration interval = Duration.ofMillis(arguments.integer(1));
    if (arguments.get(0) instanceof Value.Time time) {
      return new Value.Time(time.value().plus(interval));
    }
    if (arguments.get(0) instanceof Value.Date && interval.toMillis() % MILLIS_PER_DAY != 0) {
      throw SourceText.notSupported("adding a part of a day to a DATE")
          .withHint("cast the date to TIMESTAMP first");
    }
    return sameKind(arguments, arguments.moment(0).plus(interval));
  }

  private static Value sameKind(Arguments arguments, LocalDateTime moment) {
    return arguments.get(0) instanceof Value.Date
        ? date(moment)
        : Coercion.toType(new Value.Timestamp(moment), Type.of(Kind.TIMESTAMP));
  }

  private static Value date(LocalDateTime moment) {
    return Coercion.toType(new Value.Timestamp(moment), Type.of(Kind.DATE));
  }
}
