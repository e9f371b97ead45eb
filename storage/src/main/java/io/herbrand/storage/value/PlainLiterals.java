package io.herbrand.storage.value;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * The fast path of loading: reads the usual spellings of values from the bytes {@code [from, to)}
 * straight into words. Any other spelling, and a value that would be rounded or interned, gives
 * {@link Words#NONE} and is left to {@link Coercion#parse}.
 */
public final class PlainLiterals {
  /** So many digits fit a small decimal, and a double holds them exactly. */
  private static final int MAX_EXACT_DIGITS = 15;

  private static final int DATE_LENGTH = "2000-01-01".length();
  private static final int TIMESTAMP_LENGTH = "2000-01-01 00:00:00".length();
  private static final int MICRO_DIGITS = 6;

  private PlainLiterals() {}

  /**
   * The digits after the point of a number such as {@code -12.50}, or -1 if it is no such number.
   * It has no plus sign, leading zero or exponent.
   */
  public static int scale(byte[] bytes, int from, int to) {
    int start = from < to && bytes[from] == '-' ? from + 1 : from;
    int point = skipDigits(bytes, start, to);
    if (point == start || (bytes[start] == '0' && point > start + 1)) {
      return -1;
    }
    if (point == to) {
      return 0;
    }
    boolean fraction =
        bytes[point] == '.' && point + 1 < to && skipDigits(bytes, point + 1, to) == to;
    return fraction ? to - point - 1 : -1;
  }

  public static long decimal(byte[] bytes, int from, int to, Type type) {
    int scale = scale(bytes, from, to);
    if (scale < 0) {
      return Words.NONE;
    }
    int length = digitCount(bytes, from, to, scale);
    boolean fits =
        type.precision() == Type.UNBOUNDED
            || (scale <= type.scale() && length - scale <= type.precision() - type.scale());
    if (!fits || length > MAX_EXACT_DIGITS) {
      return Words.NONE;
    }
    return SmallDecimals.of(unscaled(bytes, from, to), scale);
  }

  public static long real(byte[] bytes, int from, int to) {
    int scale = scale(bytes, from, to);
    if (scale < 0 || to - from > 4 * MAX_EXACT_DIGITS) {
      return Words.NONE;
    }
    if (digitCount(bytes, from, to, scale) > MAX_EXACT_DIGITS) {
      String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
      return Words.ofDouble(Double.parseDouble(text));
    }
    // Both operands are exact, so the quotient is the nearest double.
    return Words.ofDouble(unscaled(bytes, from, to) / SmallDecimals.POWERS_OF_TEN[scale]);
  }

  /** {@code 2024-02-29}. */
  public static long date(byte[] bytes, int from, int to) {
    long day = to - from == DATE_LENGTH ? epochDay(bytes, from) : Words.NONE;
    return day == Words.NONE ? day : Words.biased(Words.DATE, day);
  }

  /** {@code 2024-02-29 23:59:59}, perhaps with a T for the space and with microseconds. */
  public static long timestamp(byte[] bytes, int from, int to) {
    int point = from + TIMESTAMP_LENGTH;
    int clock = from + DATE_LENGTH + 1;
    int scale = to == point ? 0 : to - point - 1;
    if (to < point
        || (bytes[clock - 1] != ' ' && bytes[clock - 1] != 'T')
        || bytes[clock + 2] != ':'
        || bytes[clock + 5] != ':'
        || (to > point && (bytes[point] != '.' || scale < 1 || scale > MICRO_DIGITS))) {
      return Words.NONE;
    }
    long day = epochDay(bytes, from);
    int hour = number(bytes, clock, 2);
    int minute = number(bytes, clock + 3, 2);
    int second = number(bytes, clock + 6, 2);
    int fraction = number(bytes, point + 1, scale);
    if (day == Words.NONE
        || (hour | minute | second | fraction) < 0
        || hour > 23
        || minute > 59
        || second > 59) {
      return Words.NONE;
    }
    long seconds =
        ((day - ScalarWords.ORIGIN_EPOCH_DAY) * 24 + hour) * 3600 + minute * 60L + second;
    long micros =
        seconds * Intervals.MICROS_PER_SECOND
            + fraction * (long) SmallDecimals.POWERS_OF_TEN[MICRO_DIGITS - scale];
    return Words.fitsPayload(micros) ? Words.biased(Words.TIMESTAMP, micros) : Words.NONE;
  }

  /** A timestamp as above, taken to be in UTC. */
  public static long instant(byte[] bytes, int from, int to) {
    long word = timestamp(bytes, from, to);
    return word == Words.NONE ? word : Words.biased(Words.INSTANT, Words.unbiased(word));
  }

  private static long epochDay(byte[] bytes, int from) {
    int year = number(bytes, from, 4);
    int month = number(bytes, from + 5, 2);
    int day = number(bytes, from + 8, 2);
    boolean valid =
        bytes[from + 4] == '-'
            && bytes[from + 7] == '-'
            && year >= 1
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return valid ? LocalDate.of(year, month, day).toEpochDay() : Words.NONE;
  }

  /** The value of so many digits, or -1 if one is none. */
  private static int number(byte[] bytes, int from, int length) {
    int value = 0;
    for (int i = from; i < from + length; i++) {
      if (!isDigit(bytes[i])) {
        return -1;
      }
      value = value * 10 + bytes[i] - '0';
    }
    return value;
  }

  private static int digitCount(byte[] bytes, int from, int to, int scale) {
    return to - from - (bytes[from] == '-' ? 1 : 0) - (scale > 0 ? 1 : 0);
  }

  private static long unscaled(byte[] bytes, int from, int to) {
    long value = 0;
    for (int i = from; i < to; i++) {
      if (isDigit(bytes[i])) {
        value = value * 10 + bytes[i] - '0';
      }
    }
    return bytes[from] == '-' ? -value : value;
  }

  private static int skipDigits(byte[] bytes, int from, int to) {
    int i = from;
    while (i < to && isDigit(bytes[i])) {
      i++;
    }
    return i;
  }

  private static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }
}
