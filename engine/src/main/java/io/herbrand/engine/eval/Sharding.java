package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.storage.index.Hashing;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets all lanes write to the set that drops the duplicates of one predicate. It is split into
 * shards by the first column, each with a lock. A lane sorts a batch by shard and takes each lock
 * once.
 *
 * <p>Neighbouring words share a shard. A batch that has few first words then takes few locks, and
 * memory seldom has to move between the caches of two processors, which costs as much as a miss.
 */
final class Sharding {
  private static final int MAX_SHARD_BITS = 6;
  private static final int NEIGHBOUR_BITS = 8;

  /** A lock is held for microseconds, less than it takes to sleep and wake. */
  private static final int SPINS = 4000;

  private final int lanes;
  private final int shardBits;
  private final ReentrantLock[] locks;

  Sharding(int lanes) {
    this.lanes = lanes;
    int laneBits = Integer.SIZE - Integer.numberOfLeadingZeros(lanes - 1);
    this.shardBits = lanes == 1 ? 0 : Math.min(MAX_SHARD_BITS, laneBits + 2);
    this.locks = new ReentrantLock[1 << shardBits];
    for (int shard = 0; shard < locks.length; shard++) {
      locks[shard] = new ReentrantLock();
    }
  }

  int shards() {
    return locks.length;
  }

  /** One lane's way to the shards. A subclass says what to do with a shard's part of a batch. */
  abstract static class Router implements BatchSink {
    long rowsAdded;

    private final Sharding sharding;
    private final ReentrantLock[] locks;
    private final int firstShard;
    private final int[] counts;
    private long[] keys = new long[0];

    /** By shard: its rows in the batch. */
    private final int[][] rowsOf;

    /** A bit for each shard whose rows are still to be added. */
    private long pending;

    Router(Sharding sharding, int lane) {
      this.sharding = sharding;
      this.locks = sharding.locks;
      this.firstShard = lane * locks.length / sharding.lanes;
      this.counts = new int[locks.length];
      this.rowsOf = new int[locks.length][0];
    }

    /**
     * Runs under the shard's lock. The {@code keys} match the first words one to one within a
     * shard, and are as dense.
     */
    abstract void apply(int shard, long[] keys, int[] rows, int count);

    @Override
    public final long rowsAdded() {
      return rowsAdded;
    }

    final void route(long[] firstWords, int count) {
      partition(firstWords, count);
      while (pending != 0) {
        int shard = lockPendingShard();
        try {
          apply(shard, keys, rowsOf[shard], counts[shard]);
        } finally {
          locks[shard].unlock();
        }
      }
    }

    private void partition(long[] words, int count) {
      if (keys.length < count) {
        keys = new long[Math.max(count, 2 * keys.length)];
        for (int shard = 0; shard < rowsOf.length; shard++) {
          rowsOf[shard] = new int[keys.length];
        }
      }
      Arrays.fill(counts, 0);
      if (locks.length == 1 || areNeighbours(words, count)) {
        listAll(words, count);
      } else {
        listByShard(words, count);
      }
      pending = 0;
      for (int shard = 0; shard < counts.length; shard++) {
        pending |= counts[shard] > 0 ? 1L << shard : 0;
      }
    }

    private void listAll(long[] words, int count) {
      int shard = sharding.shardOf(words[0]);
      int[] rows = rowsOf[shard];
      long distance = sharding.keyOf(words[0]) - words[0];
      for (int row = 0; row < count; row++) {
        keys[row] = words[row] + distance;
        rows[row] = row;
      }
      counts[shard] = count;
    }

    private void listByShard(long[] words, int count) {
      for (int row = 0; row < count; row++) {
        int shard = sharding.shardOf(words[row]);
        keys[row] = sharding.keyOf(words[row]);
        rowsOf[shard][counts[shard]++] = row;
      }
    }

    /** Takes whichever is free, as a shard that another lane holds is likely free later. */
    private int lockPendingShard() {
      long untried = pending;
      for (int tries = 0; ; tries++) {
        int offset = Long.numberOfTrailingZeros(Long.rotateRight(untried, firstShard));
        int shard = (firstShard + offset) % Long.SIZE;
        if (tries == SPINS) {
          locks[shard].lock();
        } else if (!locks[shard].tryLock()) {
          untried &= ~(1L << shard);
          untried = untried == 0 ? pending : untried;
          Thread.onSpinWait();
          continue;
        }
        pending &= ~(1L << shard);
        return shard;
      }
    }
  }

  private static boolean areNeighbours(long[] words, int count) {
    long differences = 0;
    for (int row = 1; row < count; row++) {
      differences |= words[row] ^ words[0];
    }
    return differences >> NEIGHBOUR_BITS == 0;
  }

  /** Mixing the higher bits in spreads words that agree on the bits that the key leaves out. */
  private int shardOf(long word) {
    long range = word >> NEIGHBOUR_BITS;
    return (int) (range ^ (Hashing.mix(range >> shardBits) >>> 40)) & (locks.length - 1);
  }

  private long keyOf(long word) {
    long offset = word & ((1 << NEIGHBOUR_BITS) - 1);
    return word >> (NEIGHBOUR_BITS + shardBits) << NEIGHBOUR_BITS | offset;
  }
}
