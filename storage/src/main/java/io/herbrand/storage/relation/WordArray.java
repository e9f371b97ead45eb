package io.herbrand.storage.relation;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An array of words that takes 32 bits for each while all lie near the first one written, and
 * widens to 64 bits at the first that does not. A slot that was never written holds nothing
 * meaningful.
 */
public final class WordArray {
  private final MemoryBudget budget;
  private int[] offsets = new int[0];
  private long @Nullable [] words;
  private long base = Words.NONE;

  public WordArray(int capacity, MemoryBudget budget) {
    this.budget = budget;
    resize(capacity);
  }

  public int capacity() {
    return words == null ? offsets.length : words.length;
  }

  public long bytes() {
    return words == null ? 4L * offsets.length : 8L * words.length;
  }

  public void resize(int capacity) {
    long before = bytes();
    budget.reserve((words == null ? 4L : 8L) * capacity);
    if (words == null) {
      offsets = Arrays.copyOf(offsets, capacity);
    } else {
      words = Arrays.copyOf(words, capacity);
    }
    budget.release(before);
  }

  public long get(int position) {
    return words == null ? base + offsets[position] : words[position];
  }

  /** {@code into[at + i] = this[from + i]}. */
  public void read(int from, int count, long[] into, int at) {
    if (words != null) {
      System.arraycopy(words, from, into, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[at + i] = base + offsets[from + i];
    }
  }

  /** {@code into[i] = this[positions[i]]}. */
  public void gather(int[] positions, int count, long[] into) {
    long[] wide = words;
    if (wide != null) {
      for (int i = 0; i < count; i++) {
        into[i] = wide[positions[i]];
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      into[i] = base + offsets[positions[i]];
    }
  }

  /** {@code this[at + i] = values[rows[from + i]]}. */
  public void write(int at, long[] values, int[] rows, int from, int count) {
    if (words == null && count > 0) {
      chooseBase(values[rows[from]]);
      long lostBits = 0;
      for (int i = 0; i < count; i++) {
        long offset = values[rows[from + i]] - base;
        offsets[at + i] = (int) offset;
        lostBits |= offset ^ (int) offset;
      }
      if (lostBits == 0) {
        return;
      }
    }
    if (count > 0) {
      long[] wide = widened();
      for (int i = 0; i < count; i++) {
        wide[at + i] = values[rows[from + i]];
      }
    }
  }

  /** {@code this[positions[i]] = values[i]}. */
  public void scatter(int[] positions, long[] values, int count) {
    if (count == 0 || (words == null && scatterNarrow(positions, values, count))) {
      return;
    }
    long[] wide = widened();
    for (int i = 0; i < count; i++) {
      wide[positions[i]] = values[i];
    }
  }

  /** False if a word did not fit, and so was not written whole. */
  private boolean scatterNarrow(int[] positions, long[] values, int count) {
    chooseBase(values[0]);
    long lostBits = 0;
    for (int i = 0; i < count; i++) {
      long offset = values[i] - base;
      offsets[positions[i]] = (int) offset;
      lostBits |= offset ^ (int) offset;
    }
    return lostBits == 0;
  }

  public void set(int position, long word) {
    if (words == null) {
      chooseBase(word);
      long offset = word - base;
      if (offset == (int) offset) {
        offsets[position] = (int) offset;
        return;
      }
    }
    widened()[position] = word;
  }

  /** {@code this[to + i] = source[from + i]}. */
  void copyFrom(WordArray source, int from, int to, int count) {
    if (base == Words.NONE) {
      base = source.base;
    }
    if (words == null && source.words == null && base == source.base) {
      System.arraycopy(source.offsets, from, offsets, to, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      set(to + i, source.get(from + i));
    }
  }

  public void copyWithin(int from, int to, int count) {
    if (words == null) {
      System.arraycopy(offsets, from, offsets, to, count);
    } else {
      System.arraycopy(words, from, words, to, count);
    }
  }

  private void chooseBase(long firstWord) {
    if (base == Words.NONE) {
      base = firstWord == (int) firstWord ? 0 : firstWord;
    }
  }

  private long[] widened() {
    if (words == null) {
      budget.reserve(8L * offsets.length);
      long[] wide = new long[offsets.length];
      read(0, wide.length, wide, 0);
      budget.release(bytes());
      words = wide;
      offsets = new int[0];
    }
    return words;
  }
}
