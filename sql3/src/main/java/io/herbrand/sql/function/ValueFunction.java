package io.herbrand.sql.function;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The code of a deterministic SQL function that works on decoded values.
 *
 * @param strict whether any NULL argument makes the result NULL, so that the body never sees one
 */
public record ValueFunction(String symbol, boolean strict, Set<FunctionTrait> traits, Body body)
    implements DeclaredFunction {

  /** The computation. Several threads call it at once. */
  public interface Body {
    Value apply(CallArguments arguments);
  }

  public static ValueFunction strict(String symbol, Body body) {
    return new ValueFunction(symbol, true, Set.of(), body);
  }

  public Value evaluate(List<Value> arguments) {
    if (strict && arguments.contains(Value.NULL)) {
      return Value.NULL;
    }
    try {
      return body.apply(new CallArguments(arguments));
    } catch (ArithmeticException | DateTimeException e) {
      throw CallArguments.outOfRange("the result of " + symbol + " is out of range");
    }
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    Value[] values = new Value[arguments.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = dictionary.decode(arguments[i]);
    }
    return dictionary.encode(evaluate(Arrays.asList(values)));
  }
}
