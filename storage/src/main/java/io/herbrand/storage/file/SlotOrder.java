package io.herbrand.storage.file;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * The used slots of several runs in ascending order, renumbered for the run that joins them. Hashes
 * are random, and so is a branch on them: the loops here compute where they could branch.
 */
final class SlotOrder {
  private static final int CHUNK_SLOTS = 1024;
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Above every slot, as an unsigned number. */
  private static final long END = -1;

  private final Cursor[] cursors;

  /** The least slot that each part has left. */
  private final long[] heads;

  SlotOrder(List<DictionaryRun.Contents> parts) {
    this.cursors = new Cursor[parts.size()];
    this.heads = new long[parts.size()];
    int firstEntry = 0;
    for (int i = 0; i < cursors.length; i++) {
      cursors[i] = new Cursor(parts.get(i).slots(), firstEntry);
      heads[i] = cursors[i].next();
      firstEntry += parts.get(i).entries();
    }
  }

  /** Some slots in ascending order, by a radix sort that uses their array as scratch space. */
  static long[] sorted(long[] slots) {
    long[] from = slots;
    long[] to = new long[slots.length];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      distribute(from, to, shift);
      long[] free = from;
      from = to;
      to = free;
    }
    int start = 0;
    for (int i = 1; i <= from.length; i++) {
      // The few entries that share a hash go by their numbers.
      if (i == from.length || from[i] >>> 32 != from[start] >>> 32) {
        if (i - start > 1) {
          Arrays.sort(from, start, i);
        }
        start = i;
      }
    }
    return from;
  }

  private static void distribute(long[] from, long[] to, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long slot : from) {
      starts[digit(slot, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    for (long slot : from) {
      to[starts[digit(slot, shift)]++] = slot;
    }
  }

  private static int digit(long slot, int shift) {
    return (int) (slot >>> shift) & (DIGITS - 1);
  }

  /** It may be called once for each entry of the parts. */
  long next() {
    int least = 0;
    long slot = heads[0];
    for (int i = 1; i < heads.length; i++) {
      long other = heads[i];
      // The borrow of an unsigned subtraction, in every bit.
      long isLess = ((~other & slot) | (~(other ^ slot) & (other - slot))) >> 63;
      least ^= (least ^ i) & (int) isLess;
      slot ^= (slot ^ other) & isLess;
    }
    heads[least] = cursors[least].next();
    return slot;
  }

  private static final class Cursor {
    private final LongBuffer slots;
    private final int firstEntry;
    private final long[] chunk = new long[CHUNK_SLOTS];
    private int position;
    private int size;

    Cursor(LongBuffer slots, int firstEntry) {
      this.slots = slots;
      this.firstEntry = firstEntry;
    }

    long next() {
      while (position == size) {
        if (!slots.hasRemaining()) {
          return END;
        }
        refill();
      }
      return chunk[position++];
    }

    private void refill() {
      int count = Math.min(CHUNK_SLOTS, slots.remaining());
      slots.get(chunk, 0, count);
      int used = 0;
      for (int i = 0; i < count; i++) {
        long slot = chunk[i];
        chunk[used] = slot + firstEntry;
        used += (int) ((slot | -slot) >>> 63);
      }
      position = 0;
      size = used;
    }
  }
}
