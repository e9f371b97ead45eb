package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.RowWriter;
import io.herbrand.storage.index.Hashing;
import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a predicate that is being computed. Writers collect a round's new rows aside, and
 * {@link #commit} appends them, so the relation stands still while rules read it.
 *
 * <p>For a set, duplicate elimination is split into shards by the first column, each with a lock. A
 * writer sorts a batch by shard and takes each lock once.
 */
final class Derivation {
  private static final int MAX_SHARD_BITS = 6;

  private final Rows rows;
  private final MemoryBudget rowAccount;
  private final @Nullable MemoryBudget setAccount;
  private final int shardBits;
  private final Shard[] shards;
  private final @Nullable RowWriter[] writers;
  private int deltaStart;

  private static final class Shard {
    final ReentrantLock lock = new ReentrantLock();
    final Rows fresh;
    @Nullable TupleSet seen;

    Shard(Rows fresh) {
      this.fresh = fresh;
    }
  }

  /** Duplicates are dropped if there is a {@code setAccount}, which pays for finding them. */
  Derivation(int arity, int lanes, MemoryBudget rowAccount, @Nullable MemoryBudget setAccount) {
    this.rows = new Rows(arity, rowAccount);
    this.rowAccount = rowAccount;
    this.setAccount = setAccount;
    int laneBits = Integer.SIZE - Integer.numberOfLeadingZeros(lanes - 1);
    this.shardBits = lanes == 1 || arity == 0 ? 0 : Math.min(MAX_SHARD_BITS, laneBits + 2);
    this.shards = new Shard[setAccount == null ? lanes : 1 << shardBits];
    Arrays.setAll(shards, shard -> new Shard(new Rows(arity, rowAccount)));
    this.writers = new RowWriter[lanes];
  }

  Rows rows() {
    return rows;
  }

  MemoryBudget account() {
    return rowAccount;
  }

  /** Where the rows of the last commit begin. */
  int deltaStart() {
    return deltaStart;
  }

  /** The rows from before the last commit, as a view that follows later commits. */
  Relation olderRows() {
    return new Relation() {
      @Override
      public int arity() {
        return rows.arity();
      }

      @Override
      public int size() {
        return deltaStart;
      }

      @Override
      public void read(int column, int from, int count, long[] into) {
        rows.read(column, from, count, into);
      }
    };
  }

  RowWriter writer(int lane) {
    RowWriter writer = writers[lane];
    if (writer == null) {
      writer =
          setAccount == null
              ? new AppendingWriter(shards[lane].fresh, null, List.of())
              : new ShardingWriter(lane, setAccount);
      writers[lane] = writer;
    }
    return writer;
  }

  /** Appends the rows written since the last commit, and tells whether there were any. */
  boolean commit() {
    deltaStart = rows.size();
    for (Shard shard : shards) {
      if (shard.fresh.size() > 0) {
        rows.takeAll(shard.fresh);
      }
    }
    return rows.size() > deltaStart;
  }

  private final class ShardingWriter implements RowWriter {
    private final int firstShard;
    private final MemoryBudget account;
    private final int[] counts = new int[shards.length];
    private final long[][] keyed = new long[rows.arity()][];
    private int[][] rowsByShard = new int[shards.length][0];
    private long[] keys = new long[0];

    ShardingWriter(int lane, MemoryBudget account) {
      this.firstShard = lane * shards.length / writers.length;
      this.account = account;
    }

    @Override
    public void write(long[][] columns, int count) {
      if (keys.length < count) {
        keys = new long[Math.max(count, 2 * keys.length)];
        rowsByShard = new int[shards.length][keys.length];
      }
      System.arraycopy(columns, 0, keyed, 0, keyed.length);
      if (shardBits == 0) {
        Arrays.setAll(rowsByShard[0], row -> row);
        counts[0] = count;
      } else {
        partition(columns[0], count);
        keyed[0] = keys;
      }
      // Shards that another thread holds are left for a second pass, when most are free again.
      if (!drain(columns, false)) {
        drain(columns, true);
      }
    }

    /**
     * A word's low bits go into the shard number and its other bits are its key there, so dense
     * words give dense keys. Mixing the key in spreads words that share their low bits.
     */
    private void partition(long[] words, int count) {
      int mask = shards.length - 1;
      for (int row = 0; row < count; row++) {
        long key = words[row] >> shardBits;
        int shard = (int) (words[row] ^ (Hashing.mix(key) >>> 40)) & mask;
        keys[row] = key;
        rowsByShard[shard][counts[shard]++] = row;
      }
    }

    private boolean drain(long[][] columns, boolean waits) {
      boolean drained = true;
      for (int i = 0; i < shards.length; i++) {
        int number = (firstShard + i) & (shards.length - 1);
        if (counts[number] > 0 && !tryAdd(number, columns, waits)) {
          drained = false;
        }
      }
      return drained;
    }

    private boolean tryAdd(int number, long[][] columns, boolean waits) {
      Shard shard = shards[number];
      if (!acquire(shard.lock, waits)) {
        return false;
      }
      try {
        if (shard.seen == null) {
          shard.seen = TupleSet.create(rows.arity(), account);
        }
        int[] selected = rowsByShard[number];
        shard.fresh.add(columns, selected, shard.seen.add(keyed, selected, counts[number]));
        counts[number] = 0;
        return true;
      } finally {
        shard.lock.unlock();
      }
    }
  }

  /** A lock is held for microseconds, less than it takes to sleep and wake. */
  private static boolean acquire(ReentrantLock lock, boolean waits) {
    for (int spins = 0; spins < (waits ? 1000 : 1); spins++) {
      if (lock.tryLock()) {
        return true;
      }
      Thread.onSpinWait();
    }
    if (waits) {
      lock.lock();
    }
    return waits;
  }
}
