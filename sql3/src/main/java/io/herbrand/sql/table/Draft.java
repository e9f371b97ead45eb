package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.ObjectId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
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
  private final Catalog catalog;
  private final Map<ObjectId, TableDelta> deltas;

  private Draft(Catalog catalog, Map<ObjectId, TableDelta> deltas) {
    this.catalog = catalog;
    this.deltas = deltas;
  }

  /** Before the first write. */
  public static Draft of(Catalog catalog) {
    return new Draft(catalog, Map.of());
  }

  public Catalog catalog() {
    return catalog;
  }

  /** One for each table that was written, in no order. */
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
    Map<ObjectId, TableDelta> more = new HashMap<>(deltas);
    more.merge(delta.tableId(), delta, TableDelta::then);
    return new Draft(same ? catalog : catalog.withChanged(delta.after()), more);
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
    return then(of(next));
  }

  /** After the writes of a draft that began with this one's catalog. */
  public Draft then(Draft later) {
    if (deltas.isEmpty()) {
      return later;
    }
    if (later.deltas.isEmpty() && later.catalog.holdsSameAs(catalog)) {
      return new Draft(later.catalog, deltas);
    }
    Map<ObjectId, TableDelta> all = new HashMap<>(later.deltas);
    for (TableDelta earlier : deltas.values()) {
      if (later.catalog.find(earlier.tableId()).orElse(null) instanceof TableSource table) {
        all.compute(
            table.id(), (id, next) -> next == null ? earlier.endingIn(table) : earlier.then(next));
      }
    }
    return new Draft(later.catalog, all);
  }
}
