package io.herbrand.sql.query;

import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.function.LongUnaryOperator;

/**
 * An entry of the {@link ResultCache}: a result with its indexes, and the fork of the dictionary
 * that its words belong to.
 */
final class CachedRows {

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
    BatchReader batch = new BatchReader(rows);
    while (batch.next()) {
      for (long[] column : batch.words()) {
        for (int i = 0; i < batch.count(); i++) {
          if (!words.isInherited(column[i])) {
            return false;
          }
        }
      }
    }
    return true;
  }

  private static Rows copy(Relation rows, LongUnaryOperator translation, MemoryBudget budget) {
    Rows copy = new Rows(rows.arity(), budget);
    BatchReader batch = new BatchReader(rows);
    int[] all = Rows.numbers(batch.capacity());
    while (batch.next()) {
      for (long[] column : batch.words()) {
        for (int i = 0; i < batch.count(); i++) {
          column[i] = translation.applyAsLong(column[i]);
        }
      }
      copy.add(batch.words(), all, batch.count());
    }
    return copy;
  }
}
