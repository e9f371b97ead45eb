package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.PairBuffer;
import io.herbrand.storage.relation.Rows;
import java.util.Arrays;

/**
 * The set of pairs that a recursion has derived. It hands out those that are new since the last
 * round. The news of a group that is a bitmap collects in a <i>window</i> on its blocks, and so
 * comes out together and packed, in whatever order it came. That keeps the next round of a fixpoint
 * in the cache.
 */
public final class GrowingPairs {
  /** A window is read whole, even for two new pairs. */
  private static final int MAX_WINDOW_BLOCKS = 512;

  private final PairSet pairs;
  private final MemoryBudget budget;
  private final Rows news;
  private final PairBuffer buffer;

  /** By group: where its window starts, its first block, and its length or 0. */
  private int[] windows = new int[0];

  private long[] windowBlocks = new long[0];
  private int windowsEnd;

  /** By group, if it has had a window. */
  private long[] firstWords = new long[0];

  /** The groups that have a window. */
  private int[] changed = new int[0];

  private int changedCount;
  private long size;
  private long currentFirst;
  private final PairSet.Visitor decoded = this::emit;

  /** The set is charged to {@code budget}, and the rows that it hands out to {@code rowBudget}. */
  public GrowingPairs(MemoryBudget budget, MemoryBudget rowBudget) {
    this.pairs = new PairSet(budget);
    this.budget = budget;
    this.news = new Rows(2, rowBudget);
    this.buffer = new PairBuffer(news, rowBudget);
  }

  /**
   * Adds the rows {@code rows[0..count)} of a batch of packed pairs, and overwrites that list.
   *
   * @param columns the first words, the second words and the masks
   * @param keys what to find the groups by: the first words, or words that match them one to one
   * @return how many pairs were new
   */
  public long add(long[][] columns, long[] keys, int[] rows, int count, PairSet.Encoded scratch) {
    long before = size;
    pairs.encode(keys, columns[1], rows, count, scratch);
    if (3L * pairs.groupCount() > windows.length) {
      windows = ArrayGrowth.ensure(windows, 3L * pairs.groupCount(), budget);
    }
    noteNews(columns[0], rows, addBlocks(columns, rows, count, scratch), scratch);
    return size - before;
  }

  /** Leaves the rows that had news at the front of the lists, with no branch on which do. */
  private int addBlocks(long[][] columns, int[] rows, int count, PairSet.Encoded scratch) {
    long[] masks = columns[2];
    int[] groups = scratch.groups;
    int[] codes = scratch.codes;
    int listed = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      long mask = masks[row];
      if (codes[i] < 0) {
        addFar(columns[0][row], groups[i], columns[1][row], mask & ~(1L << columns[1][row]));
        mask = 1L << codes[i];
      }
      long fresh = pairs.groups.addBlock(groups[i], codes[i] >> 6, mask);
      rows[listed] = row;
      groups[listed] = groups[i];
      codes[listed] = codes[i];
      scratch.masks[listed] = fresh;
      listed += (int) ((fresh | -fresh) >>> 63);
    }
    return listed;
  }

  private void noteNews(long[] first, int[] rows, int count, PairSet.Encoded news) {
    for (int i = 0; i < count; i++) {
      size += Long.bitCount(news.masks[i]);
      note(first[rows[i]], news.groups[i], news.codes[i] >> 6, news.masks[i]);
    }
  }

  /** About how many rows {@link #takeNews} has yet to handle. */
  public int heldBack() {
    return windowsEnd;
  }

  /** The pairs that are new since the caller last emptied the result. */
  public Rows takeNews() {
    for (int i = 0; i < changedCount; i++) {
      closeWindow(changed[i]);
    }
    changedCount = 0;
    windowsEnd = 0;
    buffer.flush();
    return news;
  }

  /** The codes of these words are not neighbours as the words are. */
  private void addFar(long first, int group, long neighbour, long mask) {
    for (long rest = mask; rest != 0; rest &= rest - 1) {
      int code = pairs.seconds.intern((neighbour & -Long.SIZE) + Long.numberOfTrailingZeros(rest));
      if (pairs.groups.add(group, code)) {
        size++;
        note(first, group, code >> 6, 1L << code);
      }
    }
  }

  private void note(long first, int group, int block, long fresh) {
    int offset = block - windows[3 * group + 1];
    if (offset >= 0 && offset < windows[3 * group + 2]) {
      windowBlocks[windows[3 * group] + offset] |= fresh;
    } else {
      noteOutsideWindow(first, group, block, fresh);
    }
  }

  private void noteOutsideWindow(long first, int group, int block, long fresh) {
    int length = pairs.groups.bitmapBlocks(group);
    int offset = block - pairs.groups.firstBlock(group);
    if (length > MAX_WINDOW_BLOCKS || offset < 0 || offset >= length) {
      currentFirst = first;
      pairs.seconds.decode(block, fresh, decoded);
      return;
    }
    if (windows[3 * group + 2] == 0) {
      firstWords = ArrayGrowth.ensure(firstWords, group + 1L, budget);
      firstWords[group] = first;
      changed = ArrayGrowth.ensure(changed, changedCount + 1L, budget);
      changed[changedCount++] = group;
      // On long paths a group gains a pair or two a round, which must not cost its whole bitmap.
      openWindow(group, block, 1);
    } else {
      widenWindow(group, pairs.groups.firstBlock(group), length);
    }
    note(first, group, block, fresh);
  }

  private void widenWindow(int group, int firstBlock, int length) {
    int oldStart = windows[3 * group];
    int oldLength = windows[3 * group + 2];
    int offset = windows[3 * group + 1] - firstBlock;
    if (offset < 0 || offset + oldLength > length) {
      // The group was a hash table meanwhile, and its new bitmap lacks the margins of the old.
      closeWindow(group);
      openWindow(group, firstBlock, length);
      return;
    }
    openWindow(group, firstBlock, length);
    System.arraycopy(windowBlocks, oldStart, windowBlocks, windows[3 * group] + offset, oldLength);
    Arrays.fill(windowBlocks, oldStart, oldStart + oldLength, 0);
  }

  private void openWindow(int group, int firstBlock, int length) {
    windowBlocks = ArrayGrowth.ensure(windowBlocks, (long) windowsEnd + length, budget);
    windows[3 * group] = windowsEnd;
    windows[3 * group + 1] = firstBlock;
    windows[3 * group + 2] = length;
    windowsEnd += length;
  }

  private void closeWindow(int group) {
    currentFirst = firstWords[group];
    int start = windows[3 * group];
    for (int i = 0; i < windows[3 * group + 2]; i++) {
      if (windowBlocks[start + i] != 0) {
        pairs.seconds.decode(windows[3 * group + 1] + i, windowBlocks[start + i], decoded);
        windowBlocks[start + i] = 0;
      }
    }
    windows[3 * group + 2] = 0;
  }

  private void emit(long second, long mask) {
    buffer.add(currentFirst, second, mask);
  }
}
