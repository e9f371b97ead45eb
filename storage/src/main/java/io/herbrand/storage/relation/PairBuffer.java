package io.herbrand.storage.relation;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;

/**
 * Collects the pairs that a recursion has derived as bit masks, and adds them to a {@link Rows}: as
 * a {@link Bundle} if that is smaller, and else one by one.
 */
public final class PairBuffer {
  private static final int MAX_ENTRIES = 1 << 12;
  private static final int MIN_BUNDLE_ROWS = 1 << 8;

  private final Rows target;
  private final MemoryBudget budget;

  /** By entry. A block is named by its least word. */
  private long[] firsts = new long[0];

  private long[] blocks = new long[0];
  private long[] masks = new long[0];
  private int entries;
  private int pairs;
  private long[][] unpacked = new long[2][0];
  private int[] allRows = new int[0];

  /** The budget is that of the target. */
  public PairBuffer(Rows target, MemoryBudget budget) {
    this.target = target;
    this.budget = budget;
  }

  /** Adds a pair for each bit of the mask, which stands for the block that {@code second} is in. */
  public void add(long first, long second, long mask) {
    if (entries == masks.length) {
      makeRoom();
    }
    firsts[entries] = first;
    blocks[entries] = second & -Long.SIZE;
    masks[entries++] = mask;
    pairs += Long.bitCount(mask);
  }

  public void flush() {
    if (pairs >= Math.max(MIN_BUNDLE_ROWS, Bundle.MIN_ROWS_PER_ENTRY * entries)) {
      Bundle bundle = Bundle.ofPairs(entries, budget);
      bundle.add(new long[][] {firsts, blocks}, masks, allRows(entries), entries);
      target.add(bundle);
    } else if (entries > 0) {
      unpack();
      target.add(unpacked, allRows(pairs), pairs);
    }
    entries = 0;
    pairs = 0;
  }

  private void makeRoom() {
    if (entries == MAX_ENTRIES) {
      flush();
      return;
    }
    int capacity = Math.max(4, 2 * entries);
    firsts = Arrays.copyOf(firsts, capacity);
    blocks = Arrays.copyOf(blocks, capacity);
    masks = Arrays.copyOf(masks, capacity);
  }

  private void unpack() {
    if (unpacked[0].length < pairs) {
      unpacked = new long[2][Math.max(pairs, 2 * unpacked[0].length)];
    }
    long[] pairFirsts = unpacked[0];
    long[] pairSeconds = unpacked[1];
    int entry = -1;
    long mask = 0;
    for (int row = 0; row < pairs; row++) {
      if (mask == 0) {
        mask = masks[++entry];
      }
      pairFirsts[row] = firsts[entry];
      pairSeconds[row] = blocks[entry] + Long.numberOfTrailingZeros(mask);
      mask &= mask - 1;
    }
  }

  private int[] allRows(int count) {
    if (allRows.length < count) {
      allRows = Rows.numbers(Math.max(count, 2 * allRows.length));
    }
    return allRows;
  }
}
