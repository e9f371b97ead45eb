package io.herbrand.sql.table;

import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.storage.relation.Relation;
import java.util.Optional;

/**
 * What one write, or several in a row, did to one table. The rows before it, less those removed,
 * and with those added, are the rows after it. An updated row is removed and added.
 */
public interface TableDelta {
  default ObjectId tableId() {
    return after().id();
  }

  /** The table that the write leads to. For a kind whose rows live elsewhere, it is the same. */
  TableSource after();

  /** The rows that were inserted, updated or deleted, as a client is told. */
  long rowCount();

  /** In the words of the catalog before the write. Empty if the kind does not hold them. */
  default Optional<Relation> removedRows() {
    return Optional.empty();
  }

  /** In the words of the catalog after the write. Empty if the kind does not hold them. */
  default Optional<Relation> addedRows() {
    return Optional.empty();
  }

  /** This and a later delta of the same table as one, which keeps nothing of the table between. */
  default TableDelta then(TableDelta later) {
    return new Counted(later.after(), rowCount() + later.rowCount());
  }

  /**
   * This delta between two tables with the same rows as its own two, which may have moved to other
   * memory or have other indexes.
   */
  default TableDelta between(TableSource first, TableSource last) {
    return this;
  }

  /** A delta that knows only how many rows were written, as where those went elsewhere. */
  record Counted(TableSource after, long rowCount) implements TableDelta {}
}
