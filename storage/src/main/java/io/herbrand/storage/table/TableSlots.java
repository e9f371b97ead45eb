package io.herbrand.storage.table;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.relation.Tombstones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The slots of one version of a table, dead ones too, in groups that have one segment for each
 * column. Only the last group has room, so a small append leaves the list of full groups untouched
 * and shares it.
 */
record TableSlots(Segment[][] fullGroups, Segment[] lastGroup, int size) implements Relation {
  static TableSlots of(int arity, List<RowGroup> groups) {
    List<Segment[]> full = new ArrayList<>();
    Segment[] last = emptyGroup(arity);
    long size = 0;
    for (RowGroup group : groups) {
      if (size % Segment.MAX_ROWS != 0 || group.segments().length != arity) {
        throw new IllegalArgumentException(
            "only the last group may have room, and each has all columns");
      }
      if (group.slots() == Segment.MAX_ROWS) {
        full.add(group.segments());
      } else {
        last = group.segments();
      }
      size += group.slots();
    }
    return new TableSlots(full.toArray(new Segment[0][]), last, Rows.checkedSize(size));
  }

  @Override
  public int arity() {
    return lastGroup.length;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    read(column, from, count, into, 0);
  }

  void read(int column, int from, int count, long[] into, int at) {
    Objects.checkFromIndexSize(from, count, size);
    int done = 0;
    while (done < count) {
      int group = (from + done) / Segment.MAX_ROWS;
      int start = (from + done) % Segment.MAX_ROWS;
      int length = Math.min(count - done, Segment.MAX_ROWS - start);
      Segment[] segments = group < fullGroups.length ? fullGroups[group] : lastGroup;
      segments[column].read(start, length, into, at + done);
      done += length;
    }
  }

  List<RowGroup> groups(Tombstones dead) {
    List<RowGroup> groups = new ArrayList<>();
    for (Segment[] segments : fullGroups) {
      groups.add(new RowGroup(segments, Segment.MAX_ROWS, dead.bitmap(groups.size())));
    }
    if (size % Segment.MAX_ROWS > 0) {
      groups.add(new RowGroup(lastGroup, size % Segment.MAX_ROWS, dead.bitmap(groups.size())));
    }
    return groups;
  }

  /** The most rows that the next {@link #append} takes. */
  int room() {
    return Segment.MAX_ROWS - size % Segment.MAX_ROWS;
  }

  /** These rows, and after them the first {@code count} words of each column. */
  TableSlots append(long[][] columns, int count, SegmentStore segmentStore) {
    if (count > Integer.MAX_VALUE - size) {
      throw new HerbrandException(
          ErrorCode.LIMIT_EXCEEDED, "a table holds at most " + Integer.MAX_VALUE + " rows");
    }
    Segment[] group = new Segment[arity()];
    for (int i = 0; i < group.length; i++) {
      Segment previous = fullGroups.length == 0 ? null : fullGroups[fullGroups.length - 1][i];
      group[i] = lastGroup[i].append(size % Segment.MAX_ROWS, columns[i], count, previous);
    }
    if (count < room()) {
      return new TableSlots(fullGroups, group, size + count);
    }
    Segment[][] more = Arrays.copyOf(fullGroups, fullGroups.length + 1);
    more[fullGroups.length] = segmentStore.store(group);
    return new TableSlots(more, emptyGroup(arity()), size + count);
  }

  private static Segment[] emptyGroup(int arity) {
    Segment[] group = new Segment[arity];
    Arrays.fill(group, Segment.EMPTY);
    return group;
  }
}
