package io.herbrand.storage.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.PlainLiterals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Words;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;

/**
 * What a field looks like, as a set of bits that is empty for a blank. The traits of a column are
 * the union of those of its fields, so they can be gathered in any order.
 */
final class Traits {
  static final int TEXT = 1;
  static final int TRUTH = 1 << 1;
  static final int LETTER_T = 1 << 2;
  static final int LETTER_F = 1 << 3;
  static final int TIME = 1 << 4;

  static final int NUMBER = 1 << 5;
  static final int FRACTION = 1 << 6;
  static final int EXPONENT = 1 << 7;

  /** NaN or infinity, which among other words is just a word. */
  static final int NOT_FINITE = 1 << 8;

  /** Grouped like a telephone number or an IP address, and so a number only among numbers. */
  static final int CODE_LIKE = 1 << 9;

  static final int BEYOND_DOUBLE = 1 << 10;
  static final int BEYOND_BIGINT = 1 << 11;
  static final int NEEDS_POINT = 1 << 12;
  static final int NEEDS_COMMA = 1 << 13;

  /** As in 1.234, where the mark may start the fraction or group the thousands. */
  static final int OPEN_POINT = 1 << 14;

  static final int OPEN_COMMA = 1 << 15;

  /** An integer that is too short to have its thousands grouped. */
  static final int SHORT_WHOLE = 1 << 16;

  /** An integer whose thousands are not grouped. */
  static final int LONG_WHOLE = 1 << 17;

  static final int DATE = 1 << 18;
  static final int WITH_TIME = 1 << 19;
  static final int ZONED = 1 << 20;
  static final int NOT_DMY = 1 << 21;
  static final int NOT_MDY = 1 << 22;
  static final int NOT_YMD = 1 << 23;
  static final int NEEDS_ORDER = 1 << 24;

  /** As in 01/02/2024, which is another day in each order. */
  static final int OPEN_ORDER = 1 << 25;

  static final int SHORT_YEAR = 1 << 26;

  /** As in 01.02.2024, which only countries that put the day first write. */
  static final int DOTTED = 1 << 27;

  /** What R, MySQL, PostgreSQL or a spreadsheet writes for no value. */
  static final int MISSING = 1 << 28;

  static final int TRUTHS = TRUTH | LETTER_T | LETTER_F;
  static final int NUMBERS = DATE - NUMBER;
  static final int DATES = 2 * DOTTED - DATE;

  /** Longer fields are text, which keeps every plain number within a double's range. */
  private static final int MAX_LITERAL_LENGTH = 300;

  private static final int DOUBLE_BITS = 53;
  private static final int DOUBLE_DIGITS = 15;

  private Traits() {}

  static int of(Fields fields, int field) {
    if (fields.isNull(field)) {
      return 0;
    }
    long integer = fields.smallInteger(field);
    if (integer != Fields.NO_INTEGER) {
      long size = Math.abs(integer);
      return NUMBER
          | (size < 1000 ? SHORT_WHOLE : LONG_WHOLE)
          | (size >> DOUBLE_BITS == 0 ? 0 : BEYOND_DOUBLE);
    }
    int plain =
        fields.isEscaped(field)
            ? 0
            : ofPlain(fields.bytes(), fields.start(field), fields.end(field));
    if (plain != 0) {
      return plain;
    }
    String text = fields.text(field).strip();
    return isMissing(text) && !fields.isQuoted(field) ? MISSING : of(text);
  }

  static int of(String text) {
    if (text.isEmpty()) {
      return 0;
    } else if (text.length() > MAX_LITERAL_LENGTH) {
      return TEXT;
    } else if (!hasDigit(text)) {
      return ofWord(text);
    }
    int number = ofNumber(text);
    return number != 0 ? number : ofDateOrTime(text);
  }

  static boolean isMissing(String text) {
    return switch (text) {
      case "NA", "NULL", "\\N", "#N/A", "#NV" -> true;
      default -> false;
    };
  }

  static boolean has(int traits, int any) {
    return (traits & any) != 0;
  }

  /** Whether all are numbers, or all dates, or all times, or all truth values. */
  static boolean isTyped(int traits) {
    return (has(traits, NUMBER) && !has(traits, ~NUMBERS))
        || (traits != 0 && !has(traits, ~DATES))
        || traits == TIME
        || (!has(traits, ~TRUTHS) && (has(traits, TRUTH) || traits == (LETTER_T | LETTER_F)));
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Truth values include those of German and French spreadsheets. */
  static int ofWord(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "inf", "-inf", "infinity", "-infinity" -> NOT_FINITE;
      case "true", "false", "wahr", "falsch", "vrai", "faux" -> TRUTH;
      case "t" -> word.equals("t") ? LETTER_T : TEXT;
      case "f" -> word.equals("f") ? LETTER_F : TEXT;
      default -> TEXT;
    };
  }

