package io.herbrand.sql.catalog;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.UniqueSlots;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.StringJoiner;

/**
 * A PRIMARY KEY or UNIQUE constraint. Rows with a NULL in the key never conflict. The versions of a
 * table share it, and only the one writer uses it.
 */
public final class UniqueKey {

  private final boolean primary;
  private final String index;
  private final List<Integer> columns;
  private final UniqueSlots slots;

  private UniqueKey(boolean primary, String index, List<Integer> columns) {
    this.primary = primary;
    this.index = index;
    this.columns = List.copyOf(columns);
    this.slots = new UniqueSlots(columns);
  }

  /** The key of a constraint in CREATE TABLE. */
  public static UniqueKey ofConstraint(boolean primary, List<Integer> columns) {
    return new UniqueKey(primary, "", columns);
  }

  /** The key of CREATE UNIQUE INDEX. */
  public static UniqueKey ofIndex(String index, List<Integer> columns) {
    return new UniqueKey(false, index, columns);
  }

  /** The index that it came with, or empty. */
  public String index() {
    return index;
  }

  public boolean isPrimary() {
    return primary;
  }

  public List<Integer> columns() {
    return columns;
  }

  /** Checks the slots from {@code firstNew} on. */
  public void check(Table table, int firstNew, Dictionary dictionary, RunContext context) {
    int repeated = slots.findRepeated(table, firstNew, dictionary, context);
    if (repeated != UniqueSlots.NONE) {
      throw violation(table, keyOf(table.slots(), repeated), dictionary);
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
}
