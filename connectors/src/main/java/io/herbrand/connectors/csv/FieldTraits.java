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
import java.time.LocalDate;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What a field looks like, as a set of bits that is empty for a blank. The survey, the detection of
 * a header and the writer all go by it. The traits of a column are the union of those of its
 * fields, so they can be gathered in any order.
 */
final class FieldTraits {
  static final long TEXT = 1L;
  static final long TRUTH = 1L << 1;
  static final long LETTER_T = 1L << 2;
  static final long LETTER_F = 1L << 3;
  static final long TIME = 1L << 4;
  static final long MISSING = 1L << 5; // what R, a database or a spreadsheet writes for no value
  static final long UNQUOTED = 1L << 6; // not in quotes, and with one of the TELLING traits

  static final long NUMBER = 1L << 8;
  static final long FRACTION = 1L << 9;
  static final long EXPONENT = 1L << 10;
  static final long BARE_EXPONENT = 1L << 11; // 1e3, with no fraction and no sign, may be a code
  static final long NOT_FINITE = 1L << 12; // nan or inf, alone a number only in SQL's spelling
  static final long CODE_LIKE = 1L << 13; // like a phone number or an IP address; alone no number
  static final long BEYOND_DOUBLE = 1L << 14;
  static final long BEYOND_BIGINT = 1L << 15;
  static final long NEEDS_POINT = 1L << 16;
  static final long NEEDS_COMMA = 1L << 17;
  static final long OPEN_POINT = 1L << 18; // in 1.234, it may start a fraction or group thousands
  static final long OPEN_COMMA = 1L << 19;
  static final long SHORT_WHOLE = 1L << 20; // an integer too short to have its thousands grouped
  static final long LONG_WHOLE = 1L << 21; // an integer whose thousands are not grouped
  static final long COMMA_GROUPS = 1L << 22; // 1,234,567 may be a list
  static final long GROUPED_FRACTION = 1L << 23; // 1,234.5 shows that the file groups thousands
  static final long NEGATIVE = 1L << 24; // a negative fraction shows a column of quantities

  static final long DATE = 1L << 32;
  static final long WITH_TIME = 1L << 33;
  static final long ZONED = 1L << 34;
  static final long NEEDS_ORDER = 1L << 35;
  static final long NOT_DMY = 1L << 36;
  static final long NOT_MDY = 1L << 37;
  static final long NOT_YMD = 1L << 38;
  static final long OPEN_ORDER = 1L << 39; // 01/02/2024 is another day in each order
  static final long SHORT_YEAR = 1L << 40;
  static final long DOTTED = 1L << 41; // only countries that put the day first write 01.02.2024
  static final long DASHED = 1L << 42; // 24-12-31 may start with the year
  static final long VERSION_LIKE = 1L << 43; // 2023.1.2

  static final long TRUTHS = TRUTH | LETTER_T | LETTER_F;
  static final long NUMBERS = DATE - NUMBER; // all traits of the second group
  static final long DATES = -DATE; // all of the third
  static final long MARKS = NEEDS_POINT | NEEDS_COMMA;
  static final long OPEN_MARKS = OPEN_POINT | OPEN_COMMA;
  static final long WHOLES = SHORT_WHOLE | LONG_WHOLE;
  static final long ORDERS = NOT_DMY | NOT_MDY;
  static final long MAYBE_FRACTION = FRACTION | EXPONENT | OPEN_MARKS;
  static final long TELLING = TRUTH | LETTER_T | TIME | NUMBER | DATES; // else a column is text

  /** Longer fields are text, which keeps every plain number within a double's range. */
  private static final int MAX_LITERAL_LENGTH = 300;

  private static final int DOUBLE_BITS = 53;
  private static final int DOUBLE_DIGITS = 15;
  private static final int MAX_DOUBLE_DIGITS = 17;
  private static final Set<String> SIGNS_OF_NO_VALUE = Set.of("NA", "NULL", "\\N", "#N/A", "#NV");

