package io.herbrand.sql.persist;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.CatalogStorage;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.reclaim.ReclaimedTables;
import io.herbrand.storage.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands the rows of a catalog's stored tables to storage for reclaiming, and takes them back. */
final class StoredRows {
  private StoredRows() {}

  static List<Table> of(Catalog catalog) {
    return catalog.tables(StoredTable.class).stream().map(StoredTable::table).toList();
  }

  /** The stored tables of one catalog that another does not have under the same name. */
  static List<StoredTable> onlyIn(Catalog catalog, Catalog other) {
    if (catalog.declaresSameAs(other)) {
      return List.of();
    }
    return catalog.tables(StoredTable.class).stream()
        .filter(
            table ->
                !other.find(table.id()).map(CatalogEntry::name).equals(Optional.of(table.name())))
        .toList();
  }

  /** The catalog with the same rows, and less garbage. */
  static Catalog relocated(Catalog catalog, ReclaimedTables reclaimed) {
    List<StoredTable> moved = new ArrayList<>();
    if (!reclaimed.copies().isEmpty()) {
      for (StoredTable table : catalog.tables(StoredTable.class)) {
        moved.add(table.relocatedTo(reclaimed.replacement(table.table())));
      }
    }
    return catalog.relocated(
        moved, catalog.storage().with(reclaimed.dictionary(), reclaimed.churn()));
  }

  /** For when there was no room to reclaim: the next try waits until more has changed. */
  static Catalog withReclaimPostponed(Catalog catalog) {
    long bytes = catalog.storage().dictionary().pool().totalBytes();
    return withChurn(catalog, DictionaryChurn.of(bytes, 0));
  }

  static Catalog withChurn(Catalog catalog, DictionaryChurn churn) {
    CatalogStorage storage = catalog.storage();
    return catalog.relocated(List.of(), storage.with(storage.dictionary(), churn));
  }
}
