package io.herbrand.storage.index;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.WordArray;
import java.util.Arrays;
import java.util.List;

/**
 * A relation's rows, grouped by some key columns. It holds a copy of the payload columns in which
 * each group is one run, so a probe reads no row of the relation itself.
 *
 * <p>The first build is a counting sort that leaves no gaps. When more rows come, a group that
 * outgrows its run moves to the end and gets twice the room, so growth is amortised linear.
 */
public final class Index extends Structure {
  private final List<Integer> keyColumns;
  private final List<Integer> payloadColumns;
  private final MemoryBudget budget;
  private final KeyTable keys;
  private final WordArray[] payload;

  /** By group: the start of its run, then its size. Side by side, as a probe wants both. */
  private int[] runs = new int[0];

  private int[] room = new int[0];

  /** By group: the rows that are about to join it. All zero between extensions. */
  private int[] incoming = new int[0];

  private int end;

  Index(List<Integer> keyColumns, List<Integer> payloadColumns, MemoryBudget budget) {
    this.keyColumns = keyColumns;
    this.payloadColumns = payloadColumns;
    this.budget = budget;
    this.keys = new KeyTable(keyColumns.size(), budget);
    this.payload = new WordArray[payloadColumns.size()];
    Arrays.setAll(payload, column -> new WordArray(0, budget));
  }

  /**
   * Finds the run of each row's key: where it starts and how long it is, 0 if the key is absent.
   */
  public void find(long[][] keyWords, int count, int[] starts, int[] sizes) {
    keys.find(keyWords, count, starts);
    for (int row = 0; row < count; row++) {
      int group = starts[row];
      if (group == KeyTable.ABSENT) {
        sizes[row] = 0;
      } else {
        starts[row] = runs[2 * group];
        sizes[row] = runs[2 * group + 1];
      }
    }
  }

  /** The {@code i}th payload column, for reading only. */
  public WordArray payload(int i) {
    return payload[i];
  }

  /** Groups are numbered from 0. */
  public int groupCount() {
    return keys.size();
  }

  /** The payload of one group. */
  public Relation group(int group) {
    return new Run(runs[2 * group], runs[2 * group + 1]);
  }

  /** The payload of the rows with this key. */
  public Relation rowsOf(long[] key) {
    long[][] columns = new long[key.length][];
    Arrays.setAll(columns, column -> new long[] {key[column]});
    int[] group = new int[1];
    keys.find(columns, 1, group);
    return group[0] == KeyTable.ABSENT ? new Run(0, 0) : group(group[0]);
  }

  @Override
  void extend(Relation relation, int from, int to, Cancellation cancellation) {
    int[] groups = new int[Math.min(BATCH_ROWS, to - from)];
    long[][] keyWords = new long[keyColumns.size()][groups.length];
    WordList touched = new WordList(MemoryBudget.unlimited());
    for (int done = 0; done < to - from; done += groups.length) {
      cancellation.check();
      int count = Math.min(groups.length, to - from - done);
      read(relation, keyColumns, from + done, count, keyWords);
      keys.intern(keyWords, count, groups);
      incoming = Capacity.ensure(incoming, keys.size(), budget);
      for (int row = 0; row < count; row++) {
        if (incoming[groups[row]]++ == 0 && from > 0) {
          touched.add(groups[row]);
        }
      }
    }
    runs = Capacity.ensure(runs, 2L * keys.size(), budget);
    room = Capacity.ensure(room, keys.size(), budget);
    reservePayload((long) end + to - from);
    int touchedCount = from > 0 ? touched.size() : keys.size();
    for (int i = 0; i < touchedCount; i++) {
      makeRoom(from > 0 ? (int) touched.get(i) : i);
    }
    if (payload.length > 0) {
      fill(relation, from, to, cancellation);
    }
  }

  private void makeRoom(int group) {
    int size = runs[2 * group + 1];
    int needed = size + incoming[group];
    incoming[group] = 0;
    if (payload.length == 0) {
      runs[2 * group + 1] = needed;
    } else if (needed > room[group]) {
      room[group] = Capacity.doubled(room[group], needed);
      reservePayload((long) end + room[group]);
      if (size > 0) {
        for (WordArray column : payload) {
          column.copyWithin(runs[2 * group], end, size);
        }
      }
      runs[2 * group] = end;
      end += room[group];
    }
  }

  private void reservePayload(long needed) {
    for (WordArray column : payload) {
      if (needed > column.capacity()) {
        column.resize(Capacity.doubled(column.capacity(), needed));
      }
    }
  }

  private void fill(Relation relation, int from, int to, Cancellation cancellation) {
    int[] positions = new int[Math.min(BATCH_ROWS, to - from)];
    long[][] keyWords = new long[keyColumns.size()][positions.length];
    long[] values = new long[positions.length];
    for (int done = 0; done < to - from; done += positions.length) {
      cancellation.check();
      int count = Math.min(positions.length, to - from - done);
      read(relation, keyColumns, from + done, count, keyWords);
      keys.find(keyWords, count, positions);
      for (int row = 0; row < count; row++) {
        int group = positions[row];
        positions[row] = runs[2 * group] + runs[2 * group + 1]++;
      }
      for (int i = 0; i < payload.length; i++) {
        relation.read(payloadColumns.get(i), from + done, count, values);
        payload[i].scatter(positions, values, count);
      }
    }
  }

  private final class Run implements Relation {
    private final int start;
    private final int size;

    Run(int start, int size) {
      this.start = start;
      this.size = size;
    }

    @Override
    public int arity() {
      return payload.length;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      payload[column].read(start + from, count, into, 0);
    }
  }
}
