package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Words;
import java.util.Arrays;

/**
 * A set of words: a bitmap over the 64-word blocks from its least to its greatest member while that
 * is no larger than a hash table would be, and a hash table otherwise.
 */
final class WordSet implements TupleSet.Scratch {
  /** A bitmap of this many blocks is cleared faster than a few words are hashed. */
  static final int CACHED_BLOCKS = 2048;

  private static final long[] EMPTY = new long[0];
  private static final int MIN_SLOTS = 4;
  private static final int KEPT_SLOTS = 256;
  private static final int OBJECT_BYTES = 72;

  private final MemoryBudget budget;

  /** The blocks that a bitmap may span however few members it has, until words prove too sparse. */
  private int freeBlocks;

  /** At most one of {@code bits} and {@code slots} is in use; the other is empty. */
  private long[] bits = EMPTY;

  private long firstBlock;
  private long[] slots = EMPTY;

  /** NULL is kept apart, so that it cannot spoil a dense set. It does not count in {@code size}. */
  private boolean hasNull;

  private int size;

  WordSet(int freeBlocks, MemoryBudget budget) {
    budget.reserve(OBJECT_BYTES);
    this.freeBlocks = freeBlocks + MIN_SLOTS;
    this.budget = budget;
  }

  @Override
  public int add(long[][] columns, int[] rows, int count) {
    long[] words = columns[0];
    int added = 0;
    // No branch of the first loop depends on whether a word is new, which is unpredictable.
    long[] bitmap = bits;
    long first = firstBlock;
    int i = 0;
    for (; i < count; i++) {
      int row = rows[i];
      long word = words[row];
      long block = (word >> 6) - first;
      if (block < 0 || block >= bitmap.length) {
        break;
      }
      long old = bitmap[(int) block];
      bitmap[(int) block] = old | (1L << word);
      rows[added] = row;
      added += (int) (~old >>> word) & 1;
    }
    size += added;
    return i == count ? added : addRest(words, rows, i, count, added);
  }

  private int addRest(long[] words, int[] rows, int from, int count, int addedSoFar) {
    int added = addedSoFar;
    for (int i = from; i < count; i++) {
      int row = rows[i];
      rows[added] = row;
      added += add(words[row]) ? 1 : 0;
    }
    return added;
  }

  @Override
  public void contains(long[][] columns, int count, boolean[] found) {
    long[] words = columns[0];
    for (int row = 0; row < count; row++) {
      found[row] = contains(words[row]);
    }
  }

  @Override
  public void clear() {
    if (bits.length > 16 * maxBlocks(size)) {
      bits = Capacity.replace(bits, 0, budget);
    }
    if (slots.length > Math.max(KEPT_SLOTS, 16L * size)) {
      newSlots(KEPT_SLOTS);
    }
    Arrays.fill(bits, 0);
    Arrays.fill(slots, Words.NONE);
    hasNull = false;
    size = 0;
  }

  boolean contains(long word) {
    long block = (word >> 6) - firstBlock;
    if (block >= 0 && block < bits.length) {
      return (bits[(int) block] & (1L << word)) != 0;
    }
    if (word == Words.NULL) {
      return hasNull;
    }
    return slots.length > 0 && slots[slotOf(word)] == word;
  }

  /** Reads the memory that a search for the word starts at, with no branch on what is there. */
  long touch(long word) {
    long block = (word >> 6) - firstBlock;
    if (block >= 0 && block < bits.length) {
      return bits[(int) block];
    }
    return slots.length == 0 ? 0 : slots[firstSlot(word)];
  }

  boolean add(long word) {
    long block = (word >> 6) - firstBlock;
    if (block < 0 || block >= bits.length) {
      return addOutsideBitmap(word);
    }
    long old = bits[(int) block];
    bits[(int) block] = old | (1L << word);
    int isNew = (int) (~old >>> word) & 1;
    size += isNew;
    return isNew != 0;
  }

