package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The members of a {@link PairSet} or a {@link WordSet}, as numbered sets of {@link WordCodes}. A
 * set is a bitmap over the 64-code blocks from its least to its greatest member while that is no
 * larger than a hash table would be, and a hash table otherwise. There is no object per set, which
 * would put one more cache miss before each search.
 */
final class CodeSets {
  private static final int MIN_SLOTS = 4;
  private static final int FREE_BLOCKS = 4;
  private static final int GOLDEN_RATIO = 0x9E3779B9;
  private static final int ARRAY_HEADER_BYTES = 16;

  /** Threads share the budget, so small arrays are charged to it a few at a time. */
  private static final int MAX_UNCHARGED_BYTES = 1 << 12;

  private final MemoryBudget budget;
  private long bytes;
  private long chargedBytes;

  /** By set. A set with neither a bitmap nor a table has one member or none. */
  private long[] @Nullable [] bitmaps = new long[0][];

  /** A slot holds its code with the sign flipped, so that 0 is free. */
  private int[] @Nullable [] tables = new int[0][];

  /** By set: a bitmap's first block, the shift that takes a hash to a slot, or the one member. */
  private int[] origins = new int[0];

  /** By set, unless it is a bitmap. */
  private int[] sizes = new int[0];

  /** Takes the members of a set, a block at a time. A block may come more than once. */
  interface BlockVisitor {
    void visit(int block, long mask);
  }

  CodeSets(MemoryBudget budget) {
    this.budget = budget;
  }

  long bytes() {
    return bytes;
  }

  /** Makes sure of the sets {@code [0, count)}. */
  void ensure(int count) {
    if (count > sizes.length) {
      int capacity = ArrayGrowth.doubled(sizes.length, count);
      charge(16L * (capacity - sizes.length));
      bitmaps = Arrays.copyOf(bitmaps, capacity);
      tables = Arrays.copyOf(tables, capacity);
      origins = Arrays.copyOf(origins, capacity);
      sizes = Arrays.copyOf(sizes, capacity);
    }
  }

  /** The length of the set's bitmap, or 0 if it has another form. */
  int bitmapBlocks(int set) {
    long[] bitmap = bitmaps[set];
    return bitmap == null ? 0 : bitmap.length;
  }

  /** Meaningless unless the set is a bitmap. */
  int firstBlock(int set) {
    return origins[set];
  }

  boolean contains(int set, int code) {
    long[] bitmap = bitmaps[set];
    if (bitmap != null) {
      int offset = (code >> 6) - origins[set];
      return offset >= 0 && offset < bitmap.length && (bitmap[offset] & (1L << code)) != 0;
    }
    int[] table = tables[set];
    if (table != null) {
      return table[slotOf(table, origins[set], code)] != 0;
    }
    return sizes[set] == 1 && origins[set] == code;
  }

  /** Reads the memory that a search for the code starts at, with no branch on what is there. */
  long touch(int set, int code) {
    int[] table = tables[set];
    if (table != null) {
      return table[(code * GOLDEN_RATIO) >>> origins[set]];
    }
    long[] bitmap = bitmaps[set];
    int offset = (code >> 6) - origins[set];
    return bitmap != null && offset >= 0 && offset < bitmap.length ? bitmap[offset] : 0;
  }

  /** Adds the codes of a block that a mask has, and returns the mask of those that were new. */
  long addBlock(int set, int block, long mask) {
    long[] bitmap = bitmaps[set];
    int offset = block - origins[set];
    if (bitmap == null || offset < 0 || offset >= bitmap.length) {
      return addEach(set, block, mask);
    }
    long old = bitmap[offset];
    bitmap[offset] = old | mask;
    return mask & ~old;
  }

  boolean add(int set, int code) {
    return addBlock(set, code >> 6, 1L << code) != 0;
  }

  void visit(int set, BlockVisitor visitor) {
    long[] bitmap = bitmaps[set];
    int[] table = tables[set];
    if (bitmap != null) {
      for (int i = 0; i < bitmap.length; i++) {
        if (bitmap[i] != 0) {
          visitor.visit(origins[set] + i, bitmap[i]);
        }
      }
    } else if (table != null) {
      visitTable(table, origins[set], visitor);
    } else if (sizes[set] == 1) {
      visitor.visit(origins[set] >> 6, 1L << origins[set]);
    }
  }

  /**
   * Goes in long strides. In the order of their slots, the members would all crowd into the start
   * of a growing table that they are added to, which takes quadratic time.
   */
  private static void visitTable(int[] table, int shift, BlockVisitor visitor) {
    int stride = (GOLDEN_RATIO >>> shift) | 1;
    for (int i = 0; i < table.length; i++) {
      int entry = table[(i * stride) & (table.length - 1)];
      if (entry != 0) {
        visitor.visit(flip(entry) >> 6, 1L << flip(entry));
      }
    }
  }

