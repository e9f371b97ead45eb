package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Generator;
import io.herbrand.sql.function.scalar.TimeFunctions;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * The generator that runs {@code unnest} and {@code generate_series} side by side, until the
 * longest ends. The others are padded with NULLs.
 */
record ZippedSequences(List<Source> sources) implements Generator {
  /** Where a column comes from. */
  enum Source {
    /** An array. */
    ELEMENTS(1),
    /** A start, an end and a step. */
    SERIES(3),
    /** The number of the row. */
    ORDINALITY(0);

    private final int arguments;

    Source(int arguments) {
      this.arguments = arguments;
    }
  }

  @Override
  public String symbol() {
    return sources.contains(Source.SERIES) ? "generate_series" : "unnest";
  }

  @Override
  public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
    LongSupplier[] cursors = new LongSupplier[sources.size()];
    int first = 0;
    for (int column = 0; column < cursors.length; column++) {
      Source source = sources.get(column);
      cursors[column] =
          open(source, Arrays.copyOfRange(arguments, first, first + source.arguments), dictionary);
      first += source.arguments;
    }
    long[] row = new long[cursors.length];
    for (long number = 1; ; number++) {
      boolean found = false;
      for (int column = 0; column < cursors.length; column++) {
        long word = cursors[column].getAsLong();
        if (word != Words.NONE) {
          found = true;
          row[column] = word;
        } else {
          row[column] = sources.get(column) == Source.ORDINALITY ? number : Words.NULL;
        }
      }
      if (!found) {
        return;
      }
      rows.accept(row);
    }
  }

  /** Gives the words of a column one by one, and then {@link Words#NONE} for ever. */
  private static LongSupplier open(Source source, long[] arguments, Dictionary dictionary) {
    boolean empty = source == Source.ORDINALITY;
    boolean small = true;
    for (long argument : arguments) {
      empty |= argument == Words.NULL;
      small &= Words.isSmallInt(argument);
    }
    if (empty) {
      return () -> Words.NONE;
    }
    if (source == Source.ELEMENTS) {
      LongSupplier indexes = integers(0, dictionary.length(arguments[0]) - 1L, 1);
      return () -> {
        long index = indexes.getAsLong();
        return index == Words.NONE ? index : dictionary.element(arguments[0], (int) index);
      };
    }
    return small && arguments[2] != 0
        ? integers(arguments[0], arguments[1], arguments[2])
        : values(arguments[0], arguments[1], dictionary.decode(arguments[2]), dictionary);
  }

  /** Small integers are their own words, and the sum of two cannot overflow. */
  private static LongSupplier integers(long start, long end, long step) {
    return new LongSupplier() {
      private long current = start;

      @Override
      public long getAsLong() {
        if (step > 0 ? current > end : current < end) {
          return Words.NONE;
        }
        current += step;
        return current - step;
      }
    };
  }

  private static LongSupplier values(long start, long end, Value step, Dictionary dictionary) {
    int direction =
        Integer.signum(
            dictionary.compare(dictionary.encode(plus(dictionary.decode(start), step)), start));
    if (direction == 0) {
      throw stuck();
    }
    return new LongSupplier() {
      private long current = start;

      @Override
      public long getAsLong() {
        long word = current;
        if (Integer.signum(dictionary.compare(word, end)) == direction) {
          return Words.NONE;
        }
        current = dictionary.encode(plus(dictionary.decode(word), step));
        if (Integer.signum(dictionary.compare(current, word)) != direction) {
          throw stuck();
        }
        return word;
      }
    };
  }

  private static HerbrandException stuck() {
    return new HerbrandException(
            ErrorCode.INVALID_ARGUMENT, "the step of generate_series does not move it on")
        .withHint("give a step that is not zero");
  }

  private static Value plus(Value value, Value step) {
    if (step instanceof Value.Interval interval) {
      try {
        return TimeFunctions.shift(value, interval);
      } catch (ArithmeticException | DateTimeException e) {
        throw new HerbrandException(ErrorCode.OUT_OF_RANGE, "generate_series is out of range");
      }
    }
    if (value instanceof Value.Real real) {
      return new Value.Real(real.value() + Decimals.of(step).doubleValue());
    }
    return Value.exact(Decimals.of(value).add(Decimals.of(step)));
  }
}
