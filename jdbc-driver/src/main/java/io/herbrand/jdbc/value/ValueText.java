package io.herbrand.jdbc.value;

import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** The text of a result's value, the same in {@code getString} and on the command line. */
public final class ValueText {
  private ValueText() {}

  /**
   * The text of a value other than NULL.
   *
   * @param scale the column's digits after the point, to which an exact number is padded
   */
  public static String of(Value value, int scale) {
    if (value instanceof Value.Int whole) {
      return scale <= 0
          ? whole.toString()
          : padded(BigDecimal.valueOf(whole.value()), scale).toPlainString();
    }
    if (value instanceof Value.Decimal decimal) {
      return padded(decimal.value(), scale).toPlainString();
    }
    return Coercion.toText(value);
  }

  /** The number with at least {@code scale} digits after the point. It is never rounded. */
  static BigDecimal padded(BigDecimal number, int scale) {
    return number.setScale(Math.max(number.scale(), Math.max(scale, 0)), RoundingMode.UNNECESSARY);
  }
}
