package io.herbrand.sql.function;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * A SQL function from one number to a DOUBLE, which runs on words without decoding them.
 *
 * @param general takes over for NULL, interned numbers, more arguments and results that are not
 *     finite
 */
public record DoubleFunction(DoubleUnaryOperator usual, ValueFunction general)
    implements DeclaredFunction {
  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    double number = Words.nearestDouble(arguments[0]);
    if (arguments.length == 1 && !Double.isNaN(number)) {
      double result = usual.applyAsDouble(number);
      if (Double.isFinite(result)) {
        return dictionary.encodeDouble(result);
      }
    }
    return general.apply(arguments, dictionary);
  }

  @Override
  public String symbol() {
    return general.symbol();
  }

  @Override
  public Set<FunctionTrait> traits() {
    return general.traits();
  }
}
