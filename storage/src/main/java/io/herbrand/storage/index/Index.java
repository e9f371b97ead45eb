package io.herbrand.storage.index;

import io.herbrand.storage.relation.Relation;

/**
 * A relation's rows, grouped by some key columns, for a join to probe. It holds a copy of the
 * payload columns in which each group is one run, so a probe reads no row of the relation itself.
 * Any number of threads may read it.
 */
public sealed interface Index permits BuiltIndex, PatchedIndex {
  /** Whether it holds all rows that the relation has now. */
  boolean covers(Relation relation);

  /**
   * Finds the run of each row's key: where it starts and how long it is, 0 if the key is absent.
   */
  void find(long[][] keyWords, int count, int[] starts, int[] sizes);

  /** Reads the {@code column}th payload column at positions within the runs that were found. */
  void gather(int column, int[] positions, int count, long[] into);

  /** The payload of the rows with this key. */
  Relation rowsOf(long[] key);
}
