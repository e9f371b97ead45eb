package io.herbrand.storage.value;

import java.math.BigDecimal;

/**
 * The DECIMAL values that fit in a word, and so need no dictionary: 53 bits of signed digits above
 * 5 bits of scale. The arithmetic here takes them and small integers, and gives {@link Words#NONE}
 * where its result would be neither.
 */
public final class SmallDecimals {
  private static final int SCALE_BITS = 5;
  private static final int DIGIT_BITS = 52;

  /** All that a double holds exactly, so that one division rounds correctly. */
  static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int MAX_LONG_POWER = 18;

  private SmallDecimals() {}

  /** Whether the word is a small integer or a small decimal. */
  public static boolean isExact(long word) {
    return Words.has(word, Words.DECIMAL) || Words.isSmallInt(word);
  }

  public static long digits(long exact) {
    return Words.isSmallInt(exact) ? exact : Words.unbiased(exact) >> SCALE_BITS;
  }

  public static int scale(long exact) {
    return Words.isSmallInt(exact) ? 0 : (int) exact & ((1 << SCALE_BITS) - 1);
  }

  /** The digits times a power of ten, if that is a small integer. */
  public static long shift(long digits, int places) {
    return places > MAX_LONG_POWER ? Words.NONE : product(digits, (long) POWERS_OF_TEN[places]);
  }

  public static long add(long left, long right, boolean subtracts) {
    int scale = Math.max(scale(left), scale(right));
    long a = shift(digits(left), scale - scale(left));
    long b = shift(digits(right), scale - scale(right));
    return a == Words.NONE || b == Words.NONE ? Words.NONE : of(subtracts ? a - b : a + b, scale);
  }

  public static long multiply(long left, long right) {
    long digits = product(digits(left), digits(right));
    return digits == Words.NONE ? Words.NONE : of(digits, scale(left) + scale(right));
  }

  /** The word of {@code digits / 10^scale}. */
  public static long of(long digits, int scale) {
    long shortest = digits;
    int places = scale;
    while (places > 0 && shortest % 10 == 0) {
      shortest /= 10;
      places--;
    }
    if (places == 0) {
      return Words.isSmallInt(shortest) ? shortest : Words.NONE;
    }
    boolean fits = places < POWERS_OF_TEN.length && shortest >> DIGIT_BITS == shortest >> 63;
    return fits ? Words.biased(Words.DECIMAL, shortest << SCALE_BITS | places) : Words.NONE;
  }

  /** The word of a number without trailing zeros, or {@link Words#NONE} if it does not fit. */
  static long encode(BigDecimal number) {
    if (number.scale() < 1 || number.unscaledValue().bitLength() > DIGIT_BITS) {
      return Words.NONE;
    }
    return of(number.unscaledValue().longValue(), number.scale());
  }

  static BigDecimal decode(long word) {
    return BigDecimal.valueOf(digits(word), scale(word));
  }

  static double nearestDouble(long word) {
    return digits(word) / POWERS_OF_TEN[scale(word)];
  }

  private static long product(long a, long b) {
    long low = a * b;
    return Math.multiplyHigh(a, b) == low >> 63 && Words.isSmallInt(low) ? low : Words.NONE;
  }
}
