package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.WordArray;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A relation's rows, grouped by some key columns. It holds a copy of the payload columns in which
 * each group is one run, so a probe reads no row of the relation itself.
 *
 * <p>The first build is a counting sort that leaves no gaps. When more rows come, a group that
 * outgrows its run moves to the end and gets twice the room, so growth is amortised linear.
 */
public final class Index extends AccessStructure {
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

  /**
   * For a {@link IndexPatch}: the index that has the other groups. Its positions come before ours.
   */
  private final @Nullable Index older;

  private final int firstPosition;

  Index(List<Integer> keyColumns, List<Integer> payloadColumns, MemoryBudget budget) {
    this(keyColumns, payloadColumns, new KeyGroups(keyColumns.size(), budget), null, budget);
  }

  private Index(
      List<Integer> keyColumns,
      List<Integer> payloadColumns,
      KeyGroups groups,
      @Nullable Index older,
      MemoryBudget budget) {
    this.keyColumns = keyColumns;
    this.payloadColumns = payloadColumns;
    this.budget = budget;
    this.groups = groups;
    this.older = older;
    this.firstPosition =
        older == null ? 0 : ArrayGrowth.checked((long) older.firstPosition + older.end);
    this.payload = new WordArray[payloadColumns.size()];
    for (int column = 0; column < payload.length; column++) {
      payload[column] = new WordArray(0, budget);
    }
  }

  /**
   * Finds the run of each row's key: where it starts and how long it is, 0 if the key is absent.
   */
  public void find(long[][] keyWords, int count, int[] starts, int[] sizes) {
    if (older != null) {
      older.find(keyWords, count, starts, sizes);
      hideOlderRuns(keyWords, count, starts, sizes);
      return;
    }
    groups.find(keyWords, count, starts);
    for (int row = 0; row < count; row++) {
      int group = starts[row];
      starts[row] = runs[2 * group];
      sizes[row] = runs[2 * group + 1];
    }
  }

  private void hideOlderRuns(long[][] keyWords, int count, int[] starts, int[] sizes) {
    int[] found = new int[count];
    groups.find(keyWords, count, found);
    for (int row = 0; row < count; row++) {
      if (found[row] != 0) {
        starts[row] = firstPosition + runs[2 * found[row]];
        sizes[row] = runs[2 * found[row] + 1];
      }
    }
  }

  /** Reads the {@code column}th payload column at positions within the runs that were found. */
  public void gather(int column, int[] positions, int count, long[] into) {
    if (older == null) {
      payload[column].gather(positions, count, into);
      return;
    }
    int[] olderPositions = positions;
    for (int i = 0; i < count; i++) {
      if (positions[i] >= firstPosition) {
        olderPositions =
            olderPositions == positions ? Arrays.copyOf(positions, count) : olderPositions;
        olderPositions[i] = 0;
      }
    }
    older.gather(column, olderPositions, count, into);
    for (int i = 0; i < count && olderPositions != positions; i++) {
      if (positions[i] >= firstPosition) {
        into[i] = payload[column].get(positions[i] - firstPosition);
      }
    }
  }

  /** The numbers of the groups that have rows. Not for a version of a table. */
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
    return new Run(runs[2 * group], runs[2 * group + 1]);
  }

  /** The payload of the rows with this key. */
  public Relation rowsOf(long[] key) {
    int[] group = new int[1];
    groups.find(KeyTable.asBatch(key), 1, group);
    return group[0] == 0 && older != null ? older.rowsOf(key) : group(group[0]);
  }

  List<Integer> keyColumns() {
    return keyColumns;
  }

  List<Integer> payloadColumns() {
    return payloadColumns;
  }

  /**
   * This index with other groups for some keys.
   *
   * @param rows all rows of those keys, as their key columns and then their payload
   * @param rowCount the size of the relation that the result is for
   */
  Index covered(
      KeyTable keys, Relation rows, int rowCount, MemoryBudget account, RunContext context) {
    Index patch = new Index(keyColumns, payloadColumns, new KeyGroups(keys), this, account);
    patch.runs = ArrayGrowth.ensure(patch.runs, 2L * patch.groups.size(), account);
    if (rows.size() > 0) {
      patch.extend(rows, 0, rows.size(), context);
    }
    patch.setRowCount(rowCount);
    return patch;
  }

  @Override
  void extend(Relation relation, int from, int to, RunContext context) {
    Batch batch = new Batch(relation, Math.min(BATCH_ROWS, to - from), context);
    if (from == 0) {
      layOut(batch, to);
    } else {
      makeRoom(batch, from, to);
    }
    for (int start = from; start < to; start += batch.count) {
      batch.findGroups(start, to);
      batch.fill(start);
    }
  }

  private void layOut(Batch batch, int rows) {
    if (keyColumns.size() == 1) {
      groups.fitTo(batch.relation, batch.columnOf(keyColumns, 0, 0));
    }
    for (int start = 0; start < rows; start += batch.count) {
      batch.internGroups(start, rows);
      batch.countInRuns();
    }
    for (int group = 0; group < groups.size(); group++) {
      runs[2 * group] = end;
      end += runs[2 * group + 1];
      runs[2 * group + 1] = 0;
    }
    reservePayload(end);
  }

  private void makeRoom(Batch batch, int from, int to) {
    WordList touched = new WordList(MemoryBudget.unlimited());
    for (int start = from; start < to; start += batch.count) {
      batch.internGroups(start, to);
      incoming = ArrayGrowth.ensure(incoming, groups.size(), budget);
      batch.countIncoming(touched);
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

  /** Some rows of the relation on their way into the index. */
  private final class Batch {
    final Relation relation;
    int count;
    private final RunContext context;
    private final long[][] keyWords;
    private final long[] values;
    private final int[] numbers;

    Batch(Relation relation, int capacity, RunContext context) {
      this.relation = relation;
      this.context = context;
      this.keyWords = new long[keyColumns.size()][capacity];
      this.values = new long[capacity];
      this.numbers = new int[capacity];
    }

    void internGroups(int start, int to) {
      readKeys(start, to);
      groups.intern(keyWords, count, numbers);
      runs = ArrayGrowth.ensure(runs, 2L * groups.size(), budget);
    }

    void findGroups(int start, int to) {
      readKeys(start, to);
      groups.find(keyWords, count, numbers);
    }

    private void readKeys(int start, int to) {
      context.check();
      count = Math.min(numbers.length, to - start);
      for (int i = 0; i < keyWords.length; i++) {
        relation.read(columnOf(keyColumns, i, 0), start, count, keyWords[i]);
      }
    }

    /** The rows of a patch have only the index's columns, of which these start at {@code first}. */
    int columnOf(List<Integer> columns, int i, int first) {
      return older == null ? columns.get(i) : first + i;
    }

    void countInRuns() {
      for (int row = 0; row < count; row++) {
        runs[2 * numbers[row] + 1]++;
      }
    }

    void countIncoming(WordList touched) {
      for (int row = 0; row < count; row++) {
        if (incoming[numbers[row]]++ == 0) {
          touched.add(numbers[row]);
        }
      }
    }

    void fill(int start) {
      for (int row = 0; row < count; row++) {
        int group = numbers[row];
        numbers[row] = runs[2 * group] + runs[2 * group + 1]++;
      }
      for (int i = 0; i < payload.length; i++) {
        relation.read(columnOf(payloadColumns, i, keyWords.length), start, count, values);
        payload[i].scatter(numbers, values, count);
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
