package io.herbrand.sql.function;

import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads a text by a {@link TimePicture}, as leniently as PostgreSQL: any separator matches any
 * other, and what follows the last field is ignored.
 */
final class TimeScanner {
  private static final int MAX_DIGITS = 9;

  /** Two-digit years from this one on are in the 20th century. */
  private static final int PIVOT_YEAR = 70;

  private final String text;
  private final String pattern;
  private final Map<String, Integer> fields = new HashMap<>();
  private int next;

  private TimeScanner(String text, String pattern) {
    this.text = text;
    this.pattern = pattern;
  }

  /** The date that is written, whatever the offset. */
  static Value toDate(Arguments arguments) {
    return new Value.Date(
        new TimeScanner(arguments.text(0), arguments.text(1)).scan().toLocalDate());
  }

  static Value toTimestamp(Arguments arguments) {
    return new Value.TimestampTz(
        new TimeScanner(arguments.text(0), arguments.text(1)).scan().toInstant());
  }

  private OffsetDateTime scan() {
    List<TimePicture.Item> items = TimePicture.items(pattern);
    for (int i = 0; i < items.size() && next < text.length(); i++) {
      TimePicture.Item item = items.get(i);
      if (item.key().isEmpty()) {
        skip(item.written());
      } else {
        boolean packed = i + 1 < items.size() && TimePicture.width(items.get(i + 1).key()) > 0;
        read(item.key(), packed);
        next = Math.min(next + item.suffix().length(), text.length());
      }
    }
    try {
      return date().atTime(time()).atOffset(offset());
    } catch (DateTimeException e) {
      throw misfit().withHint("there is no such day or time of day");
    }
  }

  private void skip(String literal) {
    for (int i = 0; i < literal.length() && next < text.length(); i++) {
      if (Character.isLetterOrDigit(literal.charAt(i))
          || !Character.isLetterOrDigit(text.charAt(next))) {
        next++;
      }
    }
  }

  private void read(String key, boolean packed) {
    while (next < text.length() && text.charAt(next) == ' ') {
      next++;
    }
    switch (key) {
      case "MONTH", "MON" ->
          fields.put(
              "MM",
              1 + choice(Stream.of(Month.values()).map(TimePicture::monthName), key.equals("MON")));
      case "DAY", "DY" ->
          choice(Stream.of(DayOfWeek.values()).map(DayOfWeek::name), key.equals("DY"));
      case "AM", "PM", "A.M.", "P.M." ->
          fields.put(
              "PM", choice(Stream.of("A" + key.substring(1), "P" + key.substring(1)), false));
      case "TZH" -> {
        // A separator in the pattern may have taken the sign.
        next += text.startsWith("+", next) || text.startsWith("-", next) ? 1 : 0;
        fields.put("sign", text.startsWith("-", next - 1) ? -1 : 1);
        fields.put(key, Integer.parseInt(digits(2)));
      }
      case "YYYY",
          "IYYY",
          "YY",
          "IY",
          "MM",
          "DD",
          "DDD",
          "IW",
          "ID",
          "D",
          "Q",
          "HH24",
          "HH12",
          "HH",
          "MI",
          "SS",
          "TZM" ->
          number(key, digits(packed ? TimePicture.width(key) : MAX_DIGITS));
      case "MS", "US", "FF1", "FF2", "FF3", "FF4", "FF5", "FF6" ->
          fields.put(
              "nanos",
              new BigDecimal(
                      "." + digits(packed ? TimePicture.width(key) : TimeFields.MICRO_DIGITS))
                  .movePointRight(MAX_DIGITS)
                  .intValue());
      case "FX" -> {}
      default -> throw SourceText.notSupported("reading the pattern " + key);
    }
  }

  private void number(String key, String digits) {
    int number = Integer.parseInt(digits);
    switch (key) {
      case "YY", "IY" ->
          fields.put(
              key + "YY",
              digits.length() > 2 ? number : number + (number < PIVOT_YEAR ? 2000 : 1900));
      case "HH" -> fields.put("HH12", number);
      default -> fields.put(key, number);
    }
  }

  private String digits(int most) {
    int start = next;
    while (next < text.length()
        && next - start < most
        && text.charAt(next) >= '0'
        && text.charAt(next) <= '9') {
      next++;
    }
    if (next == start) {
      throw misfit();
    }
    return text.substring(start, next);
  }

  /** The position of the name that comes next in the text. */
  private int choice(Stream<String> names, boolean shortened) {
    List<String> spelled = names.map(name -> shortened ? name.substring(0, 3) : name).toList();
    for (String name : spelled) {
      if (text.regionMatches(true, next, name, 0, name.length())) {
        next += name.length();
        return spelled.indexOf(name);
      }
    }
    throw misfit();
  }

  private LocalDate date() {
    int year = get("IYYY", get("YYYY", 1));
    if (year < 1 || year > TimeFunctions.MAX_YEAR) {
      throw misfit().withHint("the year must be 1 to " + TimeFunctions.MAX_YEAR);
    }
    if (fields.containsKey("IW")) {
      return LocalDate.of(year, 1, 4)
          .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, get("IW", 1))
          .with(DayOfWeek.of(get("ID", 1)));
    }
    return fields.containsKey("DDD")
        ? LocalDate.ofYearDay(year, get("DDD", 1))
        : LocalDate.of(year, get("MM", 1), get("DD", 1));
  }

  private LocalTime time() {
    int hour = get("HH12", get("HH24", 0));
    if (fields.containsKey("HH12") || fields.containsKey("PM")) {
      if (hour < 1 || hour > 12) {
        throw misfit().withHint("HH counts 1 to 12; write HH24 for the other clock");
      }
      hour = hour % 12 + 12 * get("PM", 0);
    }
    return LocalTime.of(hour, get("MI", 0), get("SS", 0), get("nanos", 0));
  }

  private ZoneOffset offset() {
    return ZoneOffset.ofHoursMinutes(
        get("sign", 1) * get("TZH", 0), get("sign", 1) * get("TZM", 0));
  }

  private int get(String key, int ifAbsent) {
    return fields.getOrDefault(key, ifAbsent);
  }

  private HerbrandException misfit() {
    return new HerbrandException(
        ErrorCode.INVALID_VALUE, "'" + text + "' does not fit the pattern '" + pattern + "'");
  }
}
