package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;

/**
 * The state of a recursion that is closed for up to 64 groups at once, with one search for each. It
 * holds for each key a mask of the searches that have reached it, and a queue of the keys with bits
 * that are not yet passed on. Bits that reach a key while it waits are passed on together.
 */
public final class MaskQueue {
  /** Up to here, keys keep their ids for the next searches, which likely meet them again. */
  private static final int MAX_KEPT_KEYS = 1 << 16;

  private final KeyTable keys;
  private final int arity;
  private final boolean countsBits;
  private final MemoryBudget budget;
  private int[] ids = new int[0];

  /** By id: the bits that have reached it, then those of them that wait. */
  private long[] masks = new long[0];

  private int[] reached = new int[0];
  private int reachedCount;

  /** The queue is {@code taking[taken..takingCount)} and then {@code waiting}. */
  private int[] taking = new int[0];

  private int taken;
  private int takingCount;
  private int[] waiting = new int[0];
  private int waitingCount;

  private long bitsAdded;
  private int level;
  private int deepestLevel;

  /** Only a profile asks for {@link #bitsAdded}, and only then is it worth counting. */
  public MaskQueue(int arity, boolean countsBits, MemoryBudget budget) {
    this.countsBits = countsBits;
    this.keys = new KeyTable(arity, budget);
    this.arity = arity;
    this.budget = budget;
  }

  /** Lets the searches in {@code bits[row]} reach the key of each row. */
  public void add(long[][] columns, long[] bits, int count) {
    ids = ArrayGrowth.ensure(ids, count, budget);
    keys.intern(columns, count, ids);
    masks = ArrayGrowth.ensure(masks, 2L * keys.size(), budget);
    reached = ArrayGrowth.ensure(reached, (long) reachedCount + count, budget);
    waiting = ArrayGrowth.ensure(waiting, (long) waitingCount + count, budget);
    merge(bits, count);
  }

  /** No branch depends on whether a bit is new, which is unpredictable. */
  private void merge(long[] bits, int count) {
    int reachedEnd = reachedCount;
    int waitingEnd = waitingCount;
    long added = 0;
    for (int row = 0; row < count; row++) {
      int id = ids[row];
      long seen = masks[2 * id];
      long pending = masks[2 * id + 1];
      long nowPending = pending | (bits[row] & ~seen);
      if (countsBits) {
        added += Long.bitCount(bits[row] & ~seen);
      }
      masks[2 * id] = seen | bits[row];
      masks[2 * id + 1] = nowPending;
      reached[reachedEnd] = id;
      reachedEnd += 1 - oneIfAny(seen);
      waiting[waitingEnd] = id;
      waitingEnd += oneIfAny(nowPending) - oneIfAny(pending);
    }
    bitsAdded += added;
    reachedCount = reachedEnd;
    waitingCount = waitingEnd;
  }

  private static int oneIfAny(long mask) {
    return (int) ((mask | -mask) >>> 63);
  }

  /** Fills a batch from the front of the queue, and returns its rows: 0 once the searches end. */
  public int take(long[][] columns, long[] bits) {
    if (taken == takingCount) {
      int[] spare = taking;
      taking = waiting;
      takingCount = waitingCount;
      taken = 0;
      waiting = spare;
      waitingCount = 0;
      deepestLevel = Math.max(deepestLevel, level++);
    }
    int count = Math.min(bits.length, takingCount - taken);
    for (int row = 0; row < count; row++) {
      int id = taking[taken + row];
      bits[row] = masks[2 * id + 1];
      masks[2 * id + 1] = 0;
    }
    keys.read(taking, taken, count, columns);
    taken += count;
    return count;
  }

  /** How often a search has reached a new key, over all searches so far. */
  public long bitsAdded() {
    return bitsAdded;
  }

  /** The most times that the queue has been worked through for one set of searches. */
  public int deepestLevel() {
    return deepestLevel;
  }

  public int reachedCount() {
    return reachedCount;
  }

  /** The sum over all searches of the keys that they have reached. */
  public long reachedBits() {
    long bits = 0;
    for (int i = 0; i < reachedCount; i++) {
      bits += Long.bitCount(masks[2 * reached[i]]);
    }
    return bits;
  }

  /** Fills a batch with the reached keys {@code [from, from + count)} and their masks. */
  public void readReached(int from, int count, long[][] columns, long[] bits) {
    for (int row = 0; row < count; row++) {
      bits[row] = masks[2 * reached[from + row]];
    }
    keys.read(reached, from, count, columns);
  }

  /** Makes ready for new searches, once the queue is empty. */
  public void clear() {
    for (int i = 0; i < reachedCount; i++) {
      masks[2 * reached[i]] = 0;
    }
    // Ids are worth keeping however many they are, if each set of searches meets most of them.
    if (keys.size() > Math.max(arity == 1 ? MAX_KEPT_KEYS : 0, 4L * reachedCount)) {
      keys.clear();
    }
    reachedCount = 0;
    level = 0;
  }
}
