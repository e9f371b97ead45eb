package io.herbrand.sql.table;

import io.herbrand.sql.catalog.Catalog;

/**
 * What a statement or a batch that writes hands to its transaction.
 *
 * @param draft the catalog that it leads to, with the deltas of the tables that it has written
 * @param rowCount what the client is told
 */
public record WriteOutcome(Draft draft, long rowCount) {
  /** The outcome of one write to a table of this catalog. */
  public static WriteOutcome of(Catalog before, TableDelta delta) {
    return new WriteOutcome(Draft.of(before).with(delta), delta.rowCount());
  }
}
