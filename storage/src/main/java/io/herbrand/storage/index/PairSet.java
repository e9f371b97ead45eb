package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of pairs, grouped by their first word. The pairs of one group lie together, so a run of
 * rows with the same first word misses the cache once, and a whole group joins another by a union.
 */
public final class PairSet implements TupleSet {
  private final MemoryBudget budget;
  private final KeyTable firsts;

  /** The second word of a group of one, which needs no set; {@code NONE} while it is empty. */
  private long[] onlyMember = new long[0];

  private @Nullable WordSet[] groups = new WordSet[0];

  private int[] ids = new int[0];

  /** Never read. Writing it keeps the compiler from dropping the loads that fill the cache. */
  @SuppressWarnings("UnusedVariable")
  private long touched;

  public PairSet(MemoryBudget budget) {
    this.budget = budget;
    this.firsts = new KeyTable(1, budget);
  }

  @Override
  public int add(long[][] columns, int[] rows, int count) {
    long[] first = columns[0];
    long[] second = columns[1];
    if (ids.length < count) {
      ids = new int[Math.max(count, 2 * ids.length)];
    }
    for (int i = 0; i < count; i++) {
      ids[i] = groupOf(first[rows[i]]);
    }
    // The searches below branch on what they read, so each would wait for its own cache miss. This
    // loop does not, and has the misses of the whole batch in flight together.
    long sum = 0;
    for (int i = 0; i < count; i++) {
      WordSet group = groups[ids[i]];
      sum += group == null ? 0 : group.touch(second[rows[i]]);
    }
    touched = sum;
    int added = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      rows[added] = row;
      added += add(ids[i], second[row]) ? 1 : 0;
    }
    return added;
  }

  @Override
  public void contains(long[][] columns, int count, boolean[] found) {
    for (int row = 0; row < count; row++) {
      int id = firsts.find(columns[0][row]);
      if (id == KeyTable.ABSENT) {
        found[row] = false;
      } else {
        WordSet group = groups[id];
        long second = columns[1][row];
        found[row] = group == null ? onlyMember[id] == second : group.contains(second);
      }
    }
  }

  /**
   * Adds {@code (first, y)} for each {@code (sourceFirst, y)} in the source, and lists each new y.
   */
  public void addGroup(long first, PairSet source, long sourceFirst, WordList added) {
    int sourceId = source.firsts.find(sourceFirst);
    if (sourceId == KeyTable.ABSENT) {
      return;
    }
    int id = groupOf(first);
    WordSet members = source.groups[sourceId];
    if (members != null) {
      setOf(id).addAll(members, added);
    } else if (add(id, source.onlyMember[sourceId])) {
      added.add(source.onlyMember[sourceId]);
    }
  }

  private boolean add(int id, long second) {
    WordSet group = groups[id];
    if (group != null) {
      return group.add(second);
    }
    if (onlyMember[id] == Words.NONE) {
      onlyMember[id] = second;
      return true;
    }
    return onlyMember[id] != second && setOf(id).add(second);
  }

  private WordSet setOf(int id) {
    WordSet group = groups[id];
    if (group == null) {
      group = new WordSet(0, budget);
      groups[id] = group;
      if (onlyMember[id] != Words.NONE) {
        group.add(onlyMember[id]);
      }
    }
    return group;
  }

  private int groupOf(long first) {
    int id = firsts.intern(first);
    if (id == groups.length) {
      onlyMember = Capacity.ensure(onlyMember, id + 1L, budget);
      Arrays.fill(onlyMember, id, onlyMember.length, Words.NONE);
      budget.reserve(4L * (onlyMember.length - id));
      groups = Arrays.copyOf(groups, onlyMember.length);
    }
    return id;
  }
}
