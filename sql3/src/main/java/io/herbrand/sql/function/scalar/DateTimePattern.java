package io.herbrand.sql.function.scalar;

import io.herbrand.sql.function.CallArguments;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.time.format.TextStyle;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes dates, times and intervals for {@code to_char}, in patterns such as {@code YYYY-MM-DD}.
 */
final class DateTimePattern {
  /** The longer of two keys that start alike comes first. */
  private static final String KEYS =
      "SSSSS?|Y,YYY|YYYY|YYY|YY|Y|IYYY|IYY|IY|IW|IDDD|ID|I|HH24|HH12|HH|MI|MS|MM|MONTH|MON|US|SS"
          + "|FF[1-6]|DAY|DY|DDD|DD|D|WW|W|CC|J|Q|RM|TZH|TZM|TZ|OF|[AP]M|[AP]\\.M\\.|AD|BC"
          + "|A\\.D\\.|B\\.C\\.|FX";

  /** A key is in capitals or in small letters. Only names may start with a capital. */
  private static final Pattern ITEM =
      Pattern.compile(
          "(?s)(?<prefix>FM|fm|TM|tm)?+(?:(?<key>Month|Mon|Day|Dy|"
              + (KEYS + "|" + KEYS.toLowerCase(Locale.ROOT))
              + ")(?:(?<ordinal>TH|th)|SP)?|\"(?<quoted>(?:[^\"\\\\]++|\\\\.?)*+)\"?"
              + "|(?:\\\\(?=\"))?(?<other>.)|\\z)");

  private static final int MAX_PATTERN_LENGTH = 10_000;
  private static final List<String> ROMAN =
      List.of("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII");
  private static final Set<String> OF_INTERVALS =
      Set.of("YYYY", "YYY", "YY", "Y", "MM", "DD", "HH24", "HH12", "HH", "MI", "SS", "MS", "US");
  private static final Map<String, Integer> NAME_WIDTHS = Map.of("RM", 4, "MONTH", 9, "DAY", 9);

  /**
   * A part of a pattern.
   *
   * @param key in upper case, or empty for a text that stands for itself
   * @param written the key as it is written, whose case a name takes, or that text
   * @param bare whether a prefix has turned padding off, or the text is in quotes
   * @param suffix {@code th} or {@code TH} for an ordinal number, or empty
   */
  record Item(String key, String written, boolean bare, String suffix) {}

  private DateTimePattern() {}

  static List<Item> items(String pattern) {
    List<Item> items = new ArrayList<>();
    checkLength(pattern);
    Matcher item = ITEM.matcher(pattern);
    while (item.find()) {
      String key = item.group("key");
      String quoted = item.group("quoted");
      if (key != null) {
        String upper = key.toUpperCase(Locale.ROOT);
        String prefix = item.group("prefix");
        boolean bare = prefix != null && (prefix.equalsIgnoreCase("FM") || width(upper) == 0);
        items.add(
            new Item(upper, key, bare, Objects.requireNonNullElse(item.group("ordinal"), "")));
      } else if (quoted != null) {
        items.add(new Item("", quoted.replaceAll("(?s)\\\\(.)", "$1"), true, ""));
      } else {
        items.add(new Item("", Objects.requireNonNullElse(item.group("other"), ""), false, ""));
      }
    }
    return items;
  }

