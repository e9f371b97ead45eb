package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Words;
import java.util.List;
import java.util.StringJoiner;

/**
 * A PRIMARY KEY or UNIQUE constraint. Rows with a NULL in the key never conflict.
 *
 * <p>It keeps a hash set of the committed rows, so that a small insert costs little. The versions
 * of a table that only add rows share it, and only the one writer touches it.
 */
public final class UniqueKey {
  private static final int ROWS_PER_POLL = 4096;

  private final boolean primary;
  private final String index;
  private final List<Integer> columns;
  private final RowSet committed = new RowSet();
  private int rowsSeen;

  private UniqueKey(boolean primary, String index, List<Integer> columns) {
    this.primary = primary;
    this.index = index;
    this.columns = List.copyOf(columns);
  }

  /** The key of a constraint in CREATE TABLE. */
  public static UniqueKey ofConstraint(boolean primary, List<Integer> columns) {
    return new UniqueKey(primary, "", columns);
  }

  /** The key of CREATE UNIQUE INDEX. */
  public static UniqueKey ofIndex(String index, List<Integer> columns) {
    return new UniqueKey(false, index, columns);
  }

  /** The same key, for a version of the table whose rows have other numbers. */
  UniqueKey withNoRowSeen() {
    return new UniqueKey(primary, index, columns);
  }

  /** The index that it came with, or empty. */
  String index() {
    return index;
  }

  public boolean isPrimary() {
    return primary;
  }

  public List<Integer> columns() {
    return columns;
  }

  /** Checks the rows from {@code firstNew} on. They are remembered only once they are committed. */
  void check(Table table, int firstNew, Dictionary dictionary, Cancellation cancellation) {
    Relation rows = table.rows();
    for (; rowsSeen < firstNew; rowsSeen++) {
      long[] key = keyOf(rows, rowsSeen);
      if (!hasNull(key)) {
        committed.add(rowsSeen, hash(key, dictionary));
      }
    }
    RowSet added = new RowSet();
    for (int row = firstNew; row < rows.size(); row++) {
      if (row % ROWS_PER_POLL == 0) {
        cancellation.check();
      }
      long[] key = keyOf(rows, row);
      if (hasNull(key)) {
        continue;
      }
      int hash = hash(key, dictionary);
      if (committed.contains(rows, key, hash, dictionary)
          || added.contains(rows, key, hash, dictionary)) {
        throw violation(table, key, dictionary);
      }
      added.add(row, hash);
    }
  }

  private long[] keyOf(Relation rows, int row) {
    long[] key = new long[columns.size()];
    for (int i = key.length - 1; i >= 0; i--) {
      rows.read(columns.get(i), row, 1, key);
      key[i] = key[0];
    }
    return key;
  }

  private static int hash(long[] key, Dictionary dictionary) {
    long hash = 0;
    for (long word : key) {
      hash = (hash ^ Equality.hash(word, dictionary)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) hash;
  }

  private static boolean areEqual(long[] left, long[] right, Dictionary dictionary) {
    for (int i = 0; i < left.length; i++) {
      if (!Equality.test(left[i], right[i], dictionary)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasNull(long[] key) {
    for (long word : key) {
      if (word == Words.NULL) {
        return true;
      }
    }
    return false;
  }

  private HerbrandException violation(Table table, long[] key, Dictionary dictionary) {
    StringJoiner names = new StringJoiner(", ", "(", ")");
    StringJoiner values = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < key.length; i++) {
      names.add(table.columns().get(columns.get(i)).name());
      values.add(Coercion.toText(dictionary.decode(key[i])));
    }
    String constraint = primary ? "PRIMARY KEY " : "UNIQUE ";
    return new HerbrandException(
        ErrorCode.UNIQUE_VIOLATION, constraint + names + " would hold " + values + " twice");
  }

  /** Open addressing. A slot holds a key's hash above its row number plus one, or 0 if free. */
  private final class RowSet {
    private long[] slots = new long[16];
    private int size;

    boolean contains(Relation rows, long[] key, int hash, Dictionary dictionary) {
      int mask = slots.length - 1;
      for (int slot = hash & mask; slots[slot] != 0; slot = (slot + 1) & mask) {
        if ((int) (slots[slot] >>> 32) == hash
            && areEqual(keyOf(rows, (int) slots[slot] - 1), key, dictionary)) {
          return true;
        }
      }
      return false;
    }

    void add(int row, int hash) {
      if (size >= slots.length / 2) {
        long[] old = slots;
        slots = new long[Math.multiplyExact(old.length, 2)];
        for (long entry : old) {
          if (entry != 0) {
            place(entry);
          }
        }
      }
      place((long) hash << 32 | (row + 1));
      size++;
    }

    private void place(long entry) {
      int mask = slots.length - 1;
      int slot = (int) (entry >>> 32) & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = entry;
    }
  }
}
