package io.herbrand.connectors.csv;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites the common spellings of dates and times as SQL's, for the survey and the conversion. */
final class DateSpellings {
  /** As in POSIX, years of two digits are those from 1969 to 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  private static final String DAY = "(?<day>\\d\\d?)";
  private static final String NAME = "(?<month>\\p{L}{3,9})";
  private static final String YEAR = "(\\d{4}|\\d\\d)";
  private static final String REST = "(?:(?:T|,? +)(\\d\\d?:.*))?";
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{4}|\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d?)" + REST);
  private static final Pattern SPACED =
      Pattern.compile("^(\\d{4}|\\d\\d?(?=.{4,6}\\d{4}))\\. (\\d\\d?)\\. (\\d{4}|\\d\\d?)\\.?");
  private static final Pattern WEEKDAY =
      Pattern.compile(
          "^(?:(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?,?"
              + "|(?:(?:Mon|Diens|Donners|Frei|Sams|Sonn)tag|Mittwoch),?"
              + "|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche) ");
  private static final List<Pattern> NAMED =
      List.of(
          Pattern.compile(DAY + "(?:\\.|st|nd|rd|th)?[- /]?" + NAME + "[.,]?[- /]?" + YEAR + REST),
          Pattern.compile(NAME + "\\.?[- ]" + DAY + "(?:st|nd|rd|th)?,?[- ]" + YEAR + REST));
  private static final Pattern TWELVE_HOURS =
      Pattern.compile("(0?[1-9]|1[0-2])(:[\\d:.]+)[ \u00A0\u202F]?(?:[Aa]|([Pp]))[Mm]( .+|)");

  /** In English, German and French. No spelling stands for two months. */
  private static final List<Set<String>> MONTHS =
      List.of(
          Set.of("jan", "january", "januar", "janv", "janvier"),
          Set.of("feb", "february", "februar", "févr", "février"),
          Set.of("mar", "march", "mär", "mrz", "märz", "mars"),
          Set.of("apr", "april", "avr", "avril"),
          Set.of("may", "mai"),
          Set.of("jun", "june", "juni", "juin"),
          Set.of("jul", "july", "juli", "juil", "juillet"),
          Set.of("aug", "august", "août"),
          Set.of("sep", "sept", "september", "septembre"),
          Set.of("oct", "october", "okt", "oktober", "octobre"),
          Set.of("nov", "november", "novembre"),
          Set.of("dec", "december", "dez", "dezember", "déc", "décembre"));

  /**
   * A date taken apart. A month's name has become its number, in second place.
   *
   * @param mark what stands between the parts, or a space if the month has a name
   * @param time all that follows the date
   */
  record DateParts(String first, String second, String third, char mark, @Nullable String time) {
    boolean hasShortYear() {
      return first.length() < 4 && third.length() < 4;
    }

    /** Null if there is no such day in this order. */
    @Nullable LocalDate day(DateOrder order) {
      boolean named = mark == ' ' && (order == DateOrder.MDY || !hasShortYear());
      return switch (first.length() == 4 ? DateOrder.YMD : named ? DateOrder.DMY : order) {
        case DMY -> day(third, second, first);
        case MDY -> day(third, first, second);
        case YMD -> day(first, second, third);
        case NONE -> null;
      };
    }

    /** That day with the time, as in {@code 2024-12-31 23:59}. */
    String iso(LocalDate day) {
      return time == null ? day.toString() : day + " " + isoTime(time);
    }

    private static @Nullable LocalDate day(String year, String month, String day) {
      int years = Integer.parseInt(year);
      int century = year.length() > 2 ? 0 : years < FIRST_SHORT_YEAR ? 2000 : 1900;
      int months = Integer.parseInt(month);
      if (year.length() == 1 || day.length() > 2 || months < 1 || months > 12) {
        return null;
      }
      YearMonth in = YearMonth.of(century + years, months);
      return in.isValidDay(Integer.parseInt(day)) ? in.atDay(Integer.parseInt(day)) : null;
    }
  }

  private DateSpellings() {}

  /** Null if the text is not spelled like a date. */
  static @Nullable DateParts split(String written) {
    // A date has a day and a year, and counting the numbers spares most texts the patterns.
    int numbers = 0;
    for (int i = 0; i < written.length(); i++) {
      boolean starts = i == 0 || !Character.isDigit(written.charAt(i - 1));
      numbers += starts && Character.isDigit(written.charAt(i)) ? 1 : 0;
    }
    if (numbers < 2) {
      return null;
    }
    boolean worded = !Character.isDigit(written.charAt(0));
    String text = worded ? WEEKDAY.matcher(written).replaceFirst("") : written;
    Matcher date =
        NUMERIC.matcher(text.contains(". ") ? SPACED.matcher(text).replaceFirst("$1.$2.$3") : text);
    if (date.matches()) {
      char mark = date.group(2).charAt(0);
      DateParts parts =
          new DateParts(date.group(1), date.group(3), date.group(4), mark, date.group(5));
      // 1.2.10 is the number of a version or of a section.
      boolean padded = mark == '/' || date.end(4) >= "01.02.03".length();
      return padded || !parts.hasShortYear() ? parts : null;
    }
    for (Pattern pattern : NAMED) {
      date = pattern.matcher(text);
      String name = date.matches() ? date.group("month").toLowerCase(Locale.ROOT) : null;
      for (int month = 1; name != null && month <= MONTHS.size(); month++) {
        if (MONTHS.get(month - 1).contains(name)) {
          return new DateParts(date.group("day"), "" + month, date.group(3), ' ', date.group(4));
        }
      }
    }
    return null;
  }

  /** A date, perhaps with a time, as SQL spells it, and any other text as it is. */
  static String isoDate(String text, DateOrder order) {
    // No month is 19 or 20, so a recent year at the end cannot be mistaken for month and day.
    boolean yearFirst = order == DateOrder.YMD || text.startsWith("19") || text.startsWith("20");
    if (yearFirst && text.length() == 8 && text.chars().allMatch(Character::isDigit)) {
      return text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6);
    }
    DateParts parts = split(text);
    LocalDate day = parts == null ? null : parts.day(order);
    return parts == null || day == null ? text : parts.iso(day);
  }

  /** A time with AM or PM on the clock of 24 hours, and any other text as it is. */
  static String isoTime(String text) {
    Matcher time = text.indexOf(':') < 0 ? null : TWELVE_HOURS.matcher(text);
    if (time == null || !time.matches()) {
      return text;
    }
    int hour = Integer.parseInt(time.group(1)) % 12 + (time.group(3) == null ? 0 : 12);
    return (hour < 10 ? "0" : "") + hour + time.group(2) + time.group(4);
  }
}
