package io.herbrand.storage.table;

import io.herbrand.storage.index.IndexCache;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Revision;
import io.herbrand.storage.relation.Tombstones;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One version of a table. It never changes, so readers need no lock and a failed write leaves no
 * trace. A write makes a new version, which shares the memory and the indexes of this one.
 *
 * <p>A row has a <i>slot</i>, whose words never change. A delete marks the slot as dead, and an
 * update is a delete and an append.
 */
public final class Table {
  /** So few dead slots are never worth a copy. */
  private static final int MIN_DEAD_TO_COMPACT = 1024;

  private final List<Column> columns;
  private final TableSlots stored;
  private final Revision revision;
  private final IndexCache indexCache;
  private final SegmentStore segmentStore;

  /** Made when first asked for, as most versions are never read. A race only makes two. */
  private volatile @Nullable Relation rows;

  private Table(
      List<Column> columns,
      TableSlots stored,
      Revision revision,
      IndexCache indexCache,
      SegmentStore segmentStore) {
    this.columns = columns;
    this.stored = stored;
    this.revision = revision;
    this.indexCache = indexCache;
    this.segmentStore = segmentStore;
  }

  public static Table empty(List<Column> columns) {
    return of(columns, List.of());
  }

  public static Table empty(List<Column> columns, SegmentStore segmentStore) {
    return empty(columns).withSegmentStore(segmentStore);
  }

  /** All groups but the last must be full. */
  public static Table of(List<Column> columns, List<RowGroup> groups) {
    TableSlots stored = TableSlots.of(columns.size(), groups);
    Tombstones dead = Tombstones.of(groups.stream().map(RowGroup::deleted).toArray(long[][]::new));
    return new Table(
        List.copyOf(columns),
        stored,
        Revision.first(stored.size(), dead),
        new IndexCache(),
        SegmentStore.MEMORY);
  }

  public List<Column> columns() {
    return columns;
  }

  /** The live rows, in the order in which they were added, with their indexes. */
  public Relation rows() {
    Relation known = rows;
    if (known == null) {
      known = indexed(columns.size());
      rows = known;
    }
    return known;
  }

  /** The live rows, with the number of their slot as one more column. */
  public Relation numberedRows() {
    return indexed(columns.size() + 1);
  }

  /** All slots, dead ones too. */
  public Relation slots() {
    return stored;
  }

  /** The rows in these slots, dead or alive. */
  Relation rowsIn(int[] slots) {
    return new ChosenSlots(stored, slots);
  }

  /** The live rows in the slots from this one on. */
  Relation rowsFrom(int slot) {
    return new LiveRows(
        stored, revision.dead(), stored.arity(), slot - revision.dead().countBefore(slot));
  }

  public List<RowGroup> groups() {
    return stored.groups(revision.dead());
  }

  /** The same version, with the same words in other segments. */
  public Table withGroups(List<RowGroup> groups) {
    TableSlots moved = TableSlots.of(columns.size(), groups);
    if (moved.size() != stored.size()) {
      throw new IllegalArgumentException(moved.size() + " slots in place of " + stored.size());
    }
    return new Table(columns, moved, revision, indexCache, segmentStore);
  }

  /** The same version. It and its descendants hand each group that becomes full to the store. */
  public Table withSegmentStore(SegmentStore other) {
    return other == segmentStore ? this : new Table(columns, stored, revision, indexCache, other);
  }

  public SegmentStore segmentStore() {
    return segmentStore;
  }

  /** In ascending order. */
  public int[] deadSlots() {
    return revision.dead().except(Tombstones.of(new long[0][]));
  }

  /** Starts a version with more rows. An appender that is not finished needs no cleaning up. */
  public Appender append() {
    return new Appender(this);
  }

  /** A version in which these slots, which ascend and are alive, are dead. */
  public Table without(int[] slots) {
    return slots.length == 0 ? this : child(stored, revision.dead().with(slots));
  }

  /** Whether so many slots are dead that the writes which killed them have paid for a copy. */
  boolean isMostlyDead() {
    int dead = revision.dead().count();
    return dead >= MIN_DEAD_TO_COMPACT && dead > stored.size() - dead;
  }

  /** A copy of the live rows. Its slots have new numbers, so it is no descendant. */
  public Table compacted(RunContext context) {
    Relation live = rows();
    Appender copy = empty(columns, segmentStore).append();
    int from = 0;
    while (from < live.size()) {
      context.check();
      int count = Math.min(live.size() - from, Appender.BATCH_ROWS);
      copy.addRange(live, from, from + count);
      from += count;
    }
    return copy.finish();
  }

  Revision revision() {
    return revision;
  }

  private Table child(TableSlots slots, Tombstones dead) {
    return new Table(columns, slots, revision.child(slots.size(), dead), indexCache, segmentStore);
  }

  private Relation indexed(int arity) {
    Relation live = new LiveRows(stored, revision.dead(), arity, 0);
    return IndexedRelation.of(new IndexCache.TableVersion(indexCache, revision, live, stored));
  }

  /** Collects rows on one thread. Words must be of their column's type; NOT NULL is checked. */
  public static final class Appender {
    private static final int BATCH_ROWS = 4096;

    private final Table parent;
    private final List<Column> columns;
    private final long[][] batch;
    private TableSlots stored;
    private int batchCapacity;
    private int batchSize;

    private Appender(Table parent) {
      this.parent = parent;
      this.columns = parent.columns;
      this.stored = parent.stored;
      this.batch = new long[columns.size()][0];
    }

    /** Adds a copy of the row. */
    public void add(long[] row) {
      checkArity(row.length);
      makeRoom(batchSize + 1);
      for (int column = 0; column < row.length; column++) {
        batch[column][batchSize] = row[column];
        checkNulls(column, batchSize, batchSize + 1);
      }
      batchSize++;
      if (batchSize == batchLimit()) {
        flush();
      }
    }

    public void addAll(Relation rows) {
      checkArity(rows.arity());
      addRange(rows, 0, rows.size());
    }

    private void addRange(Relation rows, int start, int end) {
      flush();
      int from = start;
      while (from < end) {
        int count = Math.min(end - from, batchLimit());
        makeRoom(count);
        for (int column = 0; column < batch.length; column++) {
          rows.read(column, from, count, batch[column]);
          checkNulls(column, 0, count);
        }
        stored = stored.append(batch, count, parent.segmentStore);
        from += count;
      }
    }

    /** The version that has all rows added so far. */
    public Table finish() {
      flush();
      return parent.child(stored, parent.revision.dead());
    }

    private int batchLimit() {
      return Math.min(BATCH_ROWS, stored.room());
    }

    private void flush() {
      if (batchSize > 0) {
        stored = stored.append(batch, batchSize, parent.segmentStore);
        batchSize = 0;
      }
    }

    private void makeRoom(int rows) {
      if (rows > batchCapacity) {
        batchCapacity = Math.min(BATCH_ROWS, Math.max(rows, 2 * batchCapacity));
        for (int column = 0; column < batch.length; column++) {
          batch[column] = Arrays.copyOf(batch[column], batchCapacity);
        }
      }
    }

    private void checkNulls(int column, int from, int to) {
      long[] words = batch[column];
      for (int row = from; row < to; row++) {
        if (words[row] == Words.NULL) {
          columns.get(column).checkNullable();
          return;
        }
      }
    }

    private void checkArity(int arity) {
      if (arity != batch.length) {
        throw new IllegalArgumentException(arity + " values for " + batch.length + " columns");
      }
    }
  }
}
