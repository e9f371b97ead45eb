package io.herbrand.connectors.csv;

import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites the common spellings of dates and times as SQL's. */
final class DateSpellings {
  /** As in POSIX, years of two digits are those from 1969 to 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  private static final String NAME = "\\p{L}{3,9}";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final String REST = "(?:(?:T|,? +)(\\d\\d?:.*))?";
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{4}|\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d?)" + REST);
  private static final Pattern SPACED =
      Pattern.compile("^(\\d{4}|\\d\\d?(?=.{4,6}\\d{4}))\\. (\\d\\d?)\\. (\\d{4}|\\d\\d?)\\.?");
  private static final Pattern WEEKDAY =
      Pattern.compile(
          "(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?,? "
              + "|(?:(?:Mon|Diens|Donners|Frei|Sams|Sonn)tag|Mittwoch),? "
              + "|(?:(?:lun|mar|mercre|jeu|vendre|same)di|dimanche) ");
  private static final Pattern DAY_AND_NAME =
      Pattern.compile("(\\d\\d?)(?:\\.|st|nd|rd|th)?[- /]?(" + NAME + ")[.,]?[- /]?" + YEAR + REST);
  private static final Pattern NAME_AND_DAY =
      Pattern.compile("(" + NAME + ")\\.?[- ](\\d\\d?)(?:st|nd|rd|th)?,?[- ]" + YEAR + REST);
  private static final Pattern TWELVE_HOURS =
      Pattern.compile("(0?[1-9]|1[0-2])(:[\\d:.]+)[ \u00A0\u202F]?([AaPp])[Mm]( .+)?");

  /** In English, German and French. No spelling stands for two months. */
  private static final Map<String, Integer> MONTHS =
      numbered(
          List.of(
              "jan january januar janv janvier",
              "feb february februar févr février",
              "mar march mär mrz märz mars",
              "apr april avr avril",
              "may mai",
              "jun june juni juin",
              "jul july juli juil juillet",
              "aug august août",
              "sep sept september septembre",
              "oct october okt oktober octobre",
              "nov november novembre",
              "dec december dez dezember déc décembre"));

  /**
   * A date taken apart. A month's name has become its number, in second place.
   *
   * @param mark what stands between the parts, or a space if the month has a name
   * @param time all that follows the date
   */
  record Parts(String first, String second, String third, char mark, @Nullable String time) {
    boolean hasShortYear() {
      return first.length() < 4 && third.length() < 4;
    }

    /** As in {@code 2024-12-31 23:59}, or null if there is no such day in this order. */
    @Nullable String iso(DateOrder order) {
      if (first.length() == 4) {
        return iso(first, second, third);
      } else if (mark == ' ' && (order == DateOrder.MDY || !hasShortYear())) {
        return iso(third, second, first);
      }
      return switch (order) {
        case DMY -> iso(third, second, first);
        case MDY -> iso(third, first, second);
        case YMD -> iso(first, second, third);
        case NONE -> null;
      };
    }

    private @Nullable String iso(String yearDigits, String monthDigits, String dayDigits) {
      int year = Integer.parseInt(yearDigits);
      int month = Integer.parseInt(monthDigits);
      int day = Integer.parseInt(dayDigits);
      if (yearDigits.length() == 2) {
        year += year < FIRST_SHORT_YEAR ? 2000 : 1900;
      }
      if (yearDigits.length() == 1
          || dayDigits.length() > 2
          || month < 1
          || month > 12
          || !YearMonth.of(year, month).isValidDay(day)) {
        return null;
      }
      String date = YearMonth.of(year, month).atDay(day).toString();
      return time == null ? date : date + " " + isoTime(time);
    }
  }

  private DateSpellings() {}

  /** Null if the text is not spelled like a date. */
  static @Nullable Parts split(String written) {
    if (!mayBeDate(written)) {
      return null;
    }
    String text = withoutWeekday(written);
    Matcher date =
        NUMERIC.matcher(text.contains(". ") ? SPACED.matcher(text).replaceFirst("$1.$2.$3") : text);
    if (date.matches()) {
      char mark = date.group(2).charAt(0);
      Parts parts = new Parts(date.group(1), date.group(3), date.group(4), mark, date.group(5));
      boolean padded = date.end(4) >= "01.02.03".length();
      // 1.2.10 is the number of a version or of a section.
      return mark != '/' && parts.hasShortYear() && !padded ? null : parts;
    }
    date = DAY_AND_NAME.matcher(text);
    if (date.matches()) {
      return named(date.group(1), date.group(2), date);
    }
    date = NAME_AND_DAY.matcher(text);
    return date.matches() ? named(date.group(2), date.group(1), date) : null;
  }

  /** A time with AM or PM on the clock of 24 hours, and any other text as it is. */
  static String isoTime(String text) {
    if (text.indexOf(':') < 0) {
      return text;
    }
    Matcher time = TWELVE_HOURS.matcher(text);
    if (!time.matches()) {
      return text;
    }
    int hour =
        Integer.parseInt(time.group(1)) % 12 + (time.group(3).equalsIgnoreCase("p") ? 12 : 0);
    String zone = time.group(4) == null ? "" : time.group(4);
    return (hour < 10 ? "0" : "") + hour + time.group(2) + zone;
  }

  /** A cheap test that spares most texts the patterns: a date has a day and a year. */
  private static boolean mayBeDate(String text) {
    int numbers = 0;
    for (int i = 0; i < text.length(); i++) {
      boolean starts = i == 0 || !Character.isDigit(text.charAt(i - 1));
      numbers += starts && Character.isDigit(text.charAt(i)) ? 1 : 0;
    }
    return numbers > 1;
  }

  private static String withoutWeekday(String text) {
    if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
      return text;
    }
    Matcher weekday = WEEKDAY.matcher(text);
    return weekday.lookingAt() ? text.substring(weekday.end()) : text;
  }

  private static @Nullable Parts named(String day, String name, Matcher date) {
    Integer month = MONTHS.get(name.toLowerCase(Locale.ROOT));
    return month == null
        ? null
        : new Parts(day, month.toString(), date.group(3), ' ', date.group(4));
  }

  private static Map<String, Integer> numbered(List<String> months) {
    Map<String, Integer> numbers = new HashMap<>();
    for (int month = 1; month <= months.size(); month++) {
      for (String name : months.get(month - 1).split(" ", -1)) {
        numbers.put(name, month);
      }
    }
    return Map.copyOf(numbers);
  }
}