  /** As in 12E3, 310e5 and 1e03, which no program writes for a number. */
  private static final Pattern CODE_WITH_E = Pattern.compile("\\d+E\\d+|\\d\\d+e\\d+|\\de0\\d+");

  /** More than microseconds, which a conversion would round. */
  private static final Pattern NANOSECONDS = Pattern.compile("\\.\\d{6}0*[1-9]");

  private static final Pattern LOCAL_TIME = Pattern.compile("[^:]*+[\\d:.]*+");

  private FieldTraits() {}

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

  /** The traits that tell how values of this kind are spelled. */
  static long ofSpellings(Kind kind) {
    return switch (kind) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE -> NUMBERS | MISSING;
      case DATE, TIMESTAMP, TIMESTAMPTZ -> DATES | MISSING;
      case BOOLEAN, TIME -> MISSING;
      case VARCHAR, INTERVAL, UUID, BYTEA, ARRAY, ROW, TERM -> 0;
    };
  }

  /** The traits of a field, which for the usual spellings come from its bytes alone. */
  static long of(FieldTokenizer fields, int field) {
    if (fields.isNull(field)) {
      return 0;
    }
    long traits = ofPlain(fields.bytes, fields.start(field), fields.end(field));
    if (traits == 0 || fields.isEscaped(field)) {
      String text = fields.text(field).strip();
      traits = isMissing(text) && !fields.isQuoted(field) ? MISSING : of(text);
    }
    return has(traits, TELLING) && !fields.isQuoted(field) ? traits | UNQUOTED : traits;
  }

  static long of(String text) {
    if (text.isEmpty() || text.length() > MAX_LITERAL_LENGTH) {
      return text.isEmpty() ? 0 : TEXT;
    } else if (!hasDigit(text)) {
      return ofWord(text);
    }
    String withPoint = Numerals.plain(text, '.');
    String withComma = Numerals.plain(text, ',');
    if (withPoint == null) {
      return withComma == null ? ofDateOrTime(text) : NEEDS_COMMA | ofNumber(text, withComma);
    } else if (withComma == null || withPoint.equals(withComma)) {
      return (withComma == null ? NEEDS_POINT : 0) | ofNumber(text, withPoint);
    }
    long common = ofNumber(text, withPoint) & (EXPONENT | TEXT | NEGATIVE);
    return NUMBER | common | (text.contains(".") ? OPEN_POINT : OPEN_COMMA);
  }

  /** The traits of an integer of this size, whatever its sign. */
  static long ofInteger(long size, boolean quoted) {
    long beyond = size >> DOUBLE_BITS == 0 ? 0 : BEYOND_DOUBLE;
    return NUMBER | (size < 1000 ? SHORT_WHOLE : LONG_WHOLE) | beyond | (quoted ? 0 : UNQUOTED);
  }

  static boolean isMissing(String text) {
    return SIGNS_OF_NO_VALUE.contains(text);
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether SQL takes the text for a value of the type. */
  static boolean isValid(String text, Type type) {
    try {
      Coercion.parse(text, type);
      return true;
    } catch (HerbrandException e) {
      return false;
    }
  }

  /** Truth values include those of German and French spreadsheets. */
  private static long ofWord(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "inf", "-inf", "infinity", "-infinity" ->
          NOT_FINITE | (word.matches("NaN|-?Infinity") ? NUMBER : 0);
      case "true", "false", "wahr", "falsch", "vrai", "faux" -> TRUTH;
      case "t" -> word.equals("t") ? LETTER_T : TEXT;
      case "f" -> word.equals("f") ? LETTER_F : TEXT;
      default -> TEXT;
    };
  }

  /** No traits unless the bytes are a fraction, a date or a timestamp as SQL writes it. */
  private static long ofPlain(byte[] bytes, int from, int to) {
    int scale = to - from <= MAX_LITERAL_LENGTH ? PlainLiterals.scale(bytes, from, to) : -1;
    if (scale > 0) {
      int first = bytes[from] == '-' ? from + 1 : from;
      int significant = first;
      while (significant < to && bytes[significant] <= '0') {
        significant++;
      }
      int digits = to - significant - (significant < to - scale ? 1 : 0);
      boolean open = scale == 3 && to - first <= "123.456".length() && significant == first;
      long traits = (first > from ? NEGATIVE : 0) | (open ? OPEN_POINT : FRACTION | NEEDS_POINT);
      return digits <= MAX_DOUBLE_DIGITS ? NUMBER | traits : 0;
    } else if (PlainLiterals.date(bytes, from, to) != Words.NONE) {
      return DATE;
    }
    return PlainLiterals.timestamp(bytes, from, to) != Words.NONE ? DATE | WITH_TIME : 0;
  }

  /** The traits of a number, from its text in the file and the plain one that SQL would write. */
  private static long ofNumber(String text, String plain) {
    long sign = plain.startsWith("-") ? NEGATIVE : 0;
    if (plain.contains("e") || plain.contains("E")) {
      boolean number =
          !CODE_WITH_E.matcher(plain).matches() && isValid(plain, Type.of(Kind.DOUBLE));
      boolean bare = plain.charAt(1) == 'e' && Character.isDigit(plain.charAt(2));
      return number ? NUMBER | (bare ? BARE_EXPONENT : EXPONENT) | sign | ofPrecision(plain) : TEXT;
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
    BigDecimal nearest = new BigDecimal(exact.doubleValue(), new MathContext(exact.precision()));
    boolean fits = exact.precision() <= MAX_DOUBLE_DIGITS || nearest.compareTo(exact) == 0;
    return fits ? 0 : BEYOND_DOUBLE;
  }

  private static long ofDateOrTime(String text) {
    if (text.indexOf(':') > 0 && NANOSECONDS.matcher(text).find()) {
      return TEXT;
    }
    DateSpellings.DateParts date = DateSpellings.split(text);
    if (date == null) {
      // With an hour of one digit, it may be a score or a ratio.
      String time = DateSpellings.isoTime(text);
      return time.indexOf(':') == 2 && isValid(time, Type.of(Kind.TIME)) ? TIME : TEXT;
    }
    boolean dotted = date.mark() == '.';
    LocalDate unordered = date.day(DateOrder.NONE);
    if (unordered != null) {
      return ofTime(date, unordered) | (dotted && !text.contains(" ") ? VERSION_LIKE : 0);
    }
    LocalDate dayFirst = date.day(DateOrder.DMY);
    LocalDate monthFirst = date.day(DateOrder.MDY);
    LocalDate yearFirst = date.day(DateOrder.YMD);
    LocalDate any = dayFirst != null ? dayFirst : monthFirst != null ? monthFirst : yearFirst;
    if (any == null) {
      return TEXT;
    }
    return ofTime(date, any)
        | NEEDS_ORDER
        | (dayFirst == null ? NOT_DMY : 0)
        | (monthFirst == null ? NOT_MDY : 0)
        | (yearFirst == null ? NOT_YMD : 0)
        | (date.hasShortYear() ? SHORT_YEAR : 0)
        | (date.mark() == '-' ? DASHED : 0)
        | (dotted ? DOTTED : Objects.equals(dayFirst, monthFirst) ? 0 : OPEN_ORDER);
  }

  /** The traits that a date on this day gets from the time and the zone after it, if any. */
  private static long ofTime(DateSpellings.DateParts date, LocalDate day) {
    if (date.time() == null) {
      return DATE;
    }
    String iso = date.iso(day);
    long valid = LOCAL_TIME.matcher(iso).matches() ? DATE | WITH_TIME : ZONED;
    return isValid(iso, Type.of(Kind.TIMESTAMPTZ)) ? valid : TEXT;
  }
}
