package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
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
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a text by a {@link DateTimePattern} for {@code to_date} and {@code to_timestamp}, as
 * leniently as PostgreSQL: any separator matches any other, and what follows the last field is
 * ignored.
 */
final class DateTimeScanner {
  private static final int MAX_DIGITS = 9;

  private static final int PIVOT_YEAR = 2020;

  /** The numeric keys that can only be written. */
  private static final Set<String> UNREADABLE =
      Set.of("Y", "YYY", "I", "IYY", "IDDD", "W", "WW", "CC", "J", "SSSS", "SSSSS");

  private final String text;
  private final String pattern;
  private final Map<String, Integer> fields = new HashMap<>();
  private int next;

  /** Those after the last field, less the characters of the pattern that have taken none. */
  private int skippedBlanks;

  private int fractionDigits = Type.UNBOUNDED;

  private DateTimeScanner(String text, String pattern) {
    this.text = text;
    this.pattern = pattern;
  }

  /** The date that is written, whatever the offset. */
  static Value toDate(CallArguments arguments) {
    return new Value.Date(
        new DateTimeScanner(arguments.text(0), arguments.text(1)).scan().toLocalDate());
  }

  static Value toTimestamp(CallArguments arguments) {
    DateTimeScanner scanner = new DateTimeScanner(arguments.text(0), arguments.text(1));
    Value instant = new Value.TimestampTz(scanner.scan().toInstant());
    return Coercion.toType(instant, TypeNames.time(Kind.TIMESTAMPTZ, scanner.fractionDigits));
  }

  private OffsetDateTime scan() {
    List<DateTimePattern.Item> items = DateTimePattern.items(pattern);
    skipBlanks();
    for (int i = 0; i < items.size() && next < text.length(); i++) {
      DateTimePattern.Item item = items.get(i);
      if (item.key().isEmpty()) {
        skip(item);
      } else {
        boolean packed =
            !item.bare()
                && item.suffix().isEmpty()
                && i + 1 < items.size()
                && DateTimePattern.width(items.get(i + 1).key()) > 0;
        read(item.key(), packed);
        next = Math.min(next + item.suffix().length(), text.length());
        skipBlanks();
      }
    }
    try {
      return date().atTime(time()).atOffset(offset());
    } catch (DateTimeException e) {
      throw misfit().withHint("there is no such day or time of day");
    }
  }

  /** A separator passes over any one separator, and other characters over any one character. */
  private void skip(DateTimePattern.Item literal) {
    for (int character : literal.written().codePoints().toArray()) {
      boolean isSeparator = !literal.bare() && isSeparator(character);
      if (next < text.length() && !isSeparator && skippedBlanks > 0) {
        skippedBlanks--;
      } else if (next < text.length() && (!isSeparator || isSeparator(text.charAt(next)))) {
        next = text.offsetByCodePoints(next, 1);
      } else {
        skippedBlanks--;
      }
    }
  }

  private static boolean isSeparator(int character) {
    return character < 128 && !Character.isLetterOrDigit(character);
  }

  private void skipBlanks() {
    int start = next;
    while (next < text.length() && Character.isWhitespace(text.charAt(next))) {
      next++;
    }
    skippedBlanks = next - start;
  }

  private void set(String field, int value) {
    if (fields.getOrDefault(field, value) != value) {
      throw misfit().withHint("it gives two values for " + field);
    }
    fields.put(field, value);
  }

