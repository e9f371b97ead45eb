package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes that wait for a commit: the catalog that they lead to, and what they did to the rows of
 * its tables. A transaction hands it to each statement that writes, and gets the next one back. It
 * never changes, so a savepoint only has to keep it.
 *
 * <p>The deltas of a table are joined as they come, and go when the table is dropped, so a long
 * transaction holds no version of a table but the first and the last.
 */
public final class Draft {
  private final Catalog base;
  private final Catalog catalog;
  private final Map<ObjectId, TableDelta> deltas;

  private Draft(Catalog base, Catalog catalog, Map<ObjectId, TableDelta> deltas) {
    this.base = base;
    this.catalog = catalog;
    this.deltas = deltas;
  }

  /** Before the first write. */
  public static Draft of(Catalog catalog) {
    return new Draft(catalog, catalog, Map.of());
  }

  public Catalog catalog() {
    return catalog;
  }

  /**
   * One for each written table that is there both before and after, in no order. It leads from the
   * table as it was before the first write. All rows of a new table are new, so it has none.
   */
  public Collection<TableDelta> deltas() {
    return Collections.unmodifiableCollection(deltas.values());
  }

  /** After a write to a table of its catalog. */
  @SuppressWarnings("ReferenceEquality") // A write that changes nothing here gives the same table.
  public Draft with(TableDelta delta) {
    boolean same = tableIn(catalog, delta.tableId()) == delta.after();
    if (same && delta.rowCount() == 0) {
      return this;
    }
    Map<ObjectId, TableDelta> joined = new HashMap<>(deltas);
    joined.merge(delta.tableId(), delta, TableDelta::then);
    return leadingTo(same ? catalog : catalog.withChanged(delta.after()), joined);
  }

  /** After a change to definitions, or a move of rows to other memory. Neither changes a row. */
  public Draft with(Catalog next) {
    if (next.holdsSameAs(catalog)) {
      return new Draft(base, next, deltas);
    }
    for (TableSource table : catalog.tables(TableSource.class)) {
      if (next.find(table.id()).isPresent() && !table.isUnchanged(catalog, next)) {
        throw new IllegalArgumentException(table.name() + " was written without a delta");
      }
    }
    return leadingTo(next, new HashMap<>(deltas));
  }

  /** Fits the deltas to the tables as the two catalogs hold them, whose rows may have moved. */
  private Draft leadingTo(Catalog next, Map<ObjectId, TableDelta> joined) {
    joined.keySet().removeIf(id -> base.find(id).isEmpty() || next.find(id).isEmpty());
    joined.replaceAll((id, delta) -> delta.between(tableIn(base, id), tableIn(next, id)));
    return new Draft(base, next, joined);
  }

  private static TableSource tableIn(Catalog catalog, ObjectId id) {
    return (TableSource) catalog.find(id).orElseThrow();
  }
}
