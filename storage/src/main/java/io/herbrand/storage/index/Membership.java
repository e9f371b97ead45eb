package io.herbrand.storage.index;

import io.herbrand.storage.relation.Relation;

/** Tells which rows a relation has, projected on some columns. */
public sealed interface Membership permits MemberSet, IndexKeys {
  /** Whether it knows all rows that the relation has now. */
  boolean covers(Relation relation);

  /** Sets {@code found[row]} for the first {@code count} rows of a batch. */
  void contains(long[][] words, int count, boolean[] found);
}
