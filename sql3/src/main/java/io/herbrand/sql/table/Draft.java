package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Writes that wait for a commit: the catalog that they lead to, and what they did to the rows of
 * its tables. A statement, a batch and a transaction each make one. It never changes, so a
 * savepoint only has to keep it.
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
    boolean same = catalog.find(delta.tableId()).orElseThrow() == delta.after();
    if (same && delta.rowCount() == 0) {
      return this;
    }
    Catalog next = same ? catalog : catalog.withChanged(delta.after());
    return isUntouched()
        ? new Draft(base, next, Map.of(delta.tableId(), delta))
        : then(next, List.of(delta));
  }

  /** After a change to definitions, or a move of rows to other memory. Neither changes a row. */
  public Draft with(Catalog next) {
    if (!next.holdsSameAs(catalog)) {
      for (TableSource table : catalog.tables(TableSource.class)) {
        if (next.find(table.id()).isPresent() && !table.isUnchanged(catalog, next)) {
          throw new IllegalArgumentException(table.name() + " was written without a delta");
        }
      }
    }
    return then(next, List.of());
  }

  /** After the writes of a draft that began with the same rows as this one ends with. */
  public Draft then(Draft later) {
    Draft before = later.base.holdsSameAs(catalog) ? this : with(later.base);
    return before.isUntouched() ? later : before.then(later.catalog, later.deltas.values());
  }

  /** Whether there is nothing to join with, as for a statement that commits on its own. */
  private boolean isUntouched() {
    return deltas.isEmpty() && base.holdsSameAs(catalog);
  }

  private Draft then(Catalog next, Collection<TableDelta> later) {
    if (later.isEmpty() && next.holdsSameAs(catalog)) {
      return new Draft(base, next, deltas);
    }
    Map<ObjectId, TableDelta> joined = new HashMap<>(deltas);
    for (TableDelta delta : later) {
      joined.merge(delta.tableId(), delta, TableDelta::then);
    }
    for (Iterator<Map.Entry<ObjectId, TableDelta>> each = joined.entrySet().iterator();
        each.hasNext(); ) {
      Map.Entry<ObjectId, TableDelta> entry = each.next();
      if (base.find(entry.getKey()).orElse(null) instanceof TableSource first
          && next.find(entry.getKey()).orElse(null) instanceof TableSource last) {
        entry.setValue(entry.getValue().between(first, last));
      } else {
        each.remove();
      }
    }
    return new Draft(base, next, joined);
  }
}