  /** Adds all of {@code source} and lists what was new: 64 words a step where both are bitmaps. */
  void addAll(WordSet source, WordList added) {
    if (source.hasNull && add(Words.NULL)) {
      added.add(Words.NULL);
    }
    for (long word : source.slots) {
      if (word != Words.NONE && add(word)) {
        added.add(word);
      }
    }
    long[] sourceBits = source.bits;
    for (int i = 0; i < sourceBits.length; i++) {
      long block = source.firstBlock + i - firstBlock;
      boolean covered = block >= 0 && block < bits.length;
      long candidates = covered ? sourceBits[i] & ~bits[(int) block] : sourceBits[i];
      for (; candidates != 0; candidates &= candidates - 1) {
        long word = ((source.firstBlock + i) << 6) + Long.numberOfTrailingZeros(candidates);
        if (add(word)) {
          added.add(word);
        }
      }
    }
  }

  private boolean addOutsideBitmap(long word) {
    if (word == Words.NULL) {
      boolean isNew = !hasNull;
      hasNull = true;
      return isNew;
    }
    if (slots.length == 0) {
      if (extendBitmap(word >> 6)) {
        return add(word);
      }
      bitmapToSlots();
    }
    int slot = slotOf(word);
    if (slots[slot] == word) {
      return false;
    }
    slots[slot] = word;
    if (++size > slots.length / 2) {
      outgrowSlots();
    }
    return true;
  }

  private long maxBlocks(int members) {
    return freeBlocks + 2L * members;
  }

  private boolean extendBitmap(long block) {
    long low = bits.length == 0 ? block : Math.min(block, firstBlock);
    long high = bits.length == 0 ? block : Math.max(block, firstBlock + bits.length - 1);
    if (high - low >= maxBlocks(size)) {
      return false;
    }
    // The margin makes growth geometric when words arrive in order.
    long margin = bits.length / 4;
    if (block == low) {
      low -= margin;
    } else {
      high += margin;
    }
    long[] old = bits;
    bits = Capacity.replace(old, high - low + 1, budget);
    if (old.length > 0) {
      System.arraycopy(old, 0, bits, (int) (firstBlock - low), old.length);
    }
    firstBlock = low;
    return true;
  }

  private void bitmapToSlots() {
    freeBlocks = MIN_SLOTS;
    newSlots(Math.max(MIN_SLOTS, 4L * Integer.highestOneBit(size + 1)));
    for (int i = 0; i < bits.length; i++) {
      for (long rest = bits[i]; rest != 0; rest &= rest - 1) {
        long word = ((firstBlock + i) << 6) + Long.numberOfTrailingZeros(rest);
        slots[slotOf(word)] = word;
      }
    }
    budget.release(8L * bits.length);
    bits = EMPTY;
  }

  private void outgrowSlots() {
    long[] old = slots;
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (long word : old) {
      if (word != Words.NONE) {
        low = Math.min(low, word >> 6);
        high = Math.max(high, word >> 6);
      }
    }
    // Stricter than the limit for staying a bitmap, so that a set does not flip at each word.
    boolean dense = high - low < maxBlocks(size / 2);
    if (dense) {
      bits = Capacity.replace(old, high - low + 1, budget);
      firstBlock = low;
      slots = EMPTY;
    } else {
      newSlots(2L * old.length);
    }
    for (long word : old) {
      if (word == Words.NONE) {
        continue;
      }
      if (dense) {
        bits[(int) ((word >> 6) - low)] |= 1L << word;
      } else {
        slots[slotOf(word)] = word;
      }
    }
  }

  private void newSlots(long length) {
    slots = Capacity.replace(slots, length, budget);
    Arrays.fill(slots, Words.NONE);
  }

  private int firstSlot(long word) {
    return (int) (Hashing.mix(word) >>> 32) & (slots.length - 1);
  }

  /** The slot that holds the word, or the free one where it belongs. */
  private int slotOf(long word) {
    int mask = slots.length - 1;
    int slot = firstSlot(word);
    while (slots[slot] != word && slots[slot] != Words.NONE) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
