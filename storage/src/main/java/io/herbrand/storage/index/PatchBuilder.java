package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Revision;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.relation.Tombstones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link PatchedIndex} of a table's version from the index of an ancestor. For each key
 * that a change has touched the patch holds the whole group as it is now, and so hides the older
 * group.
 */
final class PatchBuilder {
  /** With more of the table than this in the touched groups, a patch saves too little. */
  private static final int MAX_SHARE = 4;

  private final Index older;
  private final IndexCache.TableVersion version;
  private final MemoryBudget budget;
  private final MemoryBudget scratch;
  private final RunContext context;
  private final int keyCount;

  /** The table's columns that make a row here: the keys, then the payload. */
  private final List<Integer> columns = new ArrayList<>();

  private final KeyTable touched;
  private final Rows rows;
  private final long[] row;

  /** Equal rows are alike to an index, so dead rows are known by their words and their number. */
  private final KeyTable removed;

  private int[] removedCounts = new int[0];

  PatchBuilder(
      Index older,
      IndexShape shape,
      IndexCache.TableVersion version,
      MemoryBudget budget,
      RunContext context) {
    this.older = older;
    this.version = version;
    this.budget = budget;
    this.scratch = budget.account();
    this.context = context;
    this.keyCount = shape.keys().size();
    columns.addAll(shape.keys());
    columns.addAll(shape.payload());
    this.touched = new KeyTable(keyCount, scratch);
    this.rows = new Rows(columns.size(), scratch);
    this.row = new long[columns.size()];
    this.removed = new KeyTable(columns.size(), scratch);
  }

  /**
   * The index of the version, where the older one is that of this ancestor; null if it is not worth
   * it.
   */
  @Nullable Index since(Revision ancestor) {
    try {
      Tombstones dead = version.revision().dead();
      for (int slot : dead.except(ancestor.dead())) {
        if (slot < ancestor.slots()) {
          noteRemoved(slot);
        }
      }
      Rows added = new Rows(columns.size(), scratch);
      for (int slot = ancestor.slots(); slot < version.revision().slots(); slot++) {
        if (!dead.isDead(slot)) {
          readSlot(slot);
          added.add(row);
        }
      }
      if (!keepSurvivors()) {
        return null;
      }
      rows.takeAll(added);
      List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
      BuiltIndex changed =
          new BuiltIndex(
              all.subList(0, keyCount), all.subList(keyCount, all.size()), touched, budget);
      changed.catchUp(rows, context);
      return new PatchedIndex(older, changed, version.rows().size());
    } finally {
      scratch.releaseAll();
    }
  }

  private void noteRemoved(int slot) {
    readSlot(slot);
    int id = removed.intern(row);
    removedCounts = ArrayGrowth.ensure(removedCounts, id + 1L, scratch);
    removedCounts[id]++;
  }

  private void readSlot(int slot) {
    context.check();
    Relation slots = version.slots();
    for (int i = 0; i < row.length; i++) {
      row[i] = columns.get(i) < slots.arity() ? slots.word(columns.get(i), slot) : slot;
    }
    touched.intern(row);
  }

  /** Copies the older rows of the touched groups that are still alive, unless they are too many. */
  private boolean keepSurvivors() {
    for (int id = 0; id < touched.size(); id++) {
      context.check();
      for (int column = 0; column < keyCount; column++) {
        row[column] = touched.key(id, column);
      }
      Relation group = older.rowsOf(Arrays.copyOf(row, keyCount));
      if ((long) rows.size() + group.size() > version.rows().size() / MAX_SHARE) {
        return false;
      }
      keepSurvivors(group);
    }
    return true;
  }

  private void keepSurvivors(Relation group) {
    for (int i = 0; i < group.size(); i++) {
      for (int column = 0; column < group.arity(); column++) {
        row[keyCount + column] = group.word(column, i);
      }
      int id = removed.find(row);
      if (id != KeyTable.ABSENT && removedCounts[id] > 0) {
        removedCounts[id]--;
      } else {
        rows.add(row);
      }
    }
  }
}
