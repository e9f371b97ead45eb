package io.herbrand.engine.builtin;

import io.herbrand.engine.ir.Generator;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.io.Serializable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** The built-ins on ranges of integers. They are false, empty or NULL for anything else. */
public final class IntegerRanges {
  /** What {@link #valueOf} gives for a word that is no integer. The least one gives it too. */
  private static final long NO_INTEGER = Long.MIN_VALUE;

  private IntegerRanges() {}

  static long valueOf(long word, Dictionary dictionary) {
    if (Words.isSmallInt(word)) {
      return word;
    }
    if (Words.isNumber(word) && dictionary.decode(word) instanceof Value.Int large) {
      return large.value();
    }
    return NO_INTEGER;
  }

  private static boolean areIntegers(long[] words, Dictionary dictionary) {
    for (long word : words) {
      if (!Words.isSmallInt(word)
          && !(Words.isNumber(word) && dictionary.decode(word) instanceof Value.Int)) {
        return false;
      }
    }
    return true;
  }

  static boolean contains(long[] arguments, Dictionary dictionary) {
    long low = valueOf(arguments[0], dictionary);
    long high = valueOf(arguments[1], dictionary);
    long value = valueOf(arguments[2], dictionary);
    return low <= value && value <= high && areIntegers(arguments, dictionary);
  }

  static long draw(long[] arguments, Dictionary dictionary) {
    long low = valueOf(arguments[0], dictionary);
    long high = valueOf(arguments[1], dictionary);
    if (high < low || !areIntegers(arguments, dictionary)) {
      return Words.NULL;
    }
    ThreadLocalRandom random = ThreadLocalRandom.current();
    if (low > Long.MIN_VALUE) {
      return dictionary.encodeLong(random.nextLong(low - 1, high) + 1);
    }
    return dictionary.encodeLong(
        high < Long.MAX_VALUE ? random.nextLong(low, high + 1) : random.nextLong());
  }

  /** {@code (low, high)} gives each integer from the one to the other. */
  public record Range() implements Generator, Serializable {
    @Override
    public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
      if (!areIntegers(arguments, dictionary)) {
        return;
      }
      long low = valueOf(arguments[0], dictionary);
      long high = valueOf(arguments[1], dictionary);
      long[] row = new long[1];
      for (long next = low; next <= high; next++) {
        row[0] = dictionary.encodeLong(next);
        rows.accept(row);
        if (next == Long.MAX_VALUE) {
          return;
        }
      }
    }

    @Override
    public String symbol() {
      return "#int";
    }
  }
}
