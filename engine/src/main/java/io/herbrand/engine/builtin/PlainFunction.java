package io.herbrand.engine.builtin;

import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Words;

/** The built-ins that lowering needs in one form only, whatever the rule and its limits. */
public enum PlainFunction implements TotalFunction {
  /** One word for all equal values, such as 1 day and 24 hours. */
  EQUALITY_KEY("#key"),
  /** Whether the argument is a number. */
  IS_NUMBER("#number"),
  /** {@code (low, high, x)} says whether {@link IntegerRanges.Range} would give {@code x}. */
  IN_RANGE("#int"),
  /** {@code (low, high)} gives one integer of the range. */
  RANDOM_IN_RANGE("#rand");

  private final String symbol;

  PlainFunction(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    return switch (this) {
      case EQUALITY_KEY -> Equality.key(arguments[0], dictionary);
      case IS_NUMBER -> Words.of(Words.isNumber(arguments[0]));
      case IN_RANGE -> Words.of(IntegerRanges.contains(arguments, dictionary));
      case RANDOM_IN_RANGE -> IntegerRanges.draw(arguments, dictionary);
    };
  }

  @Override
  public boolean isDeterministic() {
    return this != RANDOM_IN_RANGE;
  }

  @Override
  public String symbol() {
    return symbol;
  }
}