  private long addEach(int set, int block, long mask) {
    long fresh = 0;
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int code = (block << 6) + Long.numberOfTrailingZeros(rest);
      int[] table = tables[set];
      if (table == null ? addWithoutTable(set, code) : addToTable(set, table, code)) {
        fresh |= rest & -rest;
      }
    }
    return fresh;
  }

  private boolean addToTable(int set, int[] table, int code) {
    int slot = slotOf(table, origins[set], code);
    if (table[slot] != 0) {
      return false;
    }
    table[slot] = flip(code);
    if (isOverfull(++sizes[set], table.length)) {
      rebuild(set, table);
    }
    return true;
  }

  private boolean addWithoutTable(int set, int code) {
    long[] bitmap = bitmaps[set];
    if (contains(set, code)) {
      return false;
    }
    if (bitmap != null) {
      addToBitmap(set, bitmap, code);
    } else if (sizes[set]++ == 0) {
      origins[set] = code;
    } else {
      rebuild(set, new int[] {flip(origins[set]), flip(code)});
    }
    return true;
  }

  private void addToBitmap(int set, long[] bitmap, int code) {
    int first = origins[set];
    int low = Math.min(code >> 6, first);
    int high = Math.max(code >> 6, first + bitmap.length - 1);
    if (high - low < bitmap.length) {
      bitmap[(code >> 6) - first] |= 1L << code;
      return;
    }
    long members = 1;
    for (long block : bitmap) {
      members += Long.bitCount(block);
    }
    // Laxer than the limit for becoming a bitmap, so that a set does not flip at each code.
    if (high - low >= FREE_BLOCKS + 2 * members) {
      sizes[set] = ArrayGrowth.checked(members);
      rebuild(set, entriesOf(bitmap, first, code, sizes[set]));
      return;
    }
    // The margin makes growth geometric when codes arrive in order.
    int margin = bitmap.length / 4;
    int start = low < first ? low - margin : low;
    charge(8L * (high - low + 1 + margin - bitmap.length));
    long[] grown = new long[high - low + 1 + margin];
    System.arraycopy(bitmap, 0, grown, first - start, bitmap.length);
    grown[(code >> 6) - start] |= 1L << code;
    bitmaps[set] = grown;
    origins[set] = start;
  }

  private static int[] entriesOf(long[] bitmap, int firstBlock, int extraCode, int count) {
    int[] entries = new int[count];
    int filled = 0;
    for (int i = 0; i < bitmap.length; i++) {
      for (long rest = bitmap[i]; rest != 0; rest &= rest - 1) {
        entries[filled++] = flip(((firstBlock + i) << 6) + Long.numberOfTrailingZeros(rest));
      }
    }
    entries[filled] = flip(extraCode);
    return entries;
  }

  /** Stores the set's members, given as slots, in the form that suits them. */
  private void rebuild(int set, int[] entries) {
    int low = Integer.MAX_VALUE;
    int high = Integer.MIN_VALUE;
    for (int entry : entries) {
      if (entry != 0) {
        low = Math.min(low, flip(entry) >> 6);
        high = Math.max(high, flip(entry) >> 6);
      }
    }
    long before = bytesOf(set);
    if (high - low < FREE_BLOCKS + sizes[set]) {
      charge(ARRAY_HEADER_BYTES + 8L * (high - low + 1) - before);
      makeBitmap(set, entries, low, high);
    } else {
      long slots = Math.max(MIN_SLOTS, 2L * Integer.highestOneBit(sizes[set]));
      slots = ArrayGrowth.checked(isOverfull(sizes[set] + 1, slots) ? 2 * slots : slots);
      charge(ARRAY_HEADER_BYTES + 4L * slots - before);
      makeTable(set, entries, (int) slots);
    }
  }

  private void makeBitmap(int set, int[] entries, int low, int high) {
    long[] bitmap = new long[high - low + 1];
    for (int entry : entries) {
      if (entry != 0) {
        bitmap[(flip(entry) >> 6) - low] |= 1L << flip(entry);
      }
    }
    bitmaps[set] = bitmap;
    tables[set] = null;
    origins[set] = low;
  }

  private void makeTable(int set, int[] entries, int slots) {
    int[] table = new int[slots];
    int shift = Integer.numberOfLeadingZeros(slots - 1);
    for (int entry : entries) {
      if (entry != 0) {
        table[slotOf(table, shift, flip(entry))] = entry;
      }
    }
    bitmaps[set] = null;
    tables[set] = table;
    origins[set] = shift;
  }

  private long bytesOf(int set) {
    long[] bitmap = bitmaps[set];
    int[] table = tables[set];
    if (bitmap != null) {
      return ARRAY_HEADER_BYTES + 8L * bitmap.length;
    }
    return table == null ? 0 : ARRAY_HEADER_BYTES + 4L * table.length;
  }

  private void charge(long more) {
    if (bytes + more - chargedBytes > MAX_UNCHARGED_BYTES) {
      budget.reserve(bytes + more - chargedBytes);
      chargedBytes = bytes + more;
    }
    bytes += more;
  }

  private static boolean isOverfull(int members, long slots) {
    return 8L * members > 5 * slots;
  }

  /** The slot that holds the code, or the free one where it belongs. */
  private static int slotOf(int[] table, int shift, int code) {
    int entry = flip(code);
    int slot = (code * GOLDEN_RATIO) >>> shift;
    while (table[slot] != entry && table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private static int flip(int value) {
    return value ^ Integer.MIN_VALUE;
  }
}
