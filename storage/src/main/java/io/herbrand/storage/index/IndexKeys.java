package io.herbrand.storage.index;

import io.herbrand.storage.relation.Relation;

/** The keys of an index, as a set. */
record IndexKeys(Index index) implements Membership {
  @Override
  public boolean covers(Relation relation) {
    return index.covers(relation);
  }

  @Override
  public void contains(long[][] words, int count, boolean[] found) {
    int[] sizes = new int[count];
    index.find(words, count, new int[count], sizes);
    for (int row = 0; row < count; row++) {
      found[row] = sizes[row] > 0;
    }
  }
}
