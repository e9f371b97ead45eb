package io.herbrand.sql.function;

import io.herbrand.storage.value.Dictionary;
import java.util.Set;

/**
 * The code of a SQL function that works on the engine's words, so that it decodes no more of an
 * array than it needs.
 */
public record WordFunction(String symbol, Set<FunctionTrait> traits, Body body)
    implements DeclaredFunction {
  public WordFunction(String symbol, Body body, FunctionTrait... traits) {
    this(symbol, Set.of(traits), body);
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
  public boolean canFail() {
    return false;
  }
}