  /** Empty if the bytes alone do not tell. */
  private static int ofPlain(byte[] bytes, int from, int to) {
    int scale = to - from <= MAX_LITERAL_LENGTH ? PlainLiterals.scale(bytes, from, to) : -1;
    if (scale > 0) {
      int first = bytes[from] == '-' ? from + 1 : from;
      boolean open = scale == 3 && to - first <= "123.456".length() && bytes[first] > '0';
      return open ? NUMBER | OPEN_POINT : NUMBER | FRACTION | NEEDS_POINT;
    } else if (PlainLiterals.date(bytes, from, to) != Words.NONE) {
      return DATE;
    }
    return PlainLiterals.timestamp(bytes, from, to) != Words.NONE ? DATE | WITH_TIME : 0;
  }

  private static int ofNumber(String text) {
    String withPoint = Numerals.plain(text, '.');
    String withComma = Numerals.plain(text, ',');
    if (withPoint == null) {
      return withComma == null ? 0 : NEEDS_COMMA | ofNumber(text, withComma);
    } else if (withComma == null) {
      return NEEDS_POINT | ofNumber(text, withPoint);
    } else if (withPoint.equals(withComma)) {
      return ofNumber(text, withPoint);
    }
    int exponent = ofNumber(text, withPoint) & (EXPONENT | TEXT);
    return NUMBER | exponent | (text.contains(".") ? OPEN_POINT : OPEN_COMMA);
  }

  private static int ofNumber(String text, String plain) {
    if (plain.contains("e") || plain.contains("E")) {
      return isValid(plain, Kind.DOUBLE) ? NUMBER | EXPONENT : TEXT;
    } else if (plain.contains(".")) {
      return NUMBER | FRACTION;
    }
    int bits = plain.length() <= DOUBLE_DIGITS ? 0 : new BigInteger(plain).bitLength();
    boolean codeLike = text.contains(" ") || text.split("\\.", -1).length == 4;
    return (codeLike ? CODE_LIKE : NUMBER)
        | (bits > DOUBLE_BITS ? BEYOND_DOUBLE : 0)
        | (bits >= Long.SIZE ? BEYOND_BIGINT : 0);
  }

  private static int ofDateOrTime(String text) {
    Dates.Parts date = Dates.split(text);
    if (date == null) {
      // With an hour of one digit, it may be a score or a ratio.
      String time = Dates.isoTime(text);
      return time.indexOf(':') == 2 && isValid(time, Kind.TIME) ? TIME : TEXT;
    }
    String unordered = date.iso(DateOrder.NONE);
    if (unordered != null) {
      return ofIso(unordered, date);
    }
    String dayFirst = date.iso(DateOrder.DMY);
    String monthFirst = date.iso(DateOrder.MDY);
    String yearFirst = date.iso(DateOrder.YMD);
    String any = dayFirst != null ? dayFirst : monthFirst != null ? monthFirst : yearFirst;
    if (any == null) {
      return TEXT;
    }
    return ofIso(any, date)
        | NEEDS_ORDER
        | (dayFirst == null ? NOT_DMY : 0)
        | (monthFirst == null ? NOT_MDY : 0)
        | (yearFirst == null ? NOT_YMD : 0)
        | (date.hasShortYear() ? SHORT_YEAR : 0)
        | (date.mark() == '.' ? DOTTED : 0)
        | (date.mark() == '.' || Objects.equals(dayFirst, monthFirst) ? 0 : OPEN_ORDER);
  }

  private static int ofIso(String iso, Dates.Parts date) {
    String time = date.time();
    if (time == null) {
      return DATE;
    } else if (!isValid(iso, Kind.TIMESTAMPTZ)) {
      return TEXT;
    }
    for (int i = iso.indexOf(':'); i < iso.length(); i++) {
      if ("0123456789:.".indexOf(iso.charAt(i)) < 0) {
        return ZONED;
      }
    }
    return DATE | WITH_TIME;
  }

  private static boolean isValid(String text, Kind kind) {
    try {
      Coercion.parse(text, Type.of(kind));
      return true;
    } catch (HerbrandException e) {
      return false;
    }
  }
}
