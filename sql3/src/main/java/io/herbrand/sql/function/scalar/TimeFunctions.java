package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.FunctionTrait.ADDS_INTERVALS;
import static io.herbrand.sql.function.FunctionTrait.DIFFERENCE;
import static io.herbrand.sql.function.FunctionTrait.MOVES_MOMENT;
import static io.herbrand.sql.function.FunctionTrait.READS_UNIT;
import static io.herbrand.sql.function.FunctionTrait.SCALES_INTERVAL;
import static io.herbrand.sql.function.FunctionTrait.SUM;
import static io.herbrand.sql.function.Overload.all;
import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Intervals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Zones;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The family of scalar functions and operators on dates, times and intervals. An instant is worked
 * on as its time in UTC.
 */
public final class TimeFunctions {
  static final int MAX_YEAR = 9999;

  private static final Pattern OFFSET = Pattern.compile("(?i)(?:UTC|GMT)?([+-][\\d:]+)");

  private static final int SECONDS_PER_MINUTE = 60;
  private static final int MINUTES_PER_HOUR = 60;
  private static final LocalDateTime ROUNDING_ORIGIN = LocalDateTime.of(2000, 1, 1, 0, 0);

  private static final List<String> MOMENTS = List.of("timestamp", "timestamptz");
  private static final List<String> WITH_CLOCK = List.of("timestamp", "timestamptz", "time");
  private static final List<String> SHIFTED =
      List.of("timestamp", "timestamptz", "time", "interval");
  private static final List<String> WITH_FIELDS =
      List.of("timestamp", "timestamptz", "date", "time", "interval");

  static final String NAMES =
      """
      age, date_bin, date_part, date_trunc, dayofmonth, dayofweek, dayofyear, extract, hour,
      justify_days, justify_hours, justify_interval, make_date, make_interval, make_time,
      make_timestamp, make_timestamptz, minute, month, overlaps, quarter, second, timestampadd,
      timestampdiff, timezone, to_char, to_date, to_timestamp, week, year, *, +, -, /
      """;

  private TimeFunctions() {}

  static List<Overload> overloads(String name) {
    return switch (name) {
      case "+" -> sums();
      case "-" -> differences();
      case "*" ->
          all(
              strict("interval, double -> interval", IntervalFunctions::multiply, SCALES_INTERVAL),
              strict("double, interval -> interval", IntervalFunctions::multiply, SCALES_INTERVAL));
      case "/" ->
          strict("interval, double -> interval", IntervalFunctions::divide, SCALES_INTERVAL);
      case "extract" -> each(WITH_FIELDS, "text, # -> decimal", TimeFields::part, READS_UNIT);
      case "date_part" ->
          each(
              WITH_FIELDS,
              "text, # -> double",
              arguments -> Coercion.toType(TimeFields.part(arguments), Type.of(Kind.DOUBLE)),
              READS_UNIT);
      case "year", "quarter", "month", "week", "hour", "minute", "second" -> field(name, 0);
      case "dayofmonth" -> field("day", 0);
      case "dayofyear" -> field("doy", 0);
      case "dayofweek" -> field("dow", 1);
      case "date_trunc" ->
          all(
              strict("text, timestamp -> timestamp", TimeFunctions::truncate, READS_UNIT),
              strict("text, timestamptz, text? -> timestamptz", TimeFunctions::truncateInZone),
              strict("text, interval -> interval", IntervalFunctions::truncate));
      case "date_bin" -> each(MOMENTS, "interval, #, # -> #", TimeFunctions::bin);
      case "age" -> each(MOMENTS, "#, # -> interval", IntervalFunctions::age);
      case "justify_days" -> strict("interval -> interval", IntervalFunctions::justifyDays);
      case "justify_hours" -> strict("interval -> interval", IntervalFunctions::justifyHours);
      case "justify_interval" -> strict("interval -> interval", IntervalFunctions::justify);
      case "timezone" ->
          all(
              strict("text, timestamptz -> timestamp", TimeFunctions::atZone),
              strict("text, timestamp -> timestamptz", TimeFunctions::atZone),
              strict("interval, timestamptz -> timestamp", TimeFunctions::atZone),
              strict("interval, timestamp -> timestamptz", TimeFunctions::atZone));
      case "make_date" ->
          strict("bigint, bigint, bigint -> date", arguments -> new Value.Date(date(arguments)));
      case "make_time" -> strict("bigint, bigint, double -> time", TimeFunctions::time);
      case "make_timestamp" ->
          strict(
              "bigint, bigint, bigint, bigint, bigint, double -> timestamp",
              arguments -> new Value.Timestamp(timestamp(arguments)));
      case "make_timestamptz" ->
          strict(
              "bigint, bigint, bigint, bigint, bigint, double, text? -> timestamptz",
              TimeFunctions::instant);
      case "make_interval" ->
          strict(
              "bigint?, bigint?, bigint?, bigint?, bigint?, bigint?, double? -> interval",
              IntervalFunctions::make);
      case "to_char" -> each(WITH_FIELDS, "#, text -> text", DateTimePattern::format);
      case "to_date" -> strict("text, text -> date", DateTimeScanner::toDate);
      case "to_timestamp" ->
          all(
              strict("text, text -> timestamptz", DateTimeScanner::toTimestamp),
              strict("double -> timestamptz", TimeFunctions::fromEpoch));
      case "overlaps" -> overlaps();
      case "timestampadd" -> each(MOMENTS, "text, bigint, # -> #", TimeFunctions::addUnits);
      case "timestampdiff" -> each(MOMENTS, "text, #, # -> bigint", TimeFunctions::unitsBetween);
      default -> List.of();
    };
  }

