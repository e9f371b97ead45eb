package io.herbrand.storage.index;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.WordArray;

/**
 * The index of a table's version: that of an older version, with other groups for the keys that
 * have changed since. The positions of the older index come before those of the changed groups.
 */
final class PatchedIndex implements Index {
  private final Index older;
  private final BuiltIndex changed;
  private final int rowCount;

  /** The index under all patches, which has most rows. */
  private final BuiltIndex base;

  private final int firstPosition;

  /**
   * Lays groups over an index.
   *
   * @param changed has a group for each changed key, which is empty if the key's rows are gone
   * @param rowCount the size of the version
   */
  PatchedIndex(Index older, BuiltIndex changed, int rowCount) {
    this.older = older;
    this.changed = changed;
    this.rowCount = rowCount;
    if (older instanceof PatchedIndex patch) {
      base = patch.base;
      firstPosition = ArrayGrowth.checked((long) patch.firstPosition + patch.changed.end());
    } else {
      base = (BuiltIndex) older;
      firstPosition = base.end();
    }
  }

  @Override
  public boolean covers(Relation relation) {
    return rowCount == relation.size();
  }

  @Override
  public void find(long[][] keyWords, int count, int[] starts, int[] sizes) {
    older.find(keyWords, count, starts, sizes);
    changed.replaceRuns(keyWords, count, firstPosition, starts, sizes);
  }

  @Override
  public void gather(int column, int[] positions, int count, long[] into) {
    WordArray unchanged = base.payload(column);
    int baseEnd = base.end();
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      into[i] = position < baseEnd ? unchanged.get(position) : changedWord(column, position);
    }
  }

  private long changedWord(int column, int position) {
    return position >= firstPosition
        ? changed.payload(column).get(position - firstPosition)
        : ((PatchedIndex) older).changedWord(column, position);
  }

  @Override
  public Relation rowsOf(long[] key) {
    int group = changed.groupOf(key);
    return group == KeyGroups.ABSENT ? older.rowsOf(key) : changed.group(group);
  }
}
