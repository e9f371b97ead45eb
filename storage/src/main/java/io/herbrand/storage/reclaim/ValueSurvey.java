package io.herbrand.storage.reclaim;

import io.herbrand.storage.pool.StringPool;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds which entries of a dictionary the rows of some tables use. */
final class ValueSurvey {
  private static final int NO_ENTRY = -1;
  private static final int ANY_ENTRY = Integer.MAX_VALUE;

  /** The bytes in use that make up for keeping one byte of garbage. */
  private static final int USED_PER_UNUSED = 8;

  private final Dictionary dictionary;
  private final BitSet used = new BitSet();
  private final long usedBytes;
  private long nestedWords;

  /** No slot of a table, live or dead, needs an entry after this one. */
  private final Map<Table, Integer> lastEntries = new LinkedHashMap<>();

  ValueSurvey(Dictionary dictionary, Collection<Table> tables) {
    this.dictionary = dictionary;
    for (Table table : tables) {
      boolean hasDeadSlots = table.rows().size() < table.slots().size();
      for (int column = 0; column < table.columns().size(); column++) {
        if (mayBeInterned(table.columns().get(column).type())) {
          int last = mark(table.rows(), column);
          lastEntries.merge(table, hasDeadSlots ? ANY_ENTRY : last, Math::max);
        }
      }
    }
    this.usedBytes = used.stream().mapToLong(this::bytesOf).sum();
  }

  long usedBytes() {
    return usedBytes;
  }

  /** What was found, for a dictionary of this size that has all the values in use. */
  DictionaryChurn churn(long totalBytes) {
    return new DictionaryChurn(usedBytes, Math.max(0, totalBytes - usedBytes), nestedWords, 0);
  }

  List<Table> tablesUsingEntriesFrom(int entry) {
    return lastEntries.entrySet().stream()
        .filter(last -> last.getValue() >= entry)
        .map(Map.Entry::getKey)
        .toList();
  }

  /**
   * The number of entries at the start that are nearly all in use. Values that stay gather there,
   * and need no copy, nor do the tables that have no others.
   */
  int densePrefix() {
    int best = 0;
    long bestGain = 0;
    long gain = 0;
    for (int entry = 0; entry < used.length(); entry++) {
      gain += used.get(entry) ? bytesOf(entry) : -USED_PER_UNUSED * bytesOf(entry);
      if (gain > bestGain) {
        bestGain = gain;
        best = entry + 1;
      }
    }
    return best;
  }

  private long bytesOf(int entry) {
    return (long) dictionary.pool().length(entry) + StringPool.ENTRY_BYTES;
  }

  private static boolean mayBeInterned(Type type) {
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, DATE, TIME -> false;
      default -> true;
    };
  }

  /** Marks the entries that a column uses, and gives a bound for them. */
  private int mark(Relation rows, int column) {
    int last = NO_ENTRY;
    BatchReader batch = new BatchReader(rows, List.of(column), 0);
    while (batch.next()) {
      for (int i = 0; i < batch.count(); i++) {
        long word = batch.words()[0][i];
        if (Words.isNested(word)) {
          nestedWords += dictionary.markNested(word, used);
          // Its entry may be older than its elements', if a binary string had the same bytes.
          last = ANY_ENTRY;
        } else if (Words.isInterned(word)) {
          used.set(Words.id(word));
          last = Math.max(last, Words.id(word));
        }
      }
    }
    return last;
  }
}
