package io.herbrand.sql.table.stored;

import io.herbrand.sql.catalog.TableKey;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.table.Table;
import io.herbrand.storage.table.UniqueSlots;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import java.util.StringJoiner;

/**
 * Enforces one PRIMARY KEY, UNIQUE constraint or unique index of a stored table. The versions of
 * the table share it, and only the one writer uses it.
 */
record KeyCheck(TableKey key, UniqueSlots slots) {
  KeyCheck(TableKey key) {
    this(key, new UniqueSlots(key.columns()));
  }

  /** Checks the slots from {@code firstNew} on. */
  void run(Table table, int firstNew, Dictionary dictionary, RunContext context) {
    int repeated = slots.findRepeated(table, firstNew, dictionary, context);
    if (repeated != UniqueSlots.NONE) {
      throw violation(table, repeated, dictionary);
    }
  }

  private HerbrandException violation(Table table, int slot, Dictionary dictionary) {
    StringJoiner names = new StringJoiner(", ", "(", ")");
    StringJoiner values = new StringJoiner(", ", "(", ")");
    long[] word = new long[1];
    for (int column : key.columns()) {
      table.slots().read(column, slot, 1, word);
      names.add(table.columns().get(column).name());
      values.add(Coercion.toText(dictionary.decode(word[0])));
    }
    String constraint = key.isPrimary() ? "PRIMARY KEY " : "UNIQUE ";
    return new HerbrandException(
        ErrorCode.UNIQUE_VIOLATION, constraint + names + " would hold " + values + " twice");
  }
}
