package io.herbrand.engine.ir;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.io.Serializable;

/**
 * The check that a factor of a recursion's least or greatest value is not infinite. Zero times
 * infinity is NaN, the greatest DOUBLE, so a value that was beaten and dropped could have given the
 * best product.
 */
public record FiniteFactor() implements ScalarFunction, Serializable {
  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    long factor = arguments[0];
    if (!Words.isSmallInt(factor)
        && dictionary.decode(factor) instanceof Value.Real real
        && Double.isInfinite(real.value())) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "an infinite factor is not supported for the least or greatest value of a recursion")
          .withHint(
              "leave such factors out with a condition, or put a large number in their place");
    }
    return factor;
  }

  @Override
  public String symbol() {
    return "#finite";
  }

  @Override
  public boolean canFail() {
    return true;
  }
}