  /** For the patterns of numbers too. */
  static void checkLength(String pattern) {
    if (pattern.length() > MAX_PATTERN_LENGTH) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "a pattern has at most " + MAX_PATTERN_LENGTH + " characters");
    }
  }

  static Value format(CallArguments arguments) {
    StringBuilder text = new StringBuilder();
    for (Item item : items(arguments.text(1))) {
      text.append(item.key().isEmpty() ? item.written() : write(item, arguments.get(0)));
    }
    return arguments.text(1).isEmpty() ? Value.NULL : new Value.Text(text.toString());
  }

  /** The digits of a numeric key, or 0 for any other. */
  static int width(String key) {
    return switch (key) {
      case "Y", "I", "ID", "D", "W", "Q", "J", "SSSS", "SSSSS" -> 1;
      case "YY", "IY", "IW", "HH24", "HH12", "HH", "MI", "MM", "SS", "DD", "WW", "CC", "TZM" -> 2;
      case "YYY", "IYY", "IDDD", "DDD", "MS" -> 3;
      case "YYYY", "IYYY" -> 4;
      case "US" -> TimeFields.MICRO_DIGITS;
      default -> key.startsWith("FF") ? key.charAt(2) - '0' : 0;
    };
  }

  private static String write(Item item, Value value) {
    String key = item.key();
    if ((value instanceof Value.Interval || value instanceof Value.Time)
        && !OF_INTERVALS.contains(key)
        && !key.matches("[AP]\\.?M\\.?|FF.|SSSSS?")) {
      throw CallArguments.invalid("to_char cannot write " + key + " for a time or an interval");
    }
    if (width(key) == 0) {
      String name = name(key, value);
      int width = item.bare() ? 0 : NAME_WIDTHS.getOrDefault(key, 0);
      return inCase(name, item.written()) + " ".repeat(Math.max(width - name.length(), 0));
    }
    long number = number(key, value);
    String digits = Long.toString(Math.abs(number));
    boolean fraction = key.matches("MS|US|FF.");
    String zeros =
        item.bare() && !fraction ? "" : "0".repeat(Math.max(width(key) - digits.length(), 0));
    return (number < 0 ? "-" : "") + zeros + digits + ordinal(Math.abs(number), item.suffix());
  }

  private static long number(String key, Value value) {
    return switch (key) {
      case "YYYY" -> field("year", value);
      case "YYY", "YY", "Y" -> field("year", value) % (long) Math.pow(10, key.length());
      case "IYYY" -> field("isoyear", value);
      case "IYY", "IY", "I" -> field("isoyear", value) % (long) Math.pow(10, key.length());
      case "CC" -> field("century", value);
      case "Q" -> field("quarter", value);
      case "MM" -> field("month", value);
      case "IW" -> field("week", value);
      case "WW" -> (field("doy", value) + 6) / 7;
      case "W" -> (field("day", value) + 6) / 7;
      case "DDD" -> field("doy", value);
      case "IDDD" -> (field("week", value) - 1) * 7 + field("isodow", value);
      case "DD" -> field("day", value);
      case "D" -> field("dow", value) + 1;
      case "ID" -> field("isodow", value);
      case "J" -> CallArguments.moment(value).getLong(JulianFields.JULIAN_DAY);
      case "HH24" -> field("hour", value);
      case "HH12", "HH" -> field("hour", value) % 12 == 0 ? 12 : field("hour", value) % 12;
      case "MI" -> field("minute", value);
      case "SS" -> field("second", value);
      case "SSSS", "SSSSS" ->
          (field("hour", value) * 60 + field("minute", value)) * 60 + field("second", value);
      case "TZM" -> 0;
      default ->
          TimeFields.part("second", value)
              .remainder(BigDecimal.ONE)
              .movePointRight(width(key))
              .longValue();
    };
  }

  private static String name(String key, Value value) {
    return switch (key) {
      case "MONTH" ->
          CallArguments.moment(value).getMonth().getDisplayName(TextStyle.FULL, Locale.US);
      case "MON" -> name("MONTH", value).substring(0, 3);
      case "DAY" ->
          CallArguments.moment(value).getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.US);
      case "DY" -> name("DAY", value).substring(0, 3);
      case "RM" -> ROMAN.get(CallArguments.moment(value).getMonthValue() - 1);
      case "AM", "PM", "A.M.", "P.M." ->
          (field("hour", value) % 24 < 12 ? "A" : "P") + key.substring(1);
      case "AD", "BC" -> "AD";
      case "A.D.", "B.C." -> "A.D.";
      case "Y,YYY" ->
          String.format(
              Locale.ROOT, "%d,%03d", field("year", value) / 1000, field("year", value) % 1000);
      case "TZ" -> value instanceof Value.Timestamp ? "" : "UTC";
      case "OF", "TZH" -> "+00";
      default -> "";
    };
  }

  private static long field(String unit, Value value) {
    return TimeFields.part(unit, value).longValue();
  }

  private static String inCase(String name, String key) {
    if (Character.isLowerCase(key.charAt(0))) {
      return name.toLowerCase(Locale.ROOT);
    }
    return key.equals(key.toUpperCase(Locale.ROOT)) ? name.toUpperCase(Locale.ROOT) : name;
  }

  private static String ordinal(long number, String suffix) {
    if (suffix.isEmpty()) {
      return suffix;
    }
    int last = number / 10 % 10 == 1 ? 0 : (int) (number % 10);
    return inCase(last >= 1 && last <= 3 ? List.of("st", "nd", "rd").get(last - 1) : "th", suffix);
  }
}
