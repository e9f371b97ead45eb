package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.index.BestValues;
import io.herbrand.storage.index.WordList;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects the rows of a recursion under MIN or MAX that improve on the best value of their key.
 *
 * <p>It hands out the best of them first, a part in each round, as in delta-stepping: the rest may
 * be beaten before anything is derived from them. That order can do harm where values improve along
 * a path, so once keys come out twice on average, each round takes all, as Bellman and Ford do.
 */
final class BestCollector implements RoundCollector {
  private static final int ROUNDS_TO_DRAIN = 4;
  private static final int SAMPLES_PER_PART = 8;
  private static final int MAX_SAMPLES = 1024;

  private final int keyCount;
  private final BestValues.Order order;
  private final Workspace workspace;
  private final Sharding sharding;
  private final Shard[] shards;
  private final int minQuota;
  private long quota;
  private long handedOut;
  private boolean takesAll;
  private boolean watchesNextRows;

  BestCollector(
      Predicate predicate, Workspace workspace, MemoryBudget rowAccount, MemoryBudget setAccount) {
    this.keyCount = predicate.arity() - 1;
    this.order =
        new BestValues.Order(
            predicate.semantics() == Predicate.Semantics.MIN, workspace.dictionary);
    this.workspace = workspace;
    this.sharding = new Sharding(keyCount == 0 ? 1 : workspace.threads());
    this.shards = new Shard[sharding.shards()];
    Arrays.setAll(shards, number -> new Shard(rowAccount, setAccount));
    this.minQuota = Math.max(1, workspace.options.batchRows() / ROUNDS_TO_DRAIN);
  }

  @Override
  public BatchSink newWriter(int lane) {
    return new Writer(lane);
  }

  /** Appends nothing only if nothing waits. */
  @Override
  public void moveTo(Rows rows) {
    int before = rows.size();
    long waiting = waitingCount();
    do {
      long bound = nextBound(waiting);
      int lanes = waiting < workspace.options.minParallelWork() ? 1 : shards.length;
      workspace.workers.forEach(shards.length, lanes, (lane, shard) -> shards[shard].take(bound));
      for (Shard shard : shards) {
        rows.takeAll(shard.news);
      }
      waiting = waitingCount();
    } while (rows.size() == before && waiting > 0);
    handedOut += rows.size() - before;
    watchesNextRows = false;
  }

  /** All rows so far but the beaten ones. */
  BestRows result(MemoryBudget account) {
    Rows[] best = new Rows[shards.length];
    Rows[] others = new Rows[shards.length];
    int lanes = handedOut < workspace.options.minParallelWork() ? 1 : shards.length;
    workspace.workers.forEach(
        shards.length,
        lanes,
        (lane, shard) -> {
          best[shard] = new Rows(keyCount + 1, account);
          others[shard] = new Rows(keyCount + 1, account);
          shards[shard].list(best[shard], others[shard]);
        });
    Rows rows = new Rows(keyCount + 1, account);
    Arrays.stream(best).forEach(rows::takeAll);
    int keys = rows.size();
    Arrays.stream(others).forEach(rows::takeAll);
    return new BestRows(rows, keys);
  }

  /** Whether ordering has stopped paying, as it does on a cycle that improves values for ever. */
  boolean hasStoppedOrdering() {
    long keys = 0;
    for (Shard shard : shards) {
      keys += shard.values.keyCount();
    }
    return takesAll || handedOut > 2 * keys;
  }

  void takeAllFromNowOn() {
    takesAll = true;
  }

  /** Remembers the rows of the next round, in place of any others. */
  void watchNextRows() {
    watchesNextRows = true;
    for (Shard shard : shards) {
      shard.watched.clear();
      shard.beaten = 0;
    }
  }

  /** Whether each row that is watched has been beaten since. */
  boolean areWatchedRowsBeaten() {
    return Arrays.stream(shards).allMatch(Shard::areWatchedRowsBeaten);
  }

  private long waitingCount() {
    long waiting = 0;
    for (Shard shard : shards) {
      waiting += shard.values.waitingCount();
    }
    return waiting;
  }

  /** The worst value to hand out now. Rounds start small, as the first winners may beat all. */
  private long nextBound(long waiting) {
    quota = Math.max(minQuota, Math.min(waiting / ROUNDS_TO_DRAIN, 2 * quota));
    if (takesAll || waiting <= 2 * quota) {
      return Words.NONE;
    }
    long stride = Math.max(1, Math.max(quota / SAMPLES_PER_PART, waiting / MAX_SAMPLES));
    List<Long> samples = new ArrayList<>();
    long position = 0;
    for (Shard shard : shards) {
      for (; position < shard.values.waitingCount(); position += stride) {
        samples.add(shard.values.waitingValue((int) position));
      }
      position -= shard.values.waitingCount();
    }
    samples.sort(order::compare);
    return samples.get((int) (samples.size() * quota / waiting));
  }

  private final class Writer extends Sharding.Router {

    private long[][] batch = new long[0][];

    Writer(int lane) {
      super(sharding, lane);
    }

    @Override
    public void write(long[][] columns, int count) {
      batch = columns;
      route(columns[0], count);
    }

    @Override
    void apply(int shard, long[] keys, int[] rows, int count) {
      rowsAdded += shards[shard].values.offer(batch, keys, rows, count);
    }
  }

  private final class Shard implements BestValues.Taker {
    private final BestValues values;
    private final Rows news;
    private final long[] row = new long[keyCount + 1];

    /** Pairs of an id and a value, of which the first {@code beaten} words are done with. */
    private final WordList watched;

    private int beaten;

    Shard(MemoryBudget rowAccount, MemoryBudget setAccount) {
      this.values = new BestValues(keyCount, order, setAccount);
      this.news = new Rows(keyCount + 1, rowAccount);
      this.watched = new WordList(setAccount);
    }

    void take(long bound) {
      values.takeUpTo(bound, this);
    }

    @Override
    public void take(int id, long value) {
      news.add(rowOf(id, value));
      if (watchesNextRows) {
        watched.add(id);
        watched.add(value);
      }
    }

    void list(Rows best, Rows others) {
      values.list(
          (id, value) -> best.add(rowOf(id, value)), (id, value) -> others.add(rowOf(id, value)));
    }

    private long[] rowOf(int id, long value) {
      for (int column = 0; column < keyCount; column++) {
        row[column] = values.key(id, column);
      }
      row[keyCount] = value;
      return row;
    }

    boolean areWatchedRowsBeaten() {
      while (beaten < watched.size()
          && values.isBeaten((int) watched.get(beaten), watched.get(beaten + 1))) {
        beaten += 2;
      }
      return beaten == watched.size();
    }
  }
}
