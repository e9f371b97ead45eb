package io.herbrand.connectors.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.PlainLiterals;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * What a field looks like, as a set of bits that is empty for a blank. The traits of a column are
 * the union of those of its fields, so they can be gathered in any order.
 */
final class FieldTraits {
  static final long TEXT = 1L;
  static final long TRUTH = 1L << 1;
  static final long LETTER_T = 1L << 2;
  static final long LETTER_F = 1L << 3;
  static final long TIME = 1L << 4;

  static final long NUMBER = 1L << 5;
  static final long FRACTION = 1L << 6;
  static final long EXPONENT = 1L << 7;

  /** NaN or infinity. Unless it is spelled as in SQL, it is a number only among numbers. */
  static final long NOT_FINITE = 1L << 8;

  /** Grouped like a telephone number or an IP address, and so a number only among numbers. */
  static final long CODE_LIKE = 1L << 9;

  static final long BEYOND_DOUBLE = 1L << 10;
  static final long BEYOND_BIGINT = 1L << 11;
  static final long NEEDS_POINT = 1L << 12;
  static final long NEEDS_COMMA = 1L << 13;

  /** As in 1.234, where the mark may start the fraction or group the thousands. */
  static final long OPEN_POINT = 1L << 14;

  static final long OPEN_COMMA = 1L << 15;

  /** An integer that is too short to have its thousands grouped. */
  static final long SHORT_WHOLE = 1L << 16;

  /** An integer whose thousands are not grouped. */
  static final long LONG_WHOLE = 1L << 17;

  static final long DATE = 1L << 18;
  static final long WITH_TIME = 1L << 19;
  static final long ZONED = 1L << 20;
  static final long NOT_DMY = 1L << 21;
  static final long NOT_MDY = 1L << 22;
  static final long NOT_YMD = 1L << 23;
  static final long NEEDS_ORDER = 1L << 24;

  /** As in 01/02/2024, which is another day in each order. */
  static final long OPEN_ORDER = 1L << 25;

  static final long SHORT_YEAR = 1L << 26;

  /** As in 01.02.2024, which only countries that put the day first write. */
  static final long DOTTED = 1L << 27;

  /** What R, MySQL, PostgreSQL or a spreadsheet writes for no value. */
  static final long MISSING = 1L << 28;

  /** As in 1,234,567, which may be a list. */
  static final long COMMA_GROUPS = 1L << 29;

  /** As in 1,234.5, which shows that the file groups thousands. */
  static final long GROUPED_FRACTION = 1L << 30;

  /** A negative number that is no integer, and so shows a column of quantities. */
  static final long NEGATIVE = 1L << 31;

  /** See {@link DigitSurvey#hasTellingZeros}. Only a whole column has these. */
  static final long ZEROS_AFTER_POINT = 1L << 32;

  static final long ZEROS_AFTER_COMMA = 1L << 33;

  /** As in 24-12-31, which may start with the year. */
  static final long DASHED = 1L << 34;

  /** As in 2023.1.2. */
  static final long VERSION_LIKE = 1L << 35;

  /** A field that is not in quotes, and has one of the {@link #TELLING} traits. */
  static final long UNQUOTED = 1L << 36;

  /** As in 1e3, with neither a fraction nor a sign, which may be a code. */
  static final long BARE_EXPONENT = 1L << 37;

  static final long TRUTHS = TRUTH | LETTER_T | LETTER_F;
  static final long NUMBERS = (DATE - NUMBER) | (DASHED - COMMA_GROUPS) | BARE_EXPONENT;
  static final long DATES = (MISSING - DATE) | DASHED | VERSION_LIKE;
  static final long MAYBE_FRACTION = FRACTION | EXPONENT | OPEN_POINT | OPEN_COMMA;

  /** Without one of these, a column is text. */
  static final long TELLING = TRUTH | LETTER_T | TIME | NUMBER | DATES;

  /** Longer fields are text, which keeps every plain number within a double's range. */
  private static final int MAX_LITERAL_LENGTH = 300;

  private static final int DOUBLE_BITS = 53;
  private static final int DOUBLE_DIGITS = 15;
  private static final int MAX_DOUBLE_DIGITS = 17;

