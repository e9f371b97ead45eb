package io.herbrand.storage.index;

import io.herbrand.storage.relation.Relation;

/**
 * The keys of an index, as a set. It stands in for a {@link MemberSet} on a table that keeps
 * changing. It has scratch arrays, so each reader gets its own.
 */
final class IndexKeys implements Membership {
  private final Index index;
  private int[] starts = new int[0];
  private int[] sizes = new int[0];

  IndexKeys(Index index) {
    this.index = index;
  }

  @Override
  public boolean covers(Relation relation) {
    return index.covers(relation);
  }

  @Override
  public void contains(long[][] words, int count, boolean[] found) {
    if (sizes.length < count) {
      starts = new int[found.length];
      sizes = new int[found.length];
    }
    index.find(words, count, starts, sizes);
    for (int row = 0; row < count; row++) {
      found[row] = sizes[row] > 0;
    }
  }
}
