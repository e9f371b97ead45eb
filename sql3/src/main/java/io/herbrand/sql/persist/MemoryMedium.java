package io.herbrand.sql.persist;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.Draft;
import io.herbrand.sql.table.TableDelta;
import io.herbrand.sql.table.stored.StoredDelta;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.sql.transaction.CommitMedium;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.DirectMemory;
import io.herbrand.storage.reclaim.DictionaryChurn;
import io.herbrand.storage.reclaim.ReclaimPolicy;
import io.herbrand.storage.reclaim.ReclaimedTables;
import io.herbrand.storage.table.SegmentStore;
import io.herbrand.storage.table.Table;
import java.util.List;

/**
 * Takes the commits of a database that does not outlast the process. All it does is free garbage.
 */
public final class MemoryMedium implements CommitMedium {
  /** The old and the new copy must fit into memory together, so it waits less than files do. */
  private static final ReclaimPolicy ROUTINE = ReclaimPolicy.routine(4 << 20, 4);

  private long shortages = DirectMemory.shortages();

  @Override
  public Catalog commit(Catalog current, Draft draft) {
    Catalog next = draft.catalog();
    long removed = 0;
    for (StoredTable dropped : StoredRows.onlyIn(current, next)) {
      removed += dropped.table().rows().size();
    }
    for (TableDelta delta : draft.deltas()) {
      if (delta instanceof StoredDelta stored) {
        removed += stored.change().killedCount();
      }
    }
    return removed == 0 ? next : StoredRows.withChurn(next, next.storage().churn().plus(removed));
  }

  @Override
  public Catalog checkpoint(Catalog current) {
    List<Table> tables = StoredRows.of(current);
    ReclaimedTables reclaimed = values(current, DictionaryChurn.NONE, ReclaimPolicy.THOROUGH);
    return StoredRows.relocated(current, reclaimed.withoutDeadRows(tables, ReclaimPolicy.THOROUGH));
  }

  @Override
  public Catalog reclaim(Catalog draft) {
    try {
      return DirectMemory.shortages() > shortages
          ? checkpoint(draft)
          : StoredRows.relocated(draft, values(draft, draft.storage().churn(), ROUTINE));
    } catch (HerbrandException | OutOfMemoryError e) {
      return StoredRows.withReclaimPostponed(draft);
    } finally {
      shortages = DirectMemory.shortages();
    }
  }

  @Override
  public Catalog settle(Catalog current) {
    return reclaim(current);
  }

  @Override
  public void close() {}

  private static ReclaimedTables values(
      Catalog catalog, DictionaryChurn churn, ReclaimPolicy policy) {
    return ReclaimedTables.values(
        catalog.storage().dictionary(), StoredRows.of(catalog), churn, policy, SegmentStore.MEMORY);
  }
}
