package io.herbrand.storage.reclaim;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;

/** Copies the live rows of tables, and with them only the values that they use. */
public final class TableTranslator {
  private static final int CACHE_WORDS = 1 << 16;

  private final Dictionary from;
  private final Dictionary to;
  private final SegmentStore segmentStore;
  private final int commonEntries;
  private final RunContext context;

  // Recent translations, by the low bits of the id. No interned word is zero.
  private final long[] cachedFrom = new long[CACHE_WORDS];
  private final long[] cachedTo = new long[CACHE_WORDS];

  /** The entries that {@code to} has so far must be the first ones of {@code from}. */
  public TableTranslator(
      Dictionary from, Dictionary to, SegmentStore segmentStore, RunContext context) {
    this.from = from;
    this.to = to;
    this.segmentStore = segmentStore;
    this.commonEntries = to.pool().size();
    this.context = context;
  }

  public Table copy(Table table) {
    Table.Appender copy = Table.empty(table.columns(), segmentStore).append();
    long[] row = new long[table.columns().size()];
    BatchReader batch = new BatchReader(table.rows());
    while (batch.next()) {
      context.check();
      for (int i = 0; i < batch.count(); i++) {
        for (int column = 0; column < row.length; column++) {
          row[column] = translate(batch.words()[column][i]);
        }
        copy.add(row);
      }
    }
    return copy.finish();
  }

  private long translate(long word) {
    if (!Words.isInterned(word) || (Words.id(word) < commonEntries && !Words.isNested(word))) {
      return word;
    }
    int place = Words.id(word) & (CACHE_WORDS - 1);
    if (cachedFrom[place] != word) {
      cachedTo[place] = to.adopt(word, from);
      cachedFrom[place] = word;
    }
    return cachedTo[place];
  }
}