  /** As in 12E3, 310e5 and 1e03, which no program writes for a number. */
  private static final Pattern CODE_WITH_E = Pattern.compile("\\d+E\\d+|\\d\\d+e\\d+|\\de0\\d+");

  /** More than microseconds, which a conversion would round. */
  private static final Pattern NANOSECONDS = Pattern.compile("\\.\\d{6}0*[1-9]");

  private FieldTraits() {}

  static long of(FieldTokenizer fields, int field) {
    long traits = ofContent(fields, field);
    return has(traits, TELLING) && !fields.isQuoted(field) ? traits | UNQUOTED : traits;
  }

  /** The traits that tell how values of this kind are spelled. */
  static long ofSpellings(Kind kind) {
    return switch (kind) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE -> NUMBERS | MISSING;
      case DATE, TIMESTAMP, TIMESTAMPTZ -> DATES | MISSING;
      case BOOLEAN, TIME -> MISSING;
      case VARCHAR, INTERVAL, UUID, BYTEA, ARRAY, ROW, TERM -> 0;
    };
  }

  private static long ofContent(FieldTokenizer fields, int field) {
    if (fields.isNull(field)) {
      return 0;
    }
    long integer = fields.smallInteger(field);
    if (integer != FieldTokenizer.NO_INTEGER) {
      return ofInteger(integer);
    }
    long plain =
        fields.isEscaped(field)
            ? 0
            : ofPlain(fields.bytes(), fields.start(field), fields.end(field));
    if (plain != 0) {
      return plain;
    }
    String text = fields.text(field).strip();
    return isMissing(text) && !fields.isQuoted(field) ? MISSING : of(text);
  }

  static long ofInteger(long integer) {
    long size = Math.abs(integer);
    return NUMBER
        | (size < 1000 ? SHORT_WHOLE : LONG_WHOLE)
        | (size >> DOUBLE_BITS == 0 ? 0 : BEYOND_DOUBLE);
  }

  static long of(String text) {
    if (text.isEmpty()) {
      return 0;
    } else if (text.length() > MAX_LITERAL_LENGTH) {
      return TEXT;
    } else if (!hasDigit(text)) {
      return ofWord(text);
    }
    long number = ofNumber(text);
    return number != 0 ? number : ofDateOrTime(text);
  }

  static boolean isMissing(String text) {
    return switch (text) {
      case "NA", "NULL", "\\N", "#N/A", "#NV" -> true;
      default -> false;
    };
  }

  static boolean has(long traits, long any) {
    return (traits & any) != 0;
  }

  /** Whether all are numbers, or all dates, or all times, or all truth values. */
  static boolean isTyped(long all) {
    long traits = all & ~UNQUOTED;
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
  private static long ofWord(String word) {
    if (word.equals("NaN") || word.equals("Infinity") || word.equals("-Infinity")) {
      return NUMBER | NOT_FINITE;
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "inf", "-inf", "infinity", "-infinity" -> NOT_FINITE;
      case "true", "false", "wahr", "falsch", "vrai", "faux" -> TRUTH;
      case "t" -> word.equals("t") ? LETTER_T : TEXT;
      case "f" -> word.equals("f") ? LETTER_F : TEXT;
      default -> TEXT;
    };
  }

  /** Empty if the bytes alone do not tell. */
  private static long ofPlain(byte[] bytes, int from, int to) {
    int scale = to - from <= MAX_LITERAL_LENGTH ? PlainLiterals.scale(bytes, from, to) : -1;
    if (scale > 0 && to - from <= MAX_DOUBLE_DIGITS + 1) {
      int first = bytes[from] == '-' ? from + 1 : from;
      boolean open = scale == 3 && to - first <= "123.456".length() && bytes[first] > '0';
      return NUMBER | (first > from ? NEGATIVE : 0) | (open ? OPEN_POINT : FRACTION | NEEDS_POINT);
    } else if (scale > 0 && significantDigits(bytes, from, to) <= MAX_DOUBLE_DIGITS) {
      return NUMBER | (bytes[from] == '-' ? NEGATIVE : 0) | FRACTION | NEEDS_POINT;
    } else if (PlainLiterals.date(bytes, from, to) != Words.NONE) {
      return DATE;
    }
    return PlainLiterals.timestamp(bytes, from, to) != Words.NONE ? DATE | WITH_TIME : 0;
  }

  private static int significantDigits(byte[] bytes, int from, int to) {
    int digits = 0;
    for (int i = from; i < to; i++) {
      digits += bytes[i] > '0' || (bytes[i] == '0' && digits > 0) ? 1 : 0;
    }
    return digits;
  }

  private static long ofNumber(String text) {
    String withPoint = Numerals.plain(text, '.');
    String withComma = Numerals.plain(text, ',');
    if (withPoint == null) {
      return withComma == null ? 0 : NEEDS_COMMA | ofNumber(text, withComma);
    } else if (withComma == null) {
      return NEEDS_POINT | ofNumber(text, withPoint);
    } else if (withPoint.equals(withComma)) {
      return ofNumber(text, withPoint);
    }
    long exponent = ofNumber(text, withPoint) & (EXPONENT | TEXT | NEGATIVE);
    return NUMBER | exponent | (text.contains(".") ? OPEN_POINT : OPEN_COMMA);
  }

  private static long ofNumber(String text, String plain) {
    long sign = plain.startsWith("-") ? NEGATIVE : 0;
    if (plain.contains("e") || plain.contains("E")) {
      boolean number = !CODE_WITH_E.matcher(plain).matches() && isValid(plain, Kind.DOUBLE);
      long form =
          plain.charAt(1) == 'e' && Character.isDigit(plain.charAt(2)) ? BARE_EXPONENT : EXPONENT;
      return number ? NUMBER | form | sign | ofPrecision(plain) : TEXT;
    } else if (plain.contains(".")) {
      boolean grouped = text.contains(".") && text.contains(",");
      return NUMBER | FRACTION | sign | ofPrecision(plain) | (grouped ? GROUPED_FRACTION : 0);
    }
    int bits = plain.length() <= DOUBLE_DIGITS ? 0 : new BigInteger(plain).bitLength();
    boolean codeLike = text.contains(" ") || text.split("\\.", -1).length == 4;
    return (codeLike ? CODE_LIKE : NUMBER)
        | (!text.equals(plain) ? 0 : plain.replace("-", "").length() < 4 ? SHORT_WHOLE : LONG_WHOLE)
        | (text.contains(",") ? COMMA_GROUPS : 0)
        | (bits > DOUBLE_BITS ? BEYOND_DOUBLE : 0)
        | (bits >= Long.SIZE ? BEYOND_BIGINT : 0);
  }

  /** A number of many digits fits a double only if it was printed from one. */
  private static long ofPrecision(String plain) {
    if (plain.length() <= MAX_DOUBLE_DIGITS) {
      return 0;
    }
    BigDecimal exact = new BigDecimal(plain).stripTrailingZeros();
    BigDecimal nearest = new BigDecimal(exact.doubleValue());
    boolean fits =
        exact.precision() <= MAX_DOUBLE_DIGITS
            || nearest.round(new MathContext(exact.precision())).compareTo(exact) == 0;
    return fits ? 0 : BEYOND_DOUBLE;
  }

  private static long ofDateOrTime(String text) {
    if (text.indexOf(':') > 0 && NANOSECONDS.matcher(text).find()) {
      return TEXT;
    }
    DateSpellings.Parts date = DateSpellings.split(text);
    if (date == null) {
      // With an hour of one digit, it may be a score or a ratio.
      String time = DateSpellings.isoTime(text);
      return time.indexOf(':') == 2 && isValid(time, Kind.TIME) ? TIME : TEXT;
    }
    String unordered = date.iso(DateOrder.NONE);
    if (unordered != null) {
      boolean versionLike = date.mark() == '.' && date.first().length() == 4 && !text.contains(" ");
      return ofIso(unordered, date) | (versionLike ? VERSION_LIKE : 0);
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
        | (date.mark() == '-' ? DASHED : 0)
        | (date.mark() == '.' || Objects.equals(dayFirst, monthFirst) ? 0 : OPEN_ORDER);
  }

  private static long ofIso(String iso, DateSpellings.Parts date) {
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
