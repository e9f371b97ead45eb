package io.herbrand.sql.transaction;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.catalog.ObjectId;
import io.herbrand.sql.catalog.QualifiedName;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** The tables, views and predicates that a transaction has read from its snapshot. */
final class ReadSet {
  private final Set<ObjectId> ids = new LinkedHashSet<>();

  void addAll(Set<QualifiedName> read, Catalog snapshot) {
    for (QualifiedName name : read) {
      ids.add(snapshot.entry(name).id());
    }
  }

  /** Fails unless each of them, and all that it is derived from, is the same in both catalogs. */
  void checkUnchanged(Catalog snapshot, Catalog newest) {
    Set<ObjectId> seen = new HashSet<>(ids);
    Deque<ObjectId> pending = new ArrayDeque<>(ids);
    while (!pending.isEmpty()) {
      CatalogEntry entry = snapshot.find(pending.remove()).orElseThrow();
      if (!entry.isUnchanged(snapshot, newest)) {
        throw new HerbrandException(
                ErrorCode.SERIALIZATION_FAILURE,
                "this transaction has read " + entry.name() + ", which another has changed since")
            .withHint("roll back, and run the transaction again");
      }
      entry.inputs().stream()
          .map(input -> snapshot.entry(input).id())
          .filter(seen::add)
          .forEach(pending::add);
    }
  }
}
