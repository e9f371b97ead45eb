package io.herbrand.sql.function;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/**
 * The code of a SQL function that works on the engine's words, so that it decodes no more of an
 * array than it needs.
 */
public record WordFunction(String symbol, boolean deterministic, Slope slope, Body body)
    implements ScalarFunction {
  public WordFunction(String symbol, boolean deterministic, Body body) {
    this(symbol, deterministic, Slope.UNKNOWN, body);
  }

  /** The computation. Several threads call it at once, and it may not keep the array. */
  public interface Body {
    long apply(long[] arguments, Dictionary dictionary);
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    return body.apply(arguments, dictionary);
  }

  @Override
  public Slope slope(List<Term> arguments, int argument, boolean falls) {
    return slope;
  }

  @Override
  public boolean canFail() {
    return false;
  }

  @Override
  public boolean isDeterministic() {
    return deterministic;
  }
}
