package io.herbrand.sql.query;

import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.function.LongUnaryOperator;

/** A result with its indexes, and the fork of the dictionary that its words belong to. */
final class CachedRows {
  private static final int BATCH_ROWS = 1024;
  private static final long OVERHEAD_BYTES = 1024;

  private final IndexedRelation rows;
  private final Dictionary words;
  private final long bytes;

  /** Set by the first reader to find that no word is the fork's own. */
  private volatile boolean allInherited;

  /** Keeps rows that no longer change, and a dictionary that holds {@code wordBytes} of its own. */
  CachedRows(Relation rows, Dictionary words, long wordBytes) {
    // Another kind of relation can be a small window on a large one.
    this.rows =
        IndexedRelation.of(
            rows instanceof Rows ? rows : copy(rows, word -> word, MemoryBudget.unlimited()));
    this.words = words;
    this.bytes = bytesOf(rows) + wordBytes;
  }

  /** What keeping these rows costs, apart from their words. */
  static long bytesOf(Relation rows) {
    return OVERHEAD_BYTES + (long) Long.BYTES * rows.arity() * rows.size();
  }

  long bytes() {
    return bytes;
  }

  /** The rows in the words of a later fork: as they are if possible, and otherwise as a copy. */
  Relation in(Dictionary fork, MemoryBudget budget) {
    if (allInherited || hasOnlyInheritedWords()) {
      allInherited = true;
      return rows;
    }
    return copy(rows, word -> words.isInherited(word) ? word : fork.adopt(word, words), budget);
  }

  private boolean hasOnlyInheritedWords() {
    long[] batch = new long[BATCH_ROWS];
    for (int column = 0; column < rows.arity(); column++) {
      for (long from = 0; from < rows.size(); from += BATCH_ROWS) {
        int count = (int) Math.min(BATCH_ROWS, rows.size() - from);
        rows.read(column, (int) from, count, batch);
        for (int i = 0; i < count; i++) {
          if (!words.isInherited(batch[i])) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static Rows copy(Relation rows, LongUnaryOperator translation, MemoryBudget budget) {
    Rows copy = new Rows(rows.arity(), budget);
    long[][] batch = new long[rows.arity()][BATCH_ROWS];
    int[] all = Rows.numbers(BATCH_ROWS);
    while (copy.size() < rows.size()) {
      int count = Math.min(BATCH_ROWS, rows.size() - copy.size());
      for (int column = 0; column < batch.length; column++) {
        rows.read(column, copy.size(), count, batch[column]);
        for (int i = 0; i < count; i++) {
          batch[column][i] = translation.applyAsLong(batch[column][i]);
        }
      }
      copy.add(batch, all, count);
    }
    return copy;
  }
}