  private static List<Overload> sums() {
    List<Overload> forms = new ArrayList<>();
    forms.addAll(strict("date, bigint -> date", TimeFunctions::plusDays, SUM));
    forms.addAll(strict("bigint, date -> date", TimeFunctions::plusDays, SUM));
    for (String type : SHIFTED) {
      forms.addAll(shifting("#, interval", type, TimeFunctions::plusInterval, SUM));
      forms.addAll(shifting("interval, #", type, TimeFunctions::plusInterval, SUM));
    }
    forms.addAll(strict("date, time -> timestamp", TimeFunctions::atTime));
    forms.addAll(strict("time, date -> timestamp", TimeFunctions::atTime));
    return forms;
  }

  private static List<Overload> differences() {
    List<Overload> forms = new ArrayList<>();
    forms.addAll(strict("date, bigint -> date", TimeFunctions::minusDays, DIFFERENCE));
    forms.addAll(strict("date, date -> integer", TimeFunctions::daysBetween, DIFFERENCE));
    forms.addAll(strict("interval -> interval", IntervalFunctions::negate, ADDS_INTERVALS));
    forms.addAll(each(WITH_CLOCK, "#, # -> interval", IntervalFunctions::between));
    ValueFunction.Body minusInterval =
        arguments -> shift(arguments.get(0), Intervals.negate(arguments.interval(1)));
    SHIFTED.forEach(type -> forms.addAll(shifting("#, interval", type, minusInterval, DIFFERENCE)));
    return forms;
  }

  private static List<Overload> overlaps() {
    List<Overload> forms = new ArrayList<>();
    for (String type : WITH_CLOCK) {
      for (String periods :
          List.of(
              "#, #, #, #", "#, interval, #, #", "#, #, #, interval", "#, interval, #, interval")) {
        forms.addAll(
            Overload.lenient(periods.replace("#", type) + " -> boolean", PeriodOverlap::overlap));
      }
    }
    return forms;
  }

  /** The form that moves a value of a type, which stands for {@code #}, by an interval. */
  private static List<Overload> shifting(
      String parameters, String type, ValueFunction.Body body, FunctionTrait amongIntervals) {
    String signature = parameters.replace("#", type) + " -> " + type;
    return switch (type) {
      case "interval" -> strict(signature, body, amongIntervals, ADDS_INTERVALS);
      // A time of day wraps round at midnight.
      case "time" -> strict(signature, body);
      default -> strict(signature, body, MOVES_MOMENT);
    };
  }

  /** JDBC's functions for single fields, which are whole numbers. */
  private static List<Overload> field(String unit, int offset) {
    return each(
        WITH_FIELDS,
        "# -> integer",
        arguments -> new Value.Int(TimeFields.part(unit, arguments.get(0)).longValue() + offset));
  }

