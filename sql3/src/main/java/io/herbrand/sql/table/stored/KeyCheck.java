package io.herbrand.sql.table.stored;

import io.herbrand.sql.catalog.IndexDefinition;
import io.herbrand.sql.catalog.TableDefinition;
import io.herbrand.sql.catalog.UniqueKey;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.UniqueSlots;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Enforces one PRIMARY KEY, UNIQUE constraint or unique index of a stored table. The versions of
 * the table share it, and only the one writer uses it.
 */
final class KeyCheck {
  private final boolean primary;
  private final List<Integer> columns;
  private final UniqueSlots slots;

  /** The index that it enforces, or null for a constraint. */
  private final @Nullable String index;

  private KeyCheck(boolean primary, List<Integer> columns, @Nullable String index) {
    this.primary = primary;
    this.columns = columns;
    this.slots = new UniqueSlots(columns);
    this.index = index;
  }

  KeyCheck(IndexDefinition index) {
    this(false, index.columns(), index.name());
  }

  static List<KeyCheck> allOf(TableDefinition table) {
    List<KeyCheck> checks = new ArrayList<>();
    for (UniqueKey key : table.keys()) {
      checks.add(new KeyCheck(key.isPrimary(), key.columns(), null));
    }
    for (IndexDefinition index : table.indexes()) {
      if (index.isUnique()) {
        checks.add(new KeyCheck(index));
      }
    }
    return checks;
  }

  boolean isOf(String indexName) {
    return indexName.equals(index);
  }

  boolean coversAny(IntPredicate positions) {
    for (int column : columns) {
      if (positions.test(column)) {
        return true;
      }
    }
    return false;
  }

  /** Checks the slots from {@code firstNew} on. */
  void run(Table table, int firstNew, Dictionary dictionary, RunContext context) {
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
