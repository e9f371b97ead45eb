package io.herbrand.storage.reclaim;

import io.herbrand.storage.table.Table;
import java.util.Collection;

/**
 * Decides which garbage is worth the work of reclaiming it.
 *
 * @param thrifty whether the garbage must also pay for the words that are read and copied
 */
public record ReclaimPolicy(long leastBytes, int divisor, boolean thrifty) {
  /** For a user who asks: rewrites whatever is garbage by an eighth. */
  public static final ReclaimPolicy THOROUGH = new ReclaimPolicy(1, 8, /* thrifty= */ false);

  /** The garbage that pays for reading and copying one word of a table. */
  private static final int BYTES_PER_WORD = 2;

  /** The words that a search may read for each row that was removed. */
  private static final int WORDS_PER_REMOVED_ROW = 32;

  /**
   * A policy whose cost is in proportion to the changes. It waits for {@code leastBytes} of garbage
   * that are also {@code 1 / divisor} of the whole.
   */
  public static ReclaimPolicy routine(long leastBytes, int divisor) {
    return new ReclaimPolicy(leastBytes, divisor, /* thrifty= */ true);
  }

  public boolean isWasteful(long usedBytes, long totalBytes) {
    return totalBytes - usedBytes >= threshold(totalBytes);
  }

  boolean compacts(Table table) {
    long rowBytes = (long) table.columns().size() * Integer.BYTES;
    return isWasteful(table.rows().size() * rowBytes, table.slots().size() * rowBytes);
  }

  /** Whether enough may have become garbage in a dictionary to search for it. */
  boolean surveys(Collection<Table> tables, long totalBytes, DictionaryChurn churn) {
    if (!isWasteful(0, totalBytes)) {
      return false;
    } else if (!thrifty) {
      return churn.removedRows() > 0 || isWasteful(churn.usedBytes(), totalBytes);
    }
    long words = wordsOf(tables) + churn.nestedWords();
    long wanted = Math.max(threshold(totalBytes), BYTES_PER_WORD * words);
    // Garbage just short of the threshold must not have each small write search again.
    long knownGarbage = Math.min(churn.unusedBytes(), wanted / 2);
    long growth = totalBytes - churn.usedBytes() - churn.unusedBytes();
    return growth + knownGarbage >= wanted || WORDS_PER_REMOVED_ROW * churn.removedRows() > words;
  }

  /** Whether the garbage that a search has found is worth a new dictionary. */
  boolean translates(Collection<Table> copied, long usedBytes, long totalBytes) {
    return isWasteful(usedBytes, totalBytes)
        && (!thrifty || totalBytes - usedBytes >= BYTES_PER_WORD * wordsOf(copied));
  }

  private long threshold(long totalBytes) {
    return Math.max(leastBytes, totalBytes / divisor);
  }

  private static long wordsOf(Collection<Table> tables) {
    long words = 0;
    for (Table table : tables) {
      words += (long) table.slots().size() * table.columns().size();
    }
    return words;
  }
}
