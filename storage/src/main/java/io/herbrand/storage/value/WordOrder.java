package io.herbrand.storage.value;

import io.herbrand.storage.limit.Polling;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;

/**
 * Compares two words by their values, in the total order that {@link Dictionary#compare} states.
 */
record WordOrder(Interner interner, ScalarWords scalars, Dictionary dictionary) {
  /** The kinds of value, least first. */
  private enum Rank {
    NUMBER,
    BOOLEAN,
    DATE,
    TIME,
    TIMESTAMP,
    INSTANT,
    INTERVAL,
    UUID,
    BINARY,
    SYMBOL,
    TEXT,
    COMPOUND,
    SEQUENCE,
    NULL
  }

  /** Two nested terms that are equal before this element. */
  private record Position(long left, long right, int element) {}

  int compare(long left, long right) {
    int order = compareRoots(left, right);
    return order == 0 && left != right && Words.isNested(left)
        ? compareElements(left, right)
        : order;
  }

  private int compareElements(long first, long second) {
    Deque<Position> pending = new ArrayDeque<>();
    pending.push(new Position(first, second, 0));
    int order = 0;
    for (long steps = 0; order == 0 && !pending.isEmpty(); steps++) {
      Polling.atStep(steps);
      Position at = pending.pop();
      int leftLength = dictionary.length(at.left());
      int rightLength = dictionary.length(at.right());
      if (at.element() == Math.min(leftLength, rightLength)) {
        order = Integer.compare(leftLength, rightLength);
      } else {
        long left = dictionary.element(at.left(), at.element());
        long right = dictionary.element(at.right(), at.element());
        order = compareRoots(left, right);
        pending.push(new Position(at.left(), at.right(), at.element() + 1));
        if (left != right && Words.isNested(left)) {
          pending.push(new Position(left, right, 0));
        }
      }
    }
    return order;
  }

  /** Compares all but the elements of nested terms. */
  private int compareRoots(long left, long right) {
    if (left == right) {
      return 0;
    }
    Rank rank = rank(left);
    if (rank != rank(right)) {
      return rank.compareTo(rank(right));
    }
    return switch (rank) {
      case NUMBER -> compareNumbers(left, right);
      case BOOLEAN, DATE, TIME -> Long.compare(left, right);
      case TIMESTAMP -> Long.compare(scalars.micros(left), scalars.micros(right));
      case INSTANT -> compareInstants(left, right);
      case INTERVAL -> span(left).compareTo(span(right));
      // The order of UTF-8's bytes is that of the code points.
      case SYMBOL, TEXT, UUID, BINARY -> interner.compare(Words.id(left), Words.id(right));
      case COMPOUND -> compareSignatures(left, right);
      case SEQUENCE, NULL -> 0;
    };
  }

  private int compareInstants(long left, long right) {
    if (Words.has(left, Words.INSTANT) && Words.has(right, Words.INSTANT)) {
      return Long.compare(left, right);
    }
    Instant first = ((Value.TimestampTz) scalars.decode(left)).value();
    return first.compareTo(((Value.TimestampTz) scalars.decode(right)).value());
  }

  private BigInteger span(long interval) {
    return Intervals.span((Value.Interval) scalars.decode(interval));
  }

  private int compareSignatures(long left, long right) {
    int order = Integer.compare(dictionary.length(left), dictionary.length(right));
    return order != 0 ? order : compareRoots(dictionary.functor(left), dictionary.functor(right));
  }

  /** Rounding keeps the order, so exact arithmetic is needed only to break a tie. */
  private int compareNumbers(long left, long right) {
    if (Words.isSmallInt(left) && Words.isSmallInt(right)) {
      return Long.compare(left, right);
    }
    int order = Double.compare(nearestDouble(left), nearestDouble(right));
    if (order != 0) {
      return order;
    }
    Value leftValue = scalars.decode(left);
    Value rightValue = scalars.decode(right);
    if (isInfinite(leftValue) || isInfinite(rightValue)) {
      // The other one is exact, and too large for a double.
      int sign = nearestDouble(left) > 0 ? 1 : -1;
      return isInfinite(leftValue) ? sign : -sign;
    }
    return Decimals.of(leftValue).compareTo(Decimals.of(rightValue));
  }

  private static boolean isInfinite(Value number) {
    return number instanceof Value.Real real && Double.isInfinite(real.value());
  }

  private double nearestDouble(long word) {
    if (!Words.isInterned(word)) {
      return Words.nearestDouble(word);
    }
    Value number = scalars.decode(word);
    if (number instanceof Value.Real real) {
      return real.value();
    }
    BigDecimal exact = Decimals.of(number);
    // Adding zero turns the -0.0 of an underflow into 0.0.
    return exact.doubleValue() + 0.0;
  }

  private Rank rank(long word) {
    if (Words.isNumber(word)) {
      return Rank.NUMBER;
    }
    return switch (Words.tag(word)) {
      case Words.BOOLEAN -> Rank.BOOLEAN;
      case Words.DATE -> Rank.DATE;
      case Words.TIME -> Rank.TIME;
      case Words.TIMESTAMP, Words.BOXED_TIMESTAMP -> Rank.TIMESTAMP;
      case Words.INSTANT -> Rank.INSTANT;
      case Words.EXTENDED ->
          scalars.decode(word) instanceof Value.Interval ? Rank.INTERVAL : Rank.INSTANT;
      case Words.UUID -> Rank.UUID;
      case Words.BINARY -> Rank.BINARY;
      case Words.SYMBOL -> Rank.SYMBOL;
      case Words.TEXT -> Rank.TEXT;
      case Words.COMPOUND -> Rank.COMPOUND;
      case Words.SEQUENCE -> Rank.SEQUENCE;
      case Words.NULL_TAG -> Rank.NULL;
      default -> throw new IllegalArgumentException("not a value: " + Long.toHexString(word));
    };
  }
}
