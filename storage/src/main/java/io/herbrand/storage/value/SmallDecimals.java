package io.herbrand.storage.value;

import java.math.BigDecimal;

/** Fractions that fit a word's payload: 53 bits of signed digits above 5 bits of scale. */
final class SmallDecimals {
  private static final int SCALE_BITS = 5;
  private static final int DIGIT_BITS = 52;

  /** All that a double holds exactly, so that one division rounds correctly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private SmallDecimals() {}

  /** The word of a number without trailing zeros, or {@link Words#NONE} if it does not fit. */
  static long encode(BigDecimal number) {
    int scale = number.scale();
    if (scale < 1
        || scale >= POWERS_OF_TEN.length
        || number.unscaledValue().bitLength() > DIGIT_BITS) {
      return Words.NONE;
    }
    return Words.biased(Words.DECIMAL, number.unscaledValue().longValue() << SCALE_BITS | scale);
  }

  static BigDecimal decode(long word) {
    return BigDecimal.valueOf(digits(word), scale(word));
  }

  static double nearestDouble(long word) {
    return digits(word) / POWERS_OF_TEN[scale(word)];
  }

  private static long digits(long word) {
    return Words.unbiased(word) >> SCALE_BITS;
  }

  private static int scale(long word) {
    return (int) Words.unbiased(word) & ((1 << SCALE_BITS) - 1);
  }
}
