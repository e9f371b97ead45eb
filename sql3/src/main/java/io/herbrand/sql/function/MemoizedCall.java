package io.herbrand.sql.function;

import io.herbrand.storage.value.Dictionary;
import java.lang.ref.WeakReference;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call of a SQL function with one argument that varies, which remembers its result for each word
 * of that argument while a query runs. Columns of dates, codes and labels have few distinct words,
 * so few rows are ever decoded.
 *
 * <p>Threads share the memo without a lock. Entries are immutable, so a race can only lose one.
 */
public final class MemoizedCall implements DeclaredFunction {
  private static final int FIRST_BITS = 5;
  private static final int MORE_BITS = 4;
  private static final int MAX_BITS = 17;
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private final ValueFunction function;
  private final int varying;
  private @Nullable Memo memo;

  private record Entry(long argument, long result) {}

  /** Words and the values of parameters hold for one run, which has a dictionary of its own. */
  private static final class Memo {
    final WeakReference<Dictionary> run;
    final int bits;
    final @Nullable Entry[] entries;

    Memo(Dictionary dictionary, int bits) {
      this.run = new WeakReference<>(dictionary);
      this.bits = bits;
      this.entries = new Entry[1 << bits];
    }
  }

  /** All arguments but the one at {@code varying} must be constants. */
  public MemoizedCall(ValueFunction function, int varying) {
    this.function = function;
    this.varying = varying;
  }

  @Override
  public long apply(long[] arguments, Dictionary dictionary) {
    Memo current = memo;
    if (current == null || !current.run.refersTo(dictionary)) {
      current = new Memo(dictionary, FIRST_BITS);
      memo = current;
    }
    long argument = arguments[varying];
    int slot = (int) ((argument * SPREAD) >>> (Long.SIZE - current.bits));
    Entry entry = current.entries[slot];
    if (entry != null && entry.argument() != argument) {
      slot ^= 1;
      entry = current.entries[slot];
    }
    if (entry != null && entry.argument() == argument) {
      return entry.result();
    }
    long result = function.apply(arguments, dictionary);
    // Nothing is evicted, so that many distinct words cause no stream of shared writes.
    if (entry == null) {
      current.entries[slot] = new Entry(argument, result);
    } else if (current.bits < MAX_BITS) {
      memo = new Memo(dictionary, current.bits + MORE_BITS);
    }
    return result;
  }

  @Override
  public String symbol() {
    return function.symbol();
  }

  @Override
  public Set<FunctionTrait> traits() {
    return function.traits();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MemoizedCall that
        && varying == that.varying
        && function.equals(that.function);
  }

  @Override
  public int hashCode() {
    return function.hashCode();
  }
}
