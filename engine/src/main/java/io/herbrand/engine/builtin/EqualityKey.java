package io.herbrand.engine.builtin;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;

/** The built-in that gives one word for all equal values, such as 1 day and 24 hours. */
public record EqualityKey() implements TotalFunction {
  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    return Equality.key(arguments[0], dictionary);
  }

  @Override
  public String symbol() {
    return "#key";
  }
}
