package io.herbrand.storage.pool;

import java.util.Arrays;

/**
 * Byte strings that are looked up in a pool together, as a load does with a column of texts. In a
 * large table a search mostly waits for its first slot to come from memory, so all those slots are
 * read first, and the waits overlap.
 */
public final class LookupBatch {
  private final byte[][] strings;
  private final int[] hashes;
  private final int[] entries;
  private final long[] firstSlots;

  /** Gives the number of a string that was not found. */
  @FunctionalInterface
  public interface Adder {
    int add(byte[] bytes, int from, int length, int hash);
  }

  /** For the first {@code count} strings of an array. */
  public LookupBatch(byte[][] strings, int count) {
    this.strings = strings;
    this.hashes = new int[count];
    this.entries = new int[count];
    this.firstSlots = new long[count];
    for (int row = 0; row < count; row++) {
      hashes[row] = BytePool.hash(strings[row], 0, strings[row].length);
    }
    Arrays.fill(entries, StringPool.ABSENT);
  }

  public int hash(int row) {
    return hashes[row];
  }

  public int entry(int row) {
    return entries[row];
  }

  /** The rows that have no entry yet. */
  public int[] missing() {
    int[] rows = new int[entries.length];
    int count = 0;
    for (int row = 0; row < entries.length; row++) {
      rows[count] = row;
      count += entries[row] == StringPool.ABSENT ? 1 : 0;
    }
    return Arrays.copyOf(rows, count);
  }

  /** Looks for some rows in a table whose entries count from a number, and gives those it lacks. */
  public int[] search(int[] rows, SearchableEntries table, int firstEntry) {
    for (int row : rows) {
      firstSlots[row] = table.firstSlot(hashes[row]);
    }
    int[] rest = new int[rows.length];
    int count = 0;
    for (int row : rows) {
      byte[] string = strings[row];
      int found =
          firstSlots[row] == 0
              ? StringPool.ABSENT
              : table.find(string, 0, string.length, hashes[row]);
      if (found == StringPool.ABSENT) {
        rest[count++] = row;
      } else {
        entries[row] = firstEntry + found;
      }
    }
    return Arrays.copyOf(rest, count);
  }

  /** Gives each of these rows its entry. Several may hold the same string. */
  public void add(int[] rows, Adder adder) {
    for (int row : rows) {
      entries[row] = adder.add(strings[row], 0, strings[row].length, hashes[row]);
    }
  }
}
