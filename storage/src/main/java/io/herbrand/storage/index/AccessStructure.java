package io.herbrand.storage.index;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;

/**
 * An index or a set that is built from the rows of an append-only relation, and extended as that
 * grows.
 */
abstract sealed class AccessStructure permits BuiltIndex, MemberSet {
  /** Written last, so that a thread which reads it also sees the rows. */
  private volatile int rowCount;

  /** Whether it holds all rows that the relation has now. */
  public final boolean covers(Relation relation) {
    return rowCount == relation.size();
  }

  final void catchUp(Relation relation, RunContext context) {
    if (!covers(relation)) {
      extend(relation, rowCount, context);
      rowCount = relation.size();
    }
  }

  abstract void extend(Relation relation, int from, RunContext context);
}
