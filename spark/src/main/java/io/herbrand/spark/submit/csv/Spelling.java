package io.herbrand.spark.submit.csv;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ways in which programs write values. To the local engine's inference, one value of a spelling
 * other than {@link #OTHER} says all that any number of them do.
 */
enum Spelling {
  INTEGER_BELOW_1000,
  INTEGER,
  INTEGER_BEYOND_DOUBLE,
  INTEGER_BEYOND_BIGINT,
  /** As in 1.234, whose point may group the thousands. */
  OPEN_FRACTION,
  FRACTION,
  EXPONENT,
  DATE,
  TIMESTAMP,
  ZONED,
  OTHER;

  /** The engine takes anything longer for text. */
  private static final int MAX_LENGTH = 300;

  private static final int DOUBLE_BITS = 53;
  private static final int DOUBLE_DIGITS = 15;
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern MOMENT =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d([ T](?:[01]\\d|2[0-3]):\\d\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?"
              + "(Z| UTC|[-+]\\d\\d(?::?\\d\\d)?)?)?");

  /** Of a value that is not empty and has no spaces around it. */
  static Spelling of(String value) {
    char first = value.charAt(0);
    if (value.length() > MAX_LENGTH || (first != '-' && (first < '0' || first > '9'))) {
      return OTHER;
    }
    Matcher number = NUMBER.matcher(value);
    if (number.matches()) {
      return ofNumber(value, number);
    }
    Matcher moment = MOMENT.matcher(value);
    if (!moment.matches() || !isValid(value, Kind.TIMESTAMPTZ)) {
      return OTHER;
    }
    return moment.start(1) < 0 ? DATE : moment.start(2) < 0 ? TIMESTAMP : ZONED;
  }

  static boolean isValid(String value, Kind kind) {
    try {
      Coercion.parse(value, Type.of(kind));
      return true;
    } catch (HerbrandException e) {
      return false;
    }
  }

  boolean isExactNumber() {
    return compareTo(FRACTION) <= 0;
  }

  private static Spelling ofNumber(String value, Matcher number) {
    int digits = number.end(1) - number.start(1);
    if (number.start(3) >= 0) {
      return isValid(value, Kind.DOUBLE) ? EXPONENT : OTHER;
    } else if (number.start(2) >= 0) {
      boolean open =
          digits <= 3
              && value.charAt(number.start(1)) != '0'
              && number.end(2) - number.start(2) == ".234".length();
      return open ? OPEN_FRACTION : FRACTION;
    } else if (digits <= DOUBLE_DIGITS) {
      return digits <= 3 ? INTEGER_BELOW_1000 : INTEGER;
    }
    BigInteger integer = new BigInteger(value);
    if (integer.bitLength() >= Long.SIZE) {
      return INTEGER_BEYOND_BIGINT;
    }
    return integer.abs().bitLength() > DOUBLE_BITS ? INTEGER_BEYOND_DOUBLE : INTEGER;
  }
}
