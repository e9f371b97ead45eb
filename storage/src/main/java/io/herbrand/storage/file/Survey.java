package io.herbrand.storage.file;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Pool;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Words;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** Finds how much of a dictionary the rows of an image use. */
final class Survey {
  private static final int BATCH_ROWS = 4096;

  private final Dictionary dictionary;
  private final BitSet used = new BitSet();
  private final Set<Table> users = new HashSet<>();
  private final long[] batch = new long[BATCH_ROWS];

  Survey(Image image) {
    this.dictionary = image.dictionary();
    for (Table table : image.tables().values()) {
      boolean hasDeadSlots = table.rows().size() < table.slots().size();
      for (int column = 0; column < table.columns().size(); column++) {
        if (mayBeInterned(table.columns().get(column).type())
            && (mark(table.rows(), column) || hasDeadSlots)) {
          users.add(table);
        }
      }
    }
  }

  long usedBytes(Pool pool) {
    return used.stream().mapToLong(entry -> pool.length(entry) + StoredPool.ENTRY_BYTES).sum();
  }

  /** Whether some slot of a table, live or dead, may have a word that needs this dictionary. */
  boolean usesDictionary(Table table) {
    return users.contains(table);
  }

  private static boolean mayBeInterned(Type type) {
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, DATE, TIME -> false;
      default -> true;
    };
  }

  private boolean mark(Relation rows, int column) {
    boolean found = false;
    int done = 0;
    while (done < rows.size()) {
      int count = Math.min(BATCH_ROWS, rows.size() - done);
      rows.read(column, done, count, batch);
      for (int i = 0; i < count; i++) {
        if (Words.isInterned(batch[i])) {
          dictionary.mark(batch[i], used);
          found = true;
        }
      }
      done += count;
    }
    return found;
  }
}
