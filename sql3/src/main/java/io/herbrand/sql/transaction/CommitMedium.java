package io.herbrand.sql.transaction;

import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.table.Draft;

/**
 * Where the commits of a database go: to memory or to files. Only the one writer calls it. A method
 * that fails has changed no row, and one that returns gives the catalog to go on with: it has the
 * same rows, maybe in other memory.
 */
public interface CommitMedium {
  /** Makes the writes of a draft count, which began with the current catalog. */
  Catalog commit(Catalog current, Draft draft);

  Catalog checkpoint(Catalog current);

  /**
   * Frees what the writer's statements so far have left unused, those that failed too. The writer's
   * earlier catalogs stay good. It does not fail.
   */
  Catalog reclaim(Catalog draft);

  /** Frees what a writer has used and not committed. It does not fail. */
  Catalog settle(Catalog current);

  void close();
}
