package io.herbrand.storage.value;

import io.herbrand.storage.value.Type.Kind;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads, rounds and prints dates and times. The year comes first, since no other order is
 * unambiguous.
 */
final class DateTimeText {
  private static final String DATE =
      "(?<year>(?!0000)\\d{4})(?<mark>[-/])(?<month>\\d\\d?)\\k<mark>(?<day>\\d\\d?)";
  private static final String TIME =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d)(:(?<second>\\d\\d)(\\.(?<fraction>\\d+))?)?";
  private static final Pattern TIME_ALONE = Pattern.compile(TIME);
  private static final Pattern DATE_AND_TIME = Pattern.compile(DATE + "([ T]" + TIME + ")?");
  private static final Pattern WITH_ZONE =
      Pattern.compile("(.*:\\d\\d(?:\\.\\d+)?) ?([+-]\\d\\d?(?::?\\d\\d){0,2}|[A-Za-z][\\w/-]*)");
  private static final int NANO_DIGITS = 9;
  private static final int HALF_MICRO_NANOS = 500;

  private DateTimeText() {}

  /** A date alone stands for its midnight. */
  static LocalDateTime parseTimestamp(String text, Type type) {
    Matcher parts = DATE_AND_TIME.matcher(text);
    if (!parts.matches()) {
      throw Coercion.invalid(text, type)
          .withHint(
              type.kind() == Kind.TIMESTAMPTZ
                  ? "write the year first, as in 2024-12-31 23:59+01"
                  : "write the year first, as in 2024-12-31 or 2024-12-31 23:59; a zone needs TIMESTAMPTZ");
    }
    try {
      LocalDate date = LocalDate.of(part(parts, "year"), part(parts, "month"), part(parts, "day"));
      return date.atTime(time(parts));
    } catch (DateTimeException e) {
      throw Coercion.invalid(text, type).withHint("there is no such day or time of day");
    }
  }

  /** The time in UTC of a text that ends in an offset or a zone, or else is in UTC already. */
  static LocalDateTime parseInUtc(String text, Type type) {
    Matcher parts = WITH_ZONE.matcher(text);
    if (!parts.matches()) {
      return parseTimestamp(text, type);
    }
    LocalDateTime local = parseTimestamp(parts.group(1), type);
    try {
      return Zones.toUtc(local, Zones.named(parts.group(2)));
    } catch (DateTimeException e) {
      throw Coercion.invalid(text, type)
          .withHint("write the zone as in +02, -03:30 or Europe/Paris");
    }
  }

  static LocalTime parseTime(String text, Type type) {
    Matcher parts = TIME_ALONE.matcher(text);
    if (!parts.matches()) {
      throw Coercion.invalid(text, type).withHint("write it as in 23:59 or 23:59:59.25");
    }
    try {
      return time(parts);
    } catch (DateTimeException e) {
      throw Coercion.invalid(text, type).withHint("there is no such time of day");
    }
  }

  /** To the type's precision. As in PostgreSQL, a half rounds away from the start of 2000. */
  static LocalDateTime round(LocalDateTime timestamp, Type type) {
    LocalDateTime exact = timestamp.plusNanos(HALF_MICRO_NANOS).truncatedTo(ChronoUnit.MICROS);
    int unit = unitInNanos(type);
    LocalDateTime later = exact.plusNanos(exact.getYear() < 2000 ? unit / 2 - 1 : unit / 2);
    return later.minusNanos(later.get(ChronoField.NANO_OF_SECOND) % unit);
  }

  /** To the microsecond, and then to the type's precision. */
  static LocalTime round(LocalTime time, Type type) {
    return round(round(time, 2 * HALF_MICRO_NANOS), unitInNanos(type));
  }

  /** The day's last half unit rounds down, because there is no 24:00. */
  private static LocalTime round(LocalTime time, int unitInNanos) {
    LocalTime later = time.plusNanos(unitInNanos / 2);
    LocalTime within = later.isBefore(time) ? time : later;
    return within.minusNanos(within.get(ChronoField.NANO_OF_SECOND) % unitInNanos);
  }

  private static int unitInNanos(Type type) {
    return type.precision() == Type.UNBOUNDED
        ? 2 * HALF_MICRO_NANOS
        : (int) Math.pow(10, NANO_DIGITS - type.precision());
  }

  /** Java marks a year of five digits with a plus. */
  static String print(LocalDate date) {
    return date.toString().replace("+", "");
  }

  static String print(LocalTime time) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
  }

  private static LocalTime time(Matcher parts) {
    String fraction = parts.group("fraction");
    double micros = fraction == null ? 0 : Math.rint(Double.parseDouble("." + fraction) * 1e6);
    // A fraction that rounds to a whole second stays just below it, so that a date keeps its day.
    int nanos = (int) Math.min(micros * 1000, 1e9 - 1);
    return LocalTime.of(part(parts, "hour"), part(parts, "minute"), part(parts, "second"), nanos);
  }

  private static int part(Matcher parts, String name) {
    String digits = parts.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
