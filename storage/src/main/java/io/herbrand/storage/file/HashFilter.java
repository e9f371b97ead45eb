package io.herbrand.storage.file;

import io.herbrand.storage.limit.DirectMemory;
import io.herbrand.storage.pool.LookupBatch;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * A blocked Bloom filter of hashes: each sets four bits of one word, so a test is one cache miss.
 * It never grows. An overfull one lets more hashes pass, which costs only time.
 *
 * <p>One thread adds at a time. Bits are never cleared, so others may test meanwhile for the hashes
 * that were added before the filter was last published to them.
 */
final class HashFilter {
  /** At this load, about one in a hundred absent hashes passes. */
  private static final int HASHES_PER_WORD = 5;

  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final LongBuffer words;

  HashFilter(int bytes) {
    int size = Integer.highestOneBit(Math.max(bytes, Long.BYTES));
    this.words = DirectMemory.allocate(size).asLongBuffer();
  }

  int capacity() {
    return words.capacity() * HASHES_PER_WORD;
  }

  /** Adds the hashes of the slots that are not zero. */
  void addAll(LongBuffer slots) {
    for (int i = 0; i < slots.limit(); i++) {
      long slot = slots.get(i);
      if (slot != 0) {
        int hash = (int) (slot >>> 32);
        int word = wordOf(hash);
        words.put(word, words.get(word) | bitsOf(hash));
      }
    }
  }

  boolean mayHold(int hash) {
    return (bitsOf(hash) & ~words.get(wordOf(hash))) == 0;
  }

  /** Those of the rows whose hashes may have been added. */
  int[] passing(LookupBatch lookups, int[] rows) {
    // Nothing in the first loop waits for a word, so that many are under way at once.
    long[] found = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      found[i] = words.get(wordOf(lookups.hash(rows[i])));
    }
    int[] passed = new int[rows.length];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      passed[count] = rows[i];
      count += (bitsOf(lookups.hash(rows[i])) & ~found[i]) == 0 ? 1 : 0;
    }
    return Arrays.copyOf(passed, count);
  }

  /** The low bits, as in a tail's table, whose slots are therefore added from front to back. */
  private int wordOf(int hash) {
    return hash & (words.capacity() - 1);
  }

  /** A shift takes the low six bits of its distance. */
  private static long bitsOf(int hash) {
    int mixed = (int) ((hash * MULTIPLIER) >>> 40);
    return (1L << mixed) | (1L << (mixed >> 6)) | (1L << (mixed >> 12)) | (1L << (mixed >> 18));
  }
}
