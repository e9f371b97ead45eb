package io.herbrand.sql.function.scalar;

import static io.herbrand.sql.function.Overload.strict;

import io.herbrand.sql.function.ArgumentSlopes;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Intervals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;

/** The signatures of the functions and operators on dates, times and intervals. */
public final class TimeOverloads {
  private static final List<String> MOMENTS = List.of("timestamp", "timestamptz");
  private static final List<String> WITH_FIELDS =
      List.of("timestamp", "timestamptz", "date", "time", "interval");

  private TimeOverloads() {}

  public static List<Overload> of(String name) {
    return switch (name) {
      case "+" -> sums();
      case "-" -> differences();
      case "*" ->
          List.of(
              strict(
                  "interval, double -> interval",
                  arguments ->
                      IntervalFunctions.multiply(arguments.interval(0), arguments.real(1))),
              strict(
                  "double, interval -> interval",
                  arguments ->
                      IntervalFunctions.multiply(arguments.interval(1), arguments.real(0))));
      case "/" -> List.of(strict("interval, double -> interval", IntervalFunctions::divide));
      case "extract" -> each(WITH_FIELDS, "text, # -> decimal", TimeFields::part);
      case "date_part" ->
          each(
              WITH_FIELDS,
              "text, # -> double",
              arguments -> Coercion.toType(TimeFields.part(arguments), Type.of(Kind.DOUBLE)));
      case "year", "quarter", "month", "week", "hour", "minute", "second" -> field(name, 0);
      case "dayofmonth" -> field("day", 0);
      case "dayofyear" -> field("doy", 0);
      case "dayofweek" -> field("dow", 1);
      case "date_trunc" ->
          List.of(
              strict(
                  "text, timestamp -> timestamp",
                  arguments ->
                      new Value.Timestamp(
                          TimeFunctions.inEra(
                              TimeFields.truncate(arguments.keyword(0), arguments.moment(1))))),
              strict("text, timestamptz, text? -> timestamptz", TimeFunctions::truncateInZone),
              strict("text, interval -> interval", IntervalFunctions::truncate));
      case "date_bin" -> each(MOMENTS, "interval, #, # -> #", TimeFunctions::bin);
      case "age" -> each(MOMENTS, "#, # -> interval", IntervalFunctions::age);
      case "justify_days" ->
          List.of(strict("interval -> interval", IntervalFunctions::justifyDays));
      case "justify_hours" ->
          List.of(strict("interval -> interval", IntervalFunctions::justifyHours));
      case "justify_interval" ->
          List.of(strict("interval -> interval", IntervalFunctions::justify));
      case "timezone" ->
          List.of(
              strict("text, timestamptz -> timestamp", TimeFunctions::atZone),
                  strict("text, timestamp -> timestamptz", TimeFunctions::atZone),
              strict("interval, timestamptz -> timestamp", TimeFunctions::atZone),
                  strict("interval, timestamp -> timestamptz", TimeFunctions::atZone));
      case "make_date" ->
          List.of(
              strict(
                  "bigint, bigint, bigint -> date",
                  arguments -> new Value.Date(TimeFunctions.date(arguments))));
      case "make_time" -> List.of(strict("bigint, bigint, double -> time", TimeFunctions::time));
      case "make_timestamp" ->
          List.of(
              strict(
                  "bigint, bigint, bigint, bigint, bigint, double -> timestamp",
                  arguments -> new Value.Timestamp(TimeFunctions.timestamp(arguments))));
      case "make_timestamptz" ->
          List.of(
              strict(
                  "bigint, bigint, bigint, bigint, bigint, double, text? -> timestamptz",
                  TimeFunctions::instant));
      case "make_interval" ->
          List.of(
              strict(
                  "bigint?, bigint?, bigint?, bigint?, bigint?, bigint?, double? -> interval",
                  IntervalFunctions::make));
      case "to_char" -> each(WITH_FIELDS, "#, text -> text", DateTimePattern::format);
      case "to_date" -> List.of(strict("text, text -> date", DateTimeScanner::toDate));
      case "to_timestamp" ->
          List.of(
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
    forms.add(strict("date, bigint -> date", ArgumentSlopes.SUM, TimeFunctions::plusDays));
    forms.add(strict("bigint, date -> date", ArgumentSlopes.SUM, TimeFunctions::plusDays));
    for (String type : List.of("timestamp", "timestamptz", "time", "interval")) {
      forms.add(
          strict(
              type + ", interval -> " + type,
              slopesOfShift(type, ArgumentSlopes.SUM),
              arguments -> TimeFunctions.shift(arguments.get(0), arguments.interval(1))));
      forms.add(
          strict(
              "interval, " + type + " -> " + type,
              slopesOfShift(type, ArgumentSlopes.SUM),
              arguments -> TimeFunctions.shift(arguments.get(1), arguments.interval(0))));
    }
    forms.add(
        strict(
            "date, time -> timestamp",
            arguments -> new Value.Timestamp(arguments.moment(0).with(arguments.time(1)))));
    forms.add(
        strict(
            "time, date -> timestamp",
            arguments -> new Value.Timestamp(arguments.moment(1).with(arguments.time(0)))));
    return forms;
  }

  private static List<Overload> differences() {
    List<Overload> forms = new ArrayList<>();
    forms.add(strict("date, bigint -> date", ArgumentSlopes.DIFFERENCE, TimeFunctions::minusDays));
    forms.add(
        strict("date, date -> integer", ArgumentSlopes.DIFFERENCE, TimeFunctions::daysBetween));
    forms.add(strict("interval -> interval", arguments -> Intervals.negate(arguments.interval(0))));
    forms.addAll(
        each(
            List.of("timestamp", "timestamptz", "time"),
            "#, # -> interval",
            IntervalFunctions::between));
    for (String type : List.of("timestamp", "timestamptz", "time", "interval")) {
      forms.add(
          strict(
              type + ", interval -> " + type,
              slopesOfShift(type, ArgumentSlopes.DIFFERENCE),
              arguments ->
                  TimeFunctions.shift(arguments.get(0), Intervals.negate(arguments.interval(1)))));
    }
    return forms;
  }

  private static List<Overload> overlaps() {
    List<Overload> forms = new ArrayList<>();
    for (String type : List.of("timestamp", "timestamptz", "time")) {
      for (String periods :
          List.of(
              "#, #, #, #", "#, interval, #, #", "#, #, #, interval", "#, interval, #, interval")) {
        forms.add(
            Overload.lenient(periods.replace("#", type) + " -> boolean", PeriodOverlap::overlap));
      }
    }
    return forms;
  }

  private static ArgumentSlopes slopesOfShift(String type, ArgumentSlopes amongIntervals) {
    return switch (type) {
      case "interval" -> amongIntervals;
      // A time of day wraps round at midnight.
      case "time" -> ArgumentSlopes.UNKNOWN;
      default -> ArgumentSlopes.MOMENT_AND_INTERVAL;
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
      List<String> types, String signature, ValueFunction.Body body) {
    return types.stream().map(type -> strict(signature.replace("#", type), body)).toList();
  }
}
