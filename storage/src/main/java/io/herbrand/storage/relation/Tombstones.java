package io.herbrand.storage.relation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The slots of one version of a table whose rows have been deleted, as bitmaps. It never changes,
 * and shares most of itself with its successors.
 */
public final class Tombstones {
  /** There is a bitmap for each group of this many slots. */
  public static final int GROUP_SLOTS = 1 << 16;

  private static final long[] NO_BITS = new long[0];

  private final long[][] bitmaps;

  /** By group, and once more for the end: the dead slots before it. */
  private final int[] deadBefore;

  private Tombstones(long[][] bitmaps, int[] deadBefore) {
    this.bitmaps = bitmaps;
    this.deadBefore = deadBefore;
  }

  /** Takes over a bitmap for each group. One may be shorter than its group. */
  public static Tombstones of(long[][] bitmaps) {
    int[] deadBefore = new int[bitmaps.length + 1];
    for (int group = 0; group < bitmaps.length; group++) {
      deadBefore[group + 1] = deadBefore[group] + BitSet.valueOf(bitmaps[group]).cardinality();
    }
    return new Tombstones(bitmaps, deadBefore);
  }

  public int count() {
    return deadBefore[bitmaps.length];
  }

  /** The dead slots below this one. */
  public int countBefore(int slot) {
    int group = Math.min(slot / GROUP_SLOTS, bitmaps.length);
    return deadBefore[group]
        + BitSet.valueOf(bitmap(group)).get(0, slot % GROUP_SLOTS).cardinality();
  }

  /** For reading only. */
  public long[] bitmap(int group) {
    return group < bitmaps.length ? bitmaps[group] : NO_BITS;
  }

  public boolean isDead(int slot) {
    return (blockOf(slot) >>> slot & 1) != 0;
  }

  /** These and some more slots, which ascend and are alive. */
  public Tombstones with(int[] slots) {
    if (slots.length == 0) {
      return this;
    }
    int groups = Math.max(bitmaps.length, slots[slots.length - 1] / GROUP_SLOTS + 1);
    long[][] more = new long[groups][];
    int[] before = new int[groups + 1];
    int from = 0;
    for (int group = 0; group < groups; group++) {
      int to = from;
      while (to < slots.length && slots[to] / GROUP_SLOTS == group) {
        to++;
      }
      more[group] = from == to ? bitmap(group) : marked(bitmap(group), slots, from, to);
      before[group + 1] = deadBefore[Math.min(group + 1, bitmaps.length)] + to;
      from = to;
    }
    return new Tombstones(more, before);
  }

  /** The slots that are dead here but not there, in ascending order. */
  public int[] except(Tombstones other) {
    IntStream.Builder slots = IntStream.builder();
    for (int group = 0; group < bitmaps.length && this != other; group++) {
      long[] own = bitmaps[group];
      long[] others = other.bitmap(group);
      for (int i = 0; i < own.length && own != others; i++) {
        long bits = i < others.length ? own[i] & ~others[i] : own[i];
        for (; bits != 0; bits &= bits - 1) {
          slots.add(group * GROUP_SLOTS + i * Long.SIZE + Long.numberOfTrailingZeros(bits));
        }
      }
    }
    return slots.build().toArray();
  }

  /** The live slot that has so many live ones before it. */
  public int slotOf(int row) {
    int low = 0;
    int high = bitmaps.length;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if ((long) middle * GROUP_SLOTS - deadBefore[middle] <= row) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    int slot = low * GROUP_SLOTS;
    int rest = row - (slot - deadBefore[low]);
    for (long dead : bitmap(low)) {
      long alive = ~dead;
      if (rest < Long.bitCount(alive)) {
        for (; rest > 0; rest--) {
          alive &= alive - 1;
        }
        return slot + Long.numberOfTrailingZeros(alive);
      }
      rest -= Long.bitCount(alive);
      slot += Long.SIZE;
    }
    return slot + rest;
  }

  /** How many slots from this one on are as dead or alive as it is, up to a limit. */
  public int runLength(int slot, int limit) {
    long flip = isDead(slot) ? -1 : 0;
    int length = 0;
    while (length < limit) {
      long different = (blockOf(slot + length) ^ flip) >>> (slot + length);
      if (different != 0) {
        return Math.min(limit, length + Long.numberOfTrailingZeros(different));
      }
      length += Long.SIZE - (slot + length) % Long.SIZE;
    }
    return limit;
  }

  private long blockOf(int slot) {
    long[] bitmap = bitmap(slot / GROUP_SLOTS);
    int block = slot % GROUP_SLOTS / Long.SIZE;
    return block < bitmap.length ? bitmap[block] : 0;
  }

  private static long[] marked(long[] bitmap, int[] slots, int from, int to) {
    int blocks = slots[to - 1] % GROUP_SLOTS / Long.SIZE + 1;
    long[] copy = Arrays.copyOf(bitmap, Math.max(bitmap.length, blocks));
    for (int i = from; i < to; i++) {
      copy[slots[i] % GROUP_SLOTS / Long.SIZE] |= 1L << slots[i];
    }
    return copy;
  }
}
