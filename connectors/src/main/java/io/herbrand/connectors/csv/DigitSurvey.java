package io.herbrand.connectors.csv;

import io.herbrand.storage.value.Type;
import java.io.Serializable;

/**
 * The digits of a column's numbers, as one decimal mark divides them. They show whether a number
 * has a zero at its end that another with the same whole part lacks, as 1.10 has beside 1.1 or 1.9.
 * Such numbers are codes or versions, which a conversion could merge.
 */
final class DigitSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Whole parts that differ by a multiple of this count as the same. */
  private static final int WHOLE_PARTS = 1024;

  /** A number with more decimals is a quantity. So are zero and a longer whole number. */
  private static final int MAX_CODE_SCALE = 3;

  private static final int MAX_CODE_DIGITS = 4;
  private static final int CODE_LIMIT = 10_000;
  private static final int SHORTENED = 4;

  /**
   * For each whole part, a bit for each number of decimals that was seen. From bit {@link
   * #SHORTENED} on, one for each that would be left of a number without some zeros at its end.
   */
  private final byte[] scales = new byte[WHOLE_PARTS];

  private long largestInteger;
  private int wholeDigits;
  private int scale;
  private boolean padded;

  /** Adds an integer that is not negative. */
  void add(long integer) {
    largestInteger = Math.max(largestInteger, integer);
    int whole = (int) integer & (WHOLE_PARTS - 1);
    if (integer < CODE_LIMIT && (scales[whole] & 1) == 0) {
      record(whole, 1);
    }
  }

  /** Adds the number in these bytes, whose sign and grouping are passed over. */
  void add(byte[] bytes, int from, int to, char mark) {
    int whole = 0;
    int digits = 0;
    int i = from;
    for (; i < to && bytes[i] != mark; i++) {
      if (bytes[i] >= (digits > 0 ? '0' : '1') && bytes[i] <= '9') {
        whole = (whole * 10 + bytes[i] - '0') % WHOLE_PARTS;
        digits++;
      }
    }
    int decimals = 0;
    int zeros = 0;
    for (i++; i < to && bytes[i] >= '0' && bytes[i] <= '9'; i++) {
      decimals++;
      zeros = bytes[i] == '0' ? zeros + 1 : 0;
    }
    wholeDigits = Math.max(wholeDigits, digits);
    scale = Math.max(scale, decimals);
    if (decimals <= MAX_CODE_SCALE
        && (zeros < decimals || (digits > 0 && digits <= MAX_CODE_DIGITS))) {
      record(whole, 1 << decimals | ((1 << zeros) - 1) << (decimals - zeros + SHORTENED));
    }
  }

  void add(DigitSurvey other) {
    for (int whole = 0; whole < WHOLE_PARTS; whole++) {
      record(whole, other.scales[whole]);
    }
    largestInteger = Math.max(largestInteger, other.largestInteger);
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    scale = Math.max(scale, other.scale);
  }

  /** Whether zeros at the end of a number may tell it from another. */
  boolean hasTellingZeros() {
    return padded;
  }

  /** The narrowest DECIMAL that holds all the numbers. */
  Type decimalType() {
    int integerDigits = largestInteger == 0 ? 0 : Long.toString(largestInteger).length();
    return new Type(Type.Kind.DECIMAL, Math.max(wholeDigits, integerDigits) + scale, scale);
  }

  private void record(int whole, int bits) {
    int all = scales[whole] | bits;
    scales[whole] = (byte) all;
    padded |= (all & all >> SHORTENED) != 0;
  }
}