  /** One form for each type, which stands in the place of {@code #}. */
  private static List<Overload> each(
      List<String> types, String signature, ValueFunction.Body body, FunctionTrait... traits) {
    return types.stream()
        .flatMap(type -> strict(signature.replace("#", type), body, traits).stream())
        .toList();
  }

  /** A date, time, timestamp or interval plus an interval. A date becomes a timestamp. */
  public static Value shift(Value value, Value.Interval interval) {
    if (value instanceof Value.Interval other) {
      return Intervals.plus(other, interval);
    }
    if (value instanceof Value.Time time) {
      return new Value.Time(time.value().plus(interval.micros(), ChronoUnit.MICROS));
    }
    LocalDateTime moment =
        CallArguments.moment(value).plusMonths(interval.months()).plusDays(interval.days());
    return like(value, moment.plus(interval.micros(), ChronoUnit.MICROS));
  }

  /** The operands come in either order, here and in the next two sums. */
  private static Value plusInterval(CallArguments arguments) {
    int interval = arguments.get(1) instanceof Value.Interval ? 1 : 0;
    return shift(arguments.get(1 - interval), arguments.interval(interval));
  }

  private static Value atTime(CallArguments arguments) {
    int date = arguments.get(0) instanceof Value.Date ? 0 : 1;
    return new Value.Timestamp(arguments.moment(date).with(arguments.time(1 - date)));
  }

  private static Value plusDays(CallArguments arguments) {
    int date = arguments.get(0) instanceof Value.Date ? 0 : 1;
    return new Value.Date(
        inEra(arguments.moment(date).plusDays(arguments.integer(1 - date))).toLocalDate());
  }

  private static Value minusDays(CallArguments arguments) {
    return new Value.Date(inEra(arguments.moment(0).minusDays(arguments.integer(1))).toLocalDate());
  }

  private static Value daysBetween(CallArguments arguments) {
    return new Value.Int(ChronoUnit.DAYS.between(arguments.moment(1), arguments.moment(0)));
  }

  private static Value addUnits(CallArguments arguments) {
    return shift(arguments.get(2), Intervals.times(unit(arguments), arguments.integer(1)));
  }

  /** The whole units from the second argument to the third. */
  private static Value unitsBetween(CallArguments arguments) {
    Value.Interval unit = unit(arguments);
    return new Value.Int(
        unit.months() > 0
            ? ChronoUnit.MONTHS.between(arguments.moment(1), arguments.moment(2)) / unit.months()
            : ChronoUnit.MICROS.between(arguments.moment(1), arguments.moment(2))
                / Intervals.span(unit).longValue());
  }

  private static Value bin(CallArguments arguments) {
    long stride = Intervals.span(arguments.interval(0)).longValueExact();
    if (arguments.interval(0).months() != 0 || stride <= 0) {
      throw CallArguments.invalid(
          "the stride of date_bin must be positive, and have no months or years");
    }
    long past =
        Math.floorMod(ChronoUnit.MICROS.between(arguments.moment(2), arguments.moment(1)), stride);
    return like(arguments.get(1), arguments.moment(1).minus(past, ChronoUnit.MICROS));
  }

  private static Value truncate(CallArguments arguments) {
    return like(arguments.get(1), TimeFields.truncate(arguments.keyword(0), arguments.moment(1)));
  }

  private static Value truncateInZone(CallArguments arguments) {
    ZoneId zone = zone(arguments, 2);
    ZonedDateTime local = arguments.moment(1).atZone(ZoneOffset.UTC).withZoneSameInstant(zone);
    LocalDateTime start = TimeFields.truncate(arguments.keyword(0), local.toLocalDateTime());
    // A part of a day keeps the offset that the instant had, even where the clocks have changed.
    boolean withinDay = unit(arguments).micros() > 0;
    return inUtc(Zones.toUtc(start, withinDay ? local.getOffset() : zone));
  }

  /** What the zone's clocks show at an instant, or the instant at which they show a timestamp. */
  private static Value atZone(CallArguments arguments) {
    ZoneId zone = zone(arguments, 0);
    return arguments.get(1) instanceof Value.TimestampTz instant
        ? new Value.Timestamp(inEra(LocalDateTime.ofInstant(instant.value(), zone)))
        : inUtc(Zones.toUtc(arguments.moment(1), zone));
  }

