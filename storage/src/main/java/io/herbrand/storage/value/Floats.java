package io.herbrand.storage.value;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Turns the single-precision numbers of clients and other databases into our doubles. */
public final class Floats {
  /** No two decimals of this many digits are the same normal float. */
  private static final int SAFE_DIGITS = 6;

  private Floats() {}

  /**
   * The double with the fewest decimal digits that read back as this float: 0.1, and not
   * 0.10000000149011612. {@code Float.toString} gives too many on Java 17 (JDK-4511638).
   */
  public static double widen(float number) {
    if (number == 0 || !Float.isFinite(number)) {
      return number;
    }
    float size = Math.abs(number);
    int digits = size < Float.MIN_NORMAL ? 1 : SAFE_DIGITS;
    for (int scale = digits - 1 - (int) Math.floor(Math.log10(size)); ; scale++) {
      double rounded = round(number, scale);
      if ((float) rounded != number && size == Math.scalb(1f, Math.getExponent(size))) {
        // The numbers that read as a power of two reach twice as far above it as below.
        rounded = round(number + Math.copySign(Math.ulp(size) / 4.0, number), scale);
      }
      if ((float) rounded == number) {
        return rounded;
      }
    }
  }

  private static double round(double number, int scale) {
    if (Math.abs(scale) >= SmallDecimals.POWERS_OF_TEN.length) {
      return new BigDecimal(number).setScale(scale, RoundingMode.HALF_EVEN).doubleValue();
    }
    double power = SmallDecimals.POWERS_OF_TEN[Math.abs(scale)];
    return scale < 0 ? Math.rint(number / power) * power : Math.rint(number * power) / power;
  }
}
