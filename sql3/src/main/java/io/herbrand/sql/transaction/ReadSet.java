package io.herbrand.sql.transaction;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.sql.catalog.StoredView;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.table.system.SystemTable;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** The entries that a transaction has read from its snapshot. */
final class ReadSet {
  private final Set<QualifiedName> names = new HashSet<>();

  void addAll(Set<QualifiedName> read) {
    names.addAll(read);
  }

  /** Fails unless each of them, and all that it is derived from, is the same in both catalogs. */
  void checkUnchanged(Catalog snapshot, Catalog newest) {
    Set<QualifiedName> seen = new HashSet<>(names);
    Deque<QualifiedName> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      CatalogEntry entry = snapshot.entry(pending.remove());
      boolean same =
          entry instanceof SystemTable
              ? snapshot.definitionVersion() == newest.definitionVersion()
              : newest.find(entry.name()).map(now -> isSame(entry, now)).orElse(false);
      if (!same) {
        throw new HerbrandException(
                ErrorCode.SERIALIZATION_FAILURE,
                "this transaction has read " + entry.name() + ", which another has changed since")
            .withHint("roll back, and run the transaction again");
      }
      inputsOf(entry).stream().filter(seen::add).forEach(pending::add);
    }
  }

  private static boolean isSame(CatalogEntry before, CatalogEntry now) {
    if (before instanceof StoredTable table) {
      return now instanceof StoredTable other && table.version() == other.version();
    }
    if (before instanceof CatalogEntry.Derived derived) {
      return now instanceof CatalogEntry.Derived other && derived.program().equals(other.program());
    }
    return before.equals(now);
  }

  private static Set<QualifiedName> inputsOf(CatalogEntry entry) {
    if (entry instanceof CatalogEntry.Derived derived) {
      return derived.program().readsOf(derived.view().forSql().predicate());
    }
    return entry instanceof StoredView view ? view.reads() : Set.of();
  }
}