  private static LocalDate date(CallArguments arguments) {
    long year = arguments.integer(0);
    if (year < 1 || year > MAX_YEAR) {
      throw CallArguments.outOfRange("the year must be 1 to " + MAX_YEAR);
    }
    return LocalDate.of(
        (int) year, Math.toIntExact(arguments.integer(1)), Math.toIntExact(arguments.integer(2)));
  }

  private static Value time(CallArguments arguments) {
    Duration time = sinceMidnight(arguments, 0);
    if (time.toDays() > 0) {
      throw endOfDay();
    }
    return new Value.Time(LocalTime.MIN.plus(time));
  }

  static HerbrandException endOfDay() {
    return StatementText.notSupported("the time 24:00").withHint("a TIME ends at 23:59:59.999999");
  }

  private static Duration sinceMidnight(CallArguments arguments, int first) {
    long hours = arguments.integer(first);
    long minutes = arguments.integer(first + 1);
    double seconds = arguments.real(first + 2);
    Duration time =
        Duration.ofHours(hours).plusMinutes(minutes).plus(micros(seconds), ChronoUnit.MICROS);
    if (hours < 0
        || minutes < 0
        || minutes >= MINUTES_PER_HOUR
        || seconds < 0
        || seconds > SECONDS_PER_MINUTE
        || time.compareTo(Duration.ofDays(1)) > 0) {
      throw CallArguments.outOfRange("there is no such time of day");
    }
    return time;
  }

  private static LocalDateTime timestamp(CallArguments arguments) {
    return date(arguments).atStartOfDay().plus(sinceMidnight(arguments, 3));
  }

  private static Value instant(CallArguments arguments) {
    boolean offset = arguments.text(6, "").matches("[+-].*");
    return inUtc(
        Zones.toUtc(
            timestamp(arguments), offset ? Zones.named(arguments.text(6)) : zone(arguments, 6)));
  }

  /** PostgreSQL counts from 2000, which decides how the seconds are rounded. */
  private static Value fromEpoch(CallArguments arguments) {
    double seconds = arguments.real(0) - (double) ROUNDING_ORIGIN.toEpochSecond(ZoneOffset.UTC);
    return inUtc(ROUNDING_ORIGIN.plus(micros(seconds), ChronoUnit.MICROS));
  }

  private static Value inUtc(LocalDateTime moment) {
    return new Value.TimestampTz(inEra(moment).toInstant(ZoneOffset.UTC));
  }

  private static LocalDateTime inEra(LocalDateTime moment) {
    if (moment.getYear() < 1) {
      throw CallArguments.outOfRange("a date before the year 1 is out of range");
    }
    return moment;
  }

  static long micros(double seconds) {
    return Decimals.of(new Value.Real(Math.rint(seconds * Intervals.MICROS_PER_SECOND)))
        .longValueExact();
  }

  private static Value like(Value model, LocalDateTime moment) {
    return model instanceof Value.TimestampTz ? inUtc(moment) : new Value.Timestamp(inEra(moment));
  }

  private static Value.Interval unit(CallArguments arguments) {
    return Intervals.unit(arguments.keyword(0))
        .orElseThrow(() -> TimeFields.unknownUnit(arguments.text(0)));
  }

  /**
   * An offset in a text counts westwards, as POSIX and PostgreSQL have it; an interval eastwards.
   */
  private static ZoneId zone(CallArguments arguments, int index) {
    if (index >= arguments.count()) {
      return ZoneOffset.UTC;
    }
    try {
      if (arguments.get(index) instanceof Value.Interval offset) {
        return ZoneOffset.ofTotalSeconds(
            Intervals.span(offset)
                .divide(BigInteger.valueOf(Intervals.MICROS_PER_SECOND))
                .intValueExact());
      }
      Matcher offset = OFFSET.matcher(arguments.text(index));
      return offset.matches()
          ? ZoneOffset.ofTotalSeconds(
              -((ZoneOffset) Zones.named(offset.group(1))).getTotalSeconds())
          : Zones.named(arguments.text(index));
    } catch (DateTimeException e) {
      throw CallArguments.invalid("there is no time zone " + arguments.text(index))
          .withHint("write UTC or a name such as Europe/Paris");
    }
  }
}
