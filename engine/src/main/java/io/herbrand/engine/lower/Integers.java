package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Generator;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** The built-ins on ranges of integers. They are false, empty or NULL for anything else. */
public final class Integers {
  /** What {@link #valueOf} gives for a word that is no integer. It is below every other result. */
  private static final long NO_INTEGER = Long.MIN_VALUE;

  private Integers() {}

  static long valueOf(long word, Dictionary dictionary) {
    if (Words.isSmallInt(word)) {
      return word;
    }
    if (Words.isNumber(word) && dictionary.decode(word) instanceof Value.Int large) {
      return large.value();
    }
    return NO_INTEGER;
  }

  /** {@code (low, high)} gives each integer from the one to the other. */
  public record Range() implements Generator, Serializable {
    @Override
    public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
      long low = valueOf(arguments[0], dictionary);
      long high = valueOf(arguments[1], dictionary);
      long[] row = new long[1];
      // Past the largest long, the counter wraps around to NO_INTEGER.
      for (long next = low; next != NO_INTEGER && next <= high; next++) {
        row[0] = dictionary.encodeLong(next);
        rows.accept(row);
      }
    }

    @Override
    public String symbol() {
      return "#int";
    }
  }

  /** {@code (low, high, x)} says whether {@link Range} would give {@code x}. */
  record InRange() implements TotalFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      long low = valueOf(arguments[0], dictionary);
      long high = valueOf(arguments[1], dictionary);
      long value = valueOf(arguments[2], dictionary);
      return Words.of(low != NO_INTEGER && low <= value && value <= high);
    }

    @Override
    public String symbol() {
      return "#int";
    }
  }

  /** {@code (low, high)} gives one integer of the range. */
  record RandomInRange() implements TotalFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      long low = valueOf(arguments[0], dictionary);
      long high = valueOf(arguments[1], dictionary);
      if (low == NO_INTEGER || high < low) {
        return Words.NULL;
      }
      return dictionary.encodeLong(ThreadLocalRandom.current().nextLong(low - 1, high) + 1);
    }

    @Override
    public boolean isDeterministic() {
      return false;
    }

    @Override
    public String symbol() {
      return "#rand";
    }
  }

  /** Whether the argument is a number. */
  record IsNumber() implements TotalFunction {
    @Override
    public long apply(long[] arguments, Dictionary dictionary) {
      return Words.of(Words.isNumber(arguments[0]));
    }

    @Override
    public String symbol() {
      return "#number";
    }
  }
}
