package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Words;
import java.util.Arrays;

/**
 * The hash table behind joins and grouping. It gives each distinct key a number, counting from 0. A
 * key is a tuple of words.
 *
 * <p>Single-word keys that lie close together are found by their offset in a window; all others are
 * in a hash table. A key is in the window if and only if its offset falls inside it.
 */
public final class KeyTable implements TupleSet {
  public static final int ABSENT = -1;

  private static final int MIN_SLOTS = 8;
  private static final int MIN_PREFETCHED_SLOTS = 1 << 16;
  private static final int MAX_WINDOW_PER_KEY = 16;

  private final int arity;
  private final MemoryBudget budget;
  private int size;

  /** Key {@code id} is at {@code [id * arity, (id + 1) * arity)}. */
  private long[] keys = new long[0];

  /** The high half of the key's hash, then {@code id + 1}; zero where free. */
  private long[] slots;

  private int hashedCount;

  /** For {@link #add}. */
  private int[] hashes = new int[0];

  /** {@code id + 1} by offset from {@code windowStart}; zero where free. */
  private int[] window = new int[0];

  private long windowStart;

  /** The bounds of single-word keys. NULL is left out, so that it cannot spoil a dense column. */
  private long min = Long.MAX_VALUE;

  private long max = Long.MIN_VALUE;

  public KeyTable(int arity, MemoryBudget budget) {
    this.arity = arity;
    this.budget = budget;
    this.slots = ArrayGrowth.replace(keys, MIN_SLOTS, budget);
  }

  public int size() {
    return size;
  }

  public long key(int id, int column) {
    return keys[id * arity + column];
  }

  /** Fills a batch with the keys {@code ids[from..from + count)}. */
  void read(int[] ids, int from, int count, long[][] columns) {
    for (int column = 0; column < arity; column++) {
      long[] into = columns[column];
      for (int i = 0; i < count; i++) {
        into[i] = keys[ids[from + i] * arity + column];
      }
    }
  }

  /** Sets {@code ids[row]} to the id of each row's key, or to {@link #ABSENT}. */
  public void find(long[][] columns, int count, int[] ids) {
    if (arity == 1) {
      long[] words = columns[0];
      prefetch(words, count, ids);
      for (int row = 0; row < count; row++) {
        ids[row] = find(words[row]);
      }
    } else {
      hash(columns, count, ids);
      for (int row = 0; row < count; row++) {
        ids[row] = (int) slots[slotOf(columns, row, ids[row])] - 1;
      }
    }
  }

  /** The id of one key, or {@link #ABSENT}. */
  int find(long[] key) {
    return find(asBatch(key), 0);
  }

  static long[][] asBatch(long[] key) {
    long[][] columns = new long[key.length][];
    for (int column = 0; column < key.length; column++) {
      columns[column] = new long[] {key[column]};
    }
    return columns;
  }

  /** The id of the key that an array starts with, which is the next id if the key is new. */
  public int intern(long[] key) {
    if (arity == 1) {
      return intern(key[0]);
    }
    long[][] columns = asBatch(key);
    return intern(columns, 0, hash(columns, 0));
  }

  /** Sets {@code ids[row]} to the id of each row's key, giving new keys the next ids. */
  public void intern(long[][] columns, int count, int[] ids) {
    if (arity == 1) {
      long[] words = columns[0];
      prefetch(words, count, ids);
      for (int row = 0; row < count; row++) {
        ids[row] = intern(words[row]);
      }
    } else if (arity == 0 && size == 1) {
      Arrays.fill(ids, 0, count, 0);
    } else {
      hash(columns, count, ids);
      for (int row = 0; row < count; row++) {
        ids[row] = intern(columns, row, ids[row]);
      }
    }
  }

