package io.herbrand.engine.builtin;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import java.io.Serializable;

/** The same word for all values that are equal, as 1 day and 24 hours are. */
public record EqualityKey() implements ScalarFunction, Serializable {
  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    return Equality.key(arguments[0], dictionary);
  }

  @Override
  public String symbol() {
    return "#key";
  }

  @Override
  public boolean canFail() {
    return false;
  }
}
