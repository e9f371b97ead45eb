package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The state of a recursion that keeps best values: the least or greatest value so far for each key,
 * and the improvements that wait to be handed out. A row is a key and then a value. NULL, NaN and
 * the infinities are <em>unranked</em>: arithmetic does not keep their place in the order, so they
 * beat nothing, and each is handed out once beside a key's best.
 */
public final class BestValues {
  private final int keyCount;
  private final Order order;
  private final MemoryBudget budget;
  private final KeyTable keys;

  /** The ids of the keys that have had each unranked value. */
  private final Map<Long, BitSet> unranked = new LinkedHashMap<>();

  /** By id. {@link Words#NONE} until the key has a value. */
  private long[] best = new long[0];

  /** By id: the key's first word, for which the table holds a stand-in. */
  private long[] firstWords = new long[0];

  /** An entry whose value is no longer the best is stale, and is dropped when its turn comes. */
  private int[] waitingIds = new int[0];

  private long[] waitingValues = new long[0];
  private int waitingCount;

  /** Pairs of an id and a value. */
  private final WordList newUnranked;

  private final long[][] batch;
  private int[] ids = new int[0];

  /** Which of two values is better. */
  public record Order(boolean wantsLeast, Dictionary dictionary) {
    /** Negative if the first is better. */
    public int compare(long first, long second) {
      return wantsLeast ? dictionary.compare(first, second) : dictionary.compare(second, first);
    }
  }

  /** Takes the rows that are handed out. */
  public interface Taker {
    void take(int id, long value);
  }

  public BestValues(int keyCount, Order order, MemoryBudget budget) {
    this.keyCount = keyCount;
    this.order = order;
    this.budget = budget;
    this.keys = new KeyTable(keyCount, budget);
    this.newUnranked = new WordList(budget);
    this.batch = new long[keyCount][0];
  }

  /**
   * Offers the rows {@code rows[0..count)} of a batch.
   *
   * @param standIns words that match those of the first column one to one
   * @return how many were improvements
   */
  public int offer(long[][] columns, long[] standIns, int[] rows, int count) {
    int before = waitingCount + newUnranked.size() / 2;
    findIds(columns, standIns, rows, count);
    waitingIds = ArrayGrowth.ensure(waitingIds, (long) waitingCount + count, budget);
    waitingValues = ArrayGrowth.ensure(waitingValues, (long) waitingCount + count, budget);
    prefetch(count);
    long[] values = columns[keyCount];
    for (int i = 0; i < count; i++) {
      int id = ids[i];
      long value = values[rows[i]];
      if (isUnranked(value)) {
        noteUnranked(id, value);
      } else if (best[id] == Words.NONE || order.compare(value, best[id]) < 0) {
        best[id] = value;
        waitingIds[waitingCount] = id;
        waitingValues[waitingCount++] = value;
      }
    }
    return waitingCount + newUnranked.size() / 2 - before;
  }

  private void findIds(long[][] columns, long[] standIns, int[] rows, int count) {
    ids = ArrayGrowth.ensure(ids, count, budget);
    for (int column = 0; column < keyCount; column++) {
      batch[column] = ArrayGrowth.ensure(batch[column], count, budget);
      gather(column == 0 ? standIns : columns[column], rows, count, batch[column]);
    }
    int known = keys.size();
    keys.intern(batch, count, ids);
    if (keys.size() > known) {
      best = ArrayGrowth.ensure(best, keys.size(), budget);
      firstWords = ArrayGrowth.ensure(firstWords, keys.size(), budget);
      Arrays.fill(best, known, keys.size(), Words.NONE);
      for (int i = 0; i < count; i++) {
        if (ids[i] >= known) {
          firstWords[ids[i]] = columns[0][rows[i]];
        }
      }
    }
  }

  private static void gather(long[] from, int[] rows, int count, long[] to) {
    for (int i = 0; i < count; i++) {
      to[i] = from[rows[i]];
    }
  }

  /** With no branch, so that the cache misses of the whole batch are in flight together. */
  private void prefetch(int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += best[ids[i]];
    }
    Hashing.keep(sum);
  }

  private boolean isUnranked(long value) {
    return value == Words.NULL
        || (Words.isInterned(value)
            && Words.isNumber(value)
            && order.dictionary().decode(value) instanceof Value.Real real
            && !Double.isFinite(real.value()));
  }

  private void noteUnranked(int id, long value) {
    BitSet had = unranked.computeIfAbsent(value, word -> new BitSet());
    if (!had.get(id)) {
      had.set(id);
      newUnranked.add(id);
      newUnranked.add(value);
    }
  }

  public int keyCount() {
    return keys.size();
  }

  /** The improvements that wait, stale ones included. */
  public int waitingCount() {
    return waitingCount;
  }

  public long waitingValue(int position) {
    return waitingValues[position];
  }

  /** Hands out the waiting values that are no worse than a bound, or all for {@link Words#NONE}. */
  public void takeUpTo(long bound, Taker taker) {
    for (int i = 0; i < newUnranked.size(); i += 2) {
      taker.take((int) newUnranked.get(i), newUnranked.get(i + 1));
    }
    newUnranked.clear();
    int kept = 0;
    for (int i = 0; i < waitingCount; i++) {
      int id = waitingIds[i];
      long value = waitingValues[i];
      if (bound != Words.NONE && order.compare(value, bound) > 0) {
        waitingIds[kept] = id;
        waitingValues[kept++] = value;
      } else if (best[id] == value) {
        taker.take(id, value);
      }
    }
    waitingCount = kept;
  }

  public long key(int id, int column) {
    return column == 0 ? firstWords[id] : keys.key(id, column);
  }

  public boolean isBeaten(int id, long value) {
    return best[id] != value && !isUnranked(value);
  }

  /** Gives each key with the value that MIN or MAX picks for it, and apart from that its others. */
  public void list(Taker winners, Taker others) {
    for (int id = 0; id < keyCount(); id++) {
      long winner = best[id];
      for (Map.Entry<Long, BitSet> entry : unranked.entrySet()) {
        if (entry.getValue().get(id)) {
          long value = entry.getKey();
          boolean wins =
              winner == Words.NONE
                  || winner == Words.NULL
                  || (value != Words.NULL && order.compare(value, winner) < 0);
          if (winner != Words.NONE) {
            others.take(id, wins ? winner : value);
          }
          winner = wins ? value : winner;
        }
      }
      winners.take(id, winner);
    }
  }
}