  @Override
  public int add(long[][] columns, int[] rows, int count) {
    if (hashes.length < count) {
      hashes = new int[Math.max(count, 2 * hashes.length)];
    }
    if (arity != 1) {
      for (int i = 0; i < count; i++) {
        hashes[i] = hash(columns, rows[i]);
      }
      prefetch(hashes, count);
    }
    int added = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      int next = size;
      if ((arity == 1 ? intern(columns[0][row]) : intern(columns, row, hashes[i])) == next) {
        rows[added++] = row;
      }
    }
    return added;
  }

  @Override
  public void contains(long[][] columns, int count, boolean[] found) {
    for (int row = 0; row < count; row++) {
      found[row] = find(columns, row) != ABSENT;
    }
  }

  /** Forgets all keys, but keeps most of its memory. */
  public void clear() {
    if (slots.length > 16L * Math.max(hashedCount, MIN_SLOTS)) {
      slots =
          ArrayGrowth.replace(slots, 4L * Integer.highestOneBit(hashedCount | MIN_SLOTS), budget);
    } else {
      Arrays.fill(slots, 0);
    }
    budget.release(4L * window.length);
    window = new int[0];
    min = Long.MAX_VALUE;
    max = Long.MIN_VALUE;
    hashedCount = 0;
    size = 0;
  }

  public int find(long word) {
    long offset = word - windowStart;
    if (offset >= 0 && offset < window.length) {
      return window[(int) offset] - 1;
    }
    return (int) slots[slotOf(word)] - 1;
  }

  int intern(long word) {
    int id = find(word);
    return id == ABSENT ? insert(word) : id;
  }

  int find(long[][] columns, int row) {
    return arity == 1
        ? find(columns[0][row])
        : (int) slots[slotOf(columns, row, hash(columns, row))] - 1;
  }

  private int intern(long[][] columns, int row, int hash) {
    int slot = slotOf(columns, row, hash);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    keys = ArrayGrowth.ensure(keys, (size + 1L) * arity, budget);
    for (int column = 0; column < arity; column++) {
      keys[size * arity + column] = columns[column][row];
    }
    slots[slot] = entry(hash, size);
    if (++hashedCount > slots.length / 2) {
      growSlots();
    }
    return size++;
  }

  private int insert(long word) {
    keys = ArrayGrowth.ensure(keys, size + 1L, budget);
    int id = size++;
    keys[id] = word;
    if (word != Words.NULL) {
      min = Math.min(min, word);
      max = Math.max(max, word);
    }
    place(word, id);
    if (hashedCount > slots.length / 2) {
      long span = max - min;
      if (span >= 0 && span < Math.min((long) MAX_WINDOW_PER_KEY * size, 1 << 29)) {
        moveWindow((int) span + 1);
      } else {
        growSlots();
      }
    }
    return id;
  }

  private void place(long word, int id) {
    long offset = word - windowStart;
    if (offset >= 0 && offset < window.length) {
      window[(int) offset] = id + 1;
    } else {
      slots[slotOf(word)] = entry(hash(word), id);
      hashedCount++;
    }
  }

  /** The margins make the moves geometric when keys arrive in order. */
  private void moveWindow(int span) {
    int margin = span / 4;
    budget.reserve(4L * (span + 2 * margin));
    budget.release(4L * window.length);
    window = new int[span + 2 * margin];
    windowStart = min - margin;
    slots = ArrayGrowth.replace(slots, MIN_SLOTS, budget);
    hashedCount = 0;
    for (int id = 0; id < size; id++) {
      place(keys[id], id);
    }
  }

  private void growSlots() {
    long[] old = slots;
    slots = ArrayGrowth.replace(old, 2L * old.length, budget);
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  /** The slot that holds the word, or the free one where it belongs. */
  private int slotOf(long word) {
    int hash = hash(word);
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0 || ((int) (entry >>> 32) == hash && keys[(int) entry - 1] == word)) {
        return slot;
      }
    }
  }

  private int slotOf(long[][] columns, int row, int hash) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0 || ((int) (entry >>> 32) == hash && matches((int) entry - 1, columns, row))) {
        return slot;
      }
    }
  }

  private boolean matches(int id, long[][] columns, int row) {
    for (int column = 0; column < arity; column++) {
      if (keys[id * arity + column] != columns[column][row]) {
        return false;
      }
    }
    return true;
  }

  /** Hashes a batch a column at a time, and has the slots that it will search brought near. */
  private void hash(long[][] columns, int count, int[] into) {
    Arrays.fill(into, 0, count, 0);
    for (int column = 0; column < arity; column++) {
      mixIn(columns[column], count, into);
    }
    prefetch(into, count);
  }

  private static void mixIn(long[] words, int count, int[] into) {
    for (int row = 0; row < count; row++) {
      into[row] = hash(into[row] + words[row]);
    }
  }

  private void prefetch(long[] words, int count, int[] scratch) {
    if (slots.length >= MIN_PREFETCHED_SLOTS) {
      hash(new long[][] {words}, count, scratch);
    }
  }

  /** Unlike searches, this loop has the cache misses of a whole batch in flight together. */
  private void prefetch(int[] batchHashes, int count) {
    if (slots.length >= MIN_PREFETCHED_SLOTS) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        sum += slots[batchHashes[i] & (slots.length - 1)];
      }
      Hashing.keep(sum);
    }
  }

  private int hash(long[][] columns, int row) {
    int hash = 0;
    for (int column = 0; column < arity; column++) {
      hash = hash(hash + columns[column][row]);
    }
    return hash;
  }

  private static int hash(long word) {
    return (int) (Hashing.mix(word) >>> 32);
  }

  private static long entry(int hash, int id) {
    return ((long) hash << 32) | (id + 1);
  }
}