  private void read(String key, boolean packed) {
    boolean mayHaveTakenSign = skippedBlanks > 0;
    skipBlanks();
    switch (key) {
      case "MONTH", "MON" -> set("MM", numberAmong(Month.values(), key.equals("MON")));
      case "DAY", "DY" -> set("weekday", numberAmong(DayOfWeek.values(), key.equals("DY")));
      case "AM", "PM", "A.M.", "P.M." ->
          set("PM", choice(List.of("A" + key.substring(1), "P" + key.substring(1))));
      case "TZH" -> {
        // A separator in the pattern may have taken the sign, if the text has more of them.
        boolean signed = text.startsWith("+", next) || text.startsWith("-", next);
        next += signed ? 1 : 0;
        set("sign", (signed || mayHaveTakenSign) && text.startsWith("-", next - 1) ? -1 : 1);
        set(key, Integer.parseInt(digits(2)));
      }
      case "FX" -> {}
      default -> {
        int width = DateTimePattern.width(key);
        if (width == 0 || UNREADABLE.contains(key)) {
          throw StatementText.notSupported("reading the pattern " + key);
        }
        number(key, digits(packed ? width : MAX_DIGITS));
      }
    }
  }

  /** Few digits are those after a point, and too many are a count of the unit. */
  private void fraction(String key, String digits) {
    int places = key.equals("MS") ? 3 : TimeFields.MICRO_DIGITS;
    BigDecimal seconds = new BigDecimal(digits).movePointLeft(Math.min(digits.length(), places));
    if (seconds.compareTo(BigDecimal.ONE) >= 0) {
      throw misfit();
    }
    fields.merge("nanos", seconds.movePointRight(MAX_DIGITS).intValue(), Integer::sum);
    if (key.startsWith("FF")) {
      fractionDigits = DateTimePattern.width(key);
    }
  }

  private void number(String key, String digits) {
    int number = Integer.parseInt(digits);
    switch (key) {
      case "YY", "IY" -> set(key + "YY", digits.length() > 3 ? number : nearestYear(number));
      case "HH" -> set("HH12", number);
      case "MS", "US", "FF1", "FF2", "FF3", "FF4", "FF5", "FF6" -> fraction(key, digits);
      default -> set(key, number);
    }
  }

  /** The year nearest to 2020 that ends in these two or three digits. */
  private static int nearestYear(int ending) {
    int cycle = ending < 100 ? 100 : 1000;
    int earliest = PIVOT_YEAR - cycle / 2;
    return earliest + Math.floorMod(ending - earliest, cycle);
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

  /** The number of the month or day whose name, or its first three letters, comes next. */
  private int numberAmong(Enum<?>[] names, boolean shortened) {
    return 1
        + choice(
            Stream.of(names)
                .map(each -> shortened ? each.name().substring(0, 3) : each.name())
                .toList());
  }

  /** The position of the name that comes next in the text. */
  private int choice(List<String> names) {
    for (String name : names) {
      if (text.regionMatches(true, next, name, 0, name.length())) {
        next += name.length();
        return names.indexOf(name);
      }
    }
    throw misfit();
  }

  private LocalDate date() {
    int year = get("IYYY", get("YYYY", 1));
    if (year < 1 || year > TimeFunctions.MAX_YEAR) {
      throw misfit().withHint("the year must be 1 to " + TimeFunctions.MAX_YEAR);
    }
    if (hasAny("IYYY", "IW", "ID") && hasAny("YYYY", "MM", "DD", "DDD", "D")) {
      throw misfit().withHint("do not mix the fields of ISO weeks with those of the calendar");
    }
    if (fields.containsKey("IW")) {
      return LocalDate.of(year, 1, 4)
          .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, get("IW", 1))
          .with(DayOfWeek.of(get("ID", get("weekday", 1))));
    }
    LocalDate ofYear = LocalDate.ofYearDay(year, get("DDD", 1));
    LocalDate date =
        LocalDate.of(year, get("MM", ofYear.getMonthValue()), get("DD", ofYear.getDayOfMonth()));
    if (fields.containsKey("DDD") && !date.equals(ofYear)) {
      throw misfit().withHint("the day of the year is not that day of that month");
    }
    return date;
  }

  private boolean hasAny(String... keys) {
    return Stream.of(keys).anyMatch(fields::containsKey);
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
    return CallArguments.misfit(text, pattern);
  }
}
