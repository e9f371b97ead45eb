package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Collects the rows that a round derives: all of them for a bag, or those that are new to a set.
 */
final class RowCollector implements RoundCollector {
  private final int arity;
  private final MemoryBudget rowAccount;
  private final @Nullable MemoryBudget setAccount;
  private final Sharding sharding;
  private final @Nullable TupleSet[] seen;
  private final @Nullable Rows[] fresh;

  /** Duplicates are dropped if there is a {@code setAccount}, which pays for finding them. */
  RowCollector(int arity, int lanes, MemoryBudget rowAccount, @Nullable MemoryBudget setAccount) {
    this.arity = arity;
    this.rowAccount = rowAccount;
    this.setAccount = setAccount;
    this.sharding = new Sharding(setAccount == null ? 1 : lanes);
    this.seen = new TupleSet[sharding.shards()];
    this.fresh = new Rows[lanes];
  }

  @Override
  public BatchSink newWriter(int lane) {
    Rows rows = new Rows(arity, rowAccount);
    fresh[lane] = rows;
    return setAccount == null ? new Appender(rows) : new SetWriter(rows, lane, setAccount);
  }

  @Override
  public void moveTo(Rows rows) {
    for (Rows ofLane : fresh) {
      if (ofLane != null) {
        rows.takeAll(ofLane);
      }
    }
  }

  private static final class Appender implements BatchSink {
    private final Rows target;
    private int[] allRows = new int[0];
    private long rowsAdded;

    Appender(Rows target) {
      this.target = target;
    }

    @Override
    public void write(long[][] columns, int count) {
      if (allRows.length < count) {
        allRows = Rows.numbers(Math.max(count, 2 * allRows.length));
      }
      target.add(columns, allRows, count);
      rowsAdded += count;
    }

    @Override
    public long rowsAdded() {
      return rowsAdded;
    }
  }

  private final class SetWriter extends Sharding.Router {
    private final Rows target;

    private final MemoryBudget account;
    private final long[][] keyed = new long[arity][];
    private int[] added = new int[0];
    private int addedCount;

    SetWriter(Rows target, int lane, MemoryBudget account) {
      super(sharding, lane);
      this.target = target;
      this.account = account;
    }

    @Override
    public void write(long[][] columns, int count) {
      if (added.length < count) {
        added = new int[Math.max(count, 2 * added.length)];
      }
      addedCount = 0;
      System.arraycopy(columns, 0, keyed, 0, arity);
      if (arity == 0) {
        route(new long[1], 1);
      } else {
        route(columns[0], count);
      }
      target.add(columns, added, addedCount);
      rowsAdded += addedCount;
    }

    @Override
    void apply(int shard, long[] keys, int[] rows, int count) {
      TupleSet set = seen[shard];
      if (set == null) {
        set = TupleSet.create(arity, account);
        seen[shard] = set;
      }
      if (arity > 0) {
        keyed[0] = keys;
      }
      int kept = set.add(keyed, rows, count);
      System.arraycopy(rows, 0, added, addedCount, kept);
      addedCount += kept;
    }
  }
}
