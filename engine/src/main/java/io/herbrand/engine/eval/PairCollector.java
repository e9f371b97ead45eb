package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.storage.index.GrowingPairs;
import io.herbrand.storage.index.PairSet;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Collects the rows that a round derives for a set of two columns. A third column, if there is one,
 * is a mask that lets one row stand for up to 64 pairs.
 */
final class PairCollector implements RoundCollector {
  private final Workspace workspace;
  private final MemoryBudget rowAccount;
  private final MemoryBudget setAccount;
  private final Sharding sharding;
  private final @Nullable GrowingPairs[] shards;

  PairCollector(Workspace workspace, MemoryBudget rowAccount, MemoryBudget setAccount) {
    this.workspace = workspace;
    this.rowAccount = rowAccount;
    this.setAccount = setAccount;
    this.sharding = new Sharding(workspace.threads());
    this.shards = new GrowingPairs[sharding.shards()];
  }

  @Override
  public BatchSink newWriter(int lane) {
    return new Writer(lane);
  }

  @Override
  public void moveTo(Rows rows) {
    long heldBack = 0;
    for (GrowingPairs shard : shards) {
      heldBack += shard == null ? 0 : shard.heldBack();
    }
    if (heldBack > workspace.options.minParallelWork()) {
      workspace.workers.forEach(shards.length, (lane, shard) -> prepareNews(shard));
    }
    for (GrowingPairs shard : shards) {
      if (shard != null) {
        rows.takeAll(shard.takeNews());
      }
    }
  }

  private void prepareNews(int number) {
    GrowingPairs shard = shards[number];
    if (shard != null) {
      shard.takeNews();
    }
  }

  private final class Writer extends Sharding.Router {

    private final PairSet.Encoded scratch = new PairSet.Encoded();
    private final long[][] packed = new long[3][];
    private long[] singleBits = new long[0];

    Writer(int lane) {
      super(sharding, lane);
    }

    @Override
    public void write(long[][] columns, int count) {
      packed[0] = columns[0];
      packed[1] = columns[1];
      packed[2] = columns.length == 3 ? columns[2] : singleBits(columns[1], count);
      route(columns[0], count);
    }

    @Override
    void apply(int number, long[] keys, int[] rows, int count) {
      GrowingPairs shard = shards[number];
      if (shard == null) {
        shard = new GrowingPairs(setAccount, rowAccount);
        shards[number] = shard;
      }
      rowsAdded += shard.add(packed, keys, rows, count, scratch);
    }

    private long[] singleBits(long[] seconds, int count) {
      if (singleBits.length < count) {
        singleBits = new long[Math.max(count, 2 * singleBits.length)];
      }
      for (int row = 0; row < count; row++) {
        singleBits[row] = 1L << seconds[row];
      }
      return singleBits;
    }
  }
}
