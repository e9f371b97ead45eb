package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.WordArray;
import java.util.Arrays;
import java.util.List;

/**
 * An {@link Index} that is built from the rows of a relation, and extended as the relation grows.
 *
 * <p>The first build is a counting sort that leaves no gaps. When more rows come, a group that
 * outgrows its run moves to the end and gets twice the room, so growth is amortised linear.
 */
public final class BuiltIndex extends AccessStructure implements Index {
  private final List<Integer> keyColumns;
  private final List<Integer> payloadColumns;
  private final MemoryBudget budget;
  private final KeyGroups groups;
  private final WordArray[] payload;

  /** By group: the start of its run, then its size. Side by side, as a probe wants both. */
  private int[] runs = new int[2];

  /** By group: where its run must end, or 0 if that is where it does end. */
  private int[] limits = new int[0];

  /** By group: the rows that are about to join it. All zero between extensions. */
  private int[] incoming = new int[0];

  private int end;

  BuiltIndex(List<Integer> keyColumns, List<Integer> payloadColumns, MemoryBudget budget) {
    this(keyColumns, payloadColumns, new KeyTable(keyColumns.size(), budget), budget);
  }

  /** An index that starts with an empty group for each of some keys, and takes them over. */
  BuiltIndex(
      List<Integer> keyColumns, List<Integer> payloadColumns, KeyTable keys, MemoryBudget budget) {
    this.keyColumns = keyColumns;
    this.payloadColumns = payloadColumns;
    this.budget = budget;
    this.groups = new KeyGroups(keys);
    this.runs = ArrayGrowth.ensure(runs, 2L * groups.size(), budget);
    this.payload = new WordArray[payloadColumns.size()];
    for (int column = 0; column < payload.length; column++) {
      payload[column] = new WordArray(0, budget);
    }
  }

  @Override
  public void find(long[][] keyWords, int count, int[] starts, int[] sizes) {
    groups.find(keyWords, count, starts);
    for (int row = 0; row < count; row++) {
      int group = starts[row];
      starts[row] = runs[2 * group];
      sizes[row] = runs[2 * group + 1];
    }
  }

  /** As {@link #find}, but only for the keys that have a group here, and with moved positions. */
  void replaceRuns(long[][] keyWords, int count, int firstPosition, int[] starts, int[] sizes) {
    for (int row = 0; row < count; row++) {
      int group = groups.find(keyWords, row);
      if (group != KeyGroups.ABSENT) {
        starts[row] = firstPosition + runs[2 * group];
        sizes[row] = runs[2 * group + 1];
      }
    }
  }

  @Override
  public void gather(int column, int[] positions, int count, long[] into) {
    payload[column].gather(positions, count, into);
  }

  /** The numbers of the groups that have rows. */
  public int[] groups() {
    int[] numbers = new int[groups.size()];
    int count = 0;
    for (int group = 0; group < numbers.length; group++) {
      if (runs[2 * group + 1] > 0) {
        numbers[count++] = group;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /** The payload of one group. */
  public Relation group(int group) {
    return new Run(payload, runs[2 * group], runs[2 * group + 1]);
  }

  @Override
  public Relation rowsOf(long[] key) {
    return group(groupOf(key));
  }

  int groupOf(long[] key) {
    return groups.find(KeyTable.asBatch(key), 0);
  }

  WordArray payload(int column) {
    return payload[column];
  }

  /** The position after the last run. */
  int end() {
    return end;
  }

  @Override
  void extend(Relation relation, int from, RunContext context) {
    BatchReader keys = new BatchReader(relation, keyColumns, from);
    int[] numbers = new int[keys.capacity()];
    if (from == 0) {
      layOut(relation, keys, numbers, context);
    } else {
      makeRoom(keys, numbers, context);
    }
    long[] values = new long[numbers.length];
    while (keys.next()) {
      context.check();
      groups.find(keys.words(), keys.count(), numbers);
      takePositions(numbers, keys.count());
      for (int i = 0; i < payload.length; i++) {
        relation.read(payloadColumns.get(i), keys.start(), keys.count(), values);
        payload[i].scatter(numbers, values, keys.count());
      }
    }
  }

  private void layOut(Relation relation, BatchReader keys, int[] numbers, RunContext context) {
    if (keyColumns.size() == 1) {
      groups.fitTo(relation, keyColumns.get(0));
    }
    while (keys.next()) {
      internGroups(keys, numbers, context);
      countInRuns(numbers, keys.count());
    }
    for (int group = 0; group < groups.size(); group++) {
      runs[2 * group] = end;
      end += runs[2 * group + 1];
      runs[2 * group + 1] = 0;
    }
    reservePayload(end);
  }

  private void makeRoom(BatchReader keys, int[] numbers, RunContext context) {
    WordList touched = new WordList(MemoryBudget.unlimited());
    while (keys.next()) {
      internGroups(keys, numbers, context);
      incoming = ArrayGrowth.ensure(incoming, groups.size(), budget);
      countIncoming(numbers, keys.count(), touched);
    }
    limits = ArrayGrowth.ensure(limits, groups.size(), budget);
    for (int i = 0; i < touched.size(); i++) {
      makeRoom((int) touched.get(i));
    }
  }

  private void makeRoom(int group) {
    int start = runs[2 * group];
    int size = runs[2 * group + 1];
    int needed = size + incoming[group];
    incoming[group] = 0;
    if (payload.length == 0 || needed <= limits[group] - start) {
      return;
    }
    int room = ArrayGrowth.doubled(size, needed);
    reservePayload((long) end + room);
    for (WordArray column : payload) {
      column.copyWithin(start, end, size);
    }
    runs[2 * group] = end;
    end += room;
    limits[group] = end;
  }

  private void reservePayload(long needed) {
    for (WordArray column : payload) {
      if (needed > column.capacity()) {
        column.resize(ArrayGrowth.doubled(column.capacity(), needed));
      }
    }
  }

  private void internGroups(BatchReader keys, int[] numbers, RunContext context) {
    context.check();
    groups.intern(keys.words(), keys.count(), numbers);
    runs = ArrayGrowth.ensure(runs, 2L * groups.size(), budget);
  }

  private void countInRuns(int[] numbers, int count) {
    for (int row = 0; row < count; row++) {
      runs[2 * numbers[row] + 1]++;
    }
  }

  private void countIncoming(int[] numbers, int count, WordList touched) {
    for (int row = 0; row < count; row++) {
      if (incoming[numbers[row]]++ == 0) {
        touched.add(numbers[row]);
      }
    }
  }

  /** Replaces the number of each row's group by the next free position in the group's run. */
  private void takePositions(int[] numbers, int count) {
    for (int row = 0; row < count; row++) {
      int group = numbers[row];
      numbers[row] = runs[2 * group] + runs[2 * group + 1]++;
    }
  }

  private record Run(WordArray[] payload, int start, int size) implements Relation {
    @Override
    public int arity() {
      return payload.length;
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      payload[column].read(start + from, count, into, 0);
    }
  }
}
