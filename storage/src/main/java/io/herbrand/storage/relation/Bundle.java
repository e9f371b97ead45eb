package io.herbrand.storage.relation;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A block of a {@link Rows} in which a recursion leaves its rows packed. They are stored as
 * <i>entries</i>, each of which stands for up to 64 rows: one for each bit of its mask. In each
 * column a row has its entry's word, or that word plus the number of its bit, or a word that
 * depends on the bit alone.
 */
public final class Bundle implements RowBlock {
  /** From this many rows for each entry, a bundle is smaller than plain rows. */
  public static final int MIN_ROWS_PER_ENTRY = 3;

  private static final int NO_COLUMN = -1;

  /** By column: the word of each bit, or none if the entries have a word there. */
  private final long[][] bitWords;

  private final int packedColumn;
  private final @Nullable WordArray[] entryWords;
  private final long[] masks;

  /** By entry: the number of rows before it. */
  private final int[] starts;

  private int entries;

  private Bundle(long[][] bitWords, int packedColumn, int capacity, MemoryBudget budget) {
    budget.reserve(12L * capacity);
    this.bitWords = bitWords;
    this.packedColumn = packedColumn;
    this.entryWords = new WordArray[bitWords.length];
    for (int column = 0; column < bitWords.length; column++) {
      entryWords[column] = bitWords[column].length == 0 ? new WordArray(capacity, budget) : null;
    }
    this.masks = new long[capacity];
    this.starts = new int[capacity + 1];
  }

  /** For groups that share many rows. A group is a bit, with a word in each column that has any. */
  public static Bundle ofGroups(long[][] groupWords, int entries, MemoryBudget budget) {
    budget.reserve(8L * Long.SIZE * groupWords.length);
    return new Bundle(groupWords, NO_COLUMN, entries, budget);
  }

  /** For pairs whose second words lie close. An entry has the least word of their block of 64. */
  public static Bundle ofPairs(int entries, MemoryBudget budget) {
    return new Bundle(new long[2][0], 1, entries, budget);
  }

  /** Adds a batch of entries. No mask is 0, and {@code allRows} is 0, 1, 2, ... */
  public void add(long[][] columns, long[] entryMasks, int[] allRows, int count) {
    for (int column = 0; column < entryWords.length; column++) {
      WordArray words = entryWords[column];
      if (words != null) {
        words.write(entries, columns[column], allRows, 0, count);
      }
    }
    addMasks(entryMasks, count);
  }

  private void addMasks(long[] entryMasks, int count) {
    System.arraycopy(entryMasks, 0, masks, entries, count);
    for (int row = 0; row < count; row++) {
      starts[entries + row + 1] = starts[entries + row] + Long.bitCount(entryMasks[row]);
    }
    entries += count;
  }

  @Override
  public int size() {
    return starts[entries];
  }

  @Override
  public void read(int column, int from, int count, long[] into, int at) {
    int found = Arrays.binarySearch(starts, 0, entries, from);
    int entry = found >= 0 ? found : -found - 2;
    long mask = masks[entry];
    for (int skipped = starts[entry]; skipped < from; skipped++) {
      mask &= mask - 1;
    }
    WordArray words = entryWords[column];
    if (words == null) {
      readBitWords(bitWords[column], entry, mask, into, at, at + count);
    } else {
      readEntryWords(words, column == packedColumn ? -1 : 0, entry, mask, into, at, at + count);
    }
  }

  private void readBitWords(long[] words, int first, long firstMask, long[] into, int at, int end) {
    int entry = first;
    long mask = firstMask;
    for (int i = at; i < end; i++) {
      if (mask == 0) {
        mask = masks[++entry];
      }
      into[i] = words[Long.numberOfTrailingZeros(mask)];
      mask &= mask - 1;
    }
  }

  /** {@code added} is all ones to add the number of each row's bit, and else 0. */
  private void readEntryWords(
      WordArray words, int added, int first, long firstMask, long[] into, int at, int end) {
    int entry = first;
    long mask = firstMask;
    long word = words.get(entry);
    for (int i = at; i < end; i++) {
      if (mask == 0) {
        mask = masks[++entry];
        word = words.get(entry);
      }
      into[i] = word + (Long.numberOfTrailingZeros(mask) & added);
      mask &= mask - 1;
    }
  }
}
