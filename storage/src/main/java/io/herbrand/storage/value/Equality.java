package io.herbrand.storage.value;

import io.herbrand.storage.limit.Polling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * SQL's equality of two values of one type. It is that of their words, except for intervals: 1 day
 * and 24 hours are equal, yet each prints in its own way. That carries over to arrays and rows.
 */
public final class Equality {
  private Equality() {}

  /** Whether equal values of this type can be different words. */
  public static boolean hasSpellings(Type type) {
    return type.kind() == Type.Kind.INTERVAL
        || type.fields().stream().anyMatch(field -> hasSpellings(field.type()));
  }

  /** The same word for all that are equal. A long array is not decoded as a whole. */
  public static long key(long word, Dictionary dictionary) {
    if (!Words.isSequence(word)) {
      return mayHoldInterval(word) ? dictionary.encode(canonical(dictionary.decode(word))) : word;
    }
    long[] keys = new long[dictionary.length(word)];
    for (int i = 0; i < keys.length; i++) {
      Polling.atStep(i);
      keys[i] = key(dictionary.element(word, i), dictionary);
    }
    return dictionary.sequence(keys);
  }

  /** The same value for all that are equal. */
  private static Value canonical(Value value) {
    if (value instanceof Value.Interval interval) {
      BigInteger[] days =
          Intervals.span(interval).divideAndRemainder(BigInteger.valueOf(Intervals.MICROS_PER_DAY));
      long wholeDays = days[0].longValue();
      // The longest intervals have more months than fit, and keep the rest as days.
      long months =
          Math.max(
              Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, wholeDays / Intervals.DAYS_PER_MONTH));
      return new Value.Interval(
          (int) months, (int) (wholeDays - months * Intervals.DAYS_PER_MONTH), days[1].longValue());
    } else if (value instanceof Value.Sequence array) {
      return new Value.Sequence(canonical(array.elements()));
    } else if (value instanceof Value.Compound row) {
      return new Value.Compound(row.functor(), canonical(row.arguments()));
    }
    return value;
  }

  private static List<Value> canonical(List<Value> values) {
    List<Value> canonical = new ArrayList<>(values.size());
    for (Value value : values) {
      Polling.atStep(canonical.size());
      canonical.add(canonical(value));
    }
    return canonical;
  }

  /** Here NULL equals NULL. */
  public static boolean test(long left, long right, Dictionary dictionary) {
    return left == right || (mayHoldInterval(left) && dictionary.compare(left, right) == 0);
  }

  /** The same number for all words that are equal. It interns nothing. */
  public static long hash(long word, Dictionary dictionary) {
    return mayHoldInterval(word) ? canonical(dictionary.decode(word)).hashCode() : word;
  }

  private static boolean mayHoldInterval(long word) {
    return Words.has(word, Words.EXTENDED) || Words.isNested(word);
  }
}
