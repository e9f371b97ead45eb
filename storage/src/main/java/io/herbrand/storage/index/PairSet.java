package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.function.LongConsumer;

/**
 * The {@link TupleSet} for rows of two words, grouped by their first word. The pairs of one group
 * lie together, so a run of rows with the same first word misses the cache once.
 *
 * <p>Pairs can also come and go <i>packed</i>: a mask stands for the words of one block of 64, and
 * the second word is one of those.
 */
public final class PairSet implements TupleSet {
  /** A smaller set is likely in the cache, even as one of several shards. */
  private static final int MIN_PREFETCHED_BYTES = 1 << 18;

  final WordCodes seconds;
  final CodeSets groups;
  private final KeyTable firsts;
  private final Encoded encoded = new Encoded();

  /** Takes packed pairs. */
  public interface Visitor {
    void visit(long second, long mask);
  }

  /** Some rows as a group and a code each. A thread keeps its own, which stays in its cache. */
  public static final class Encoded {
    int[] groups = new int[0];
    int[] codes = new int[0];
    long[] masks = new long[0];
  }

  PairSet(MemoryBudget budget) {
    this.firsts = new KeyTable(1, budget);
    this.seconds = new WordCodes(budget);
    this.groups = new CodeSets(budget);
  }

  @Override
  public int add(long[][] columns, int[] rows, int count) {
    encode(columns[0], columns[1], rows, count, encoded);
    int added = 0;
    for (int i = 0; i < count; i++) {
      int code = encoded.codes[i];
      rows[added] = rows[i];
      added += (int) (groups.addBlock(encoded.groups[i], code >> 6, 1L << code) >>> code);
    }
    return added;
  }

  @Override
  public void contains(long[][] columns, int count, boolean[] found) {
    long[] first = columns[0];
    long[] second = columns[1];
    for (int row = 0; row < count; row++) {
      int id = firsts.find(first[row]);
      found[row] = id != KeyTable.ABSENT && groups.contains(id, seconds.find(second[row]));
    }
  }

  /** A way for one thread to show the visitor the group of any first word. */
  public LongConsumer lister(Visitor visitor) {
    CodeSets.BlockVisitor decoder = (block, mask) -> seconds.decode(block, mask, visitor);
    return first -> {
      int id = firsts.find(first);
      if (id != KeyTable.ABSENT) {
        groups.visit(id, decoder);
      }
    };
  }

  int groupCount() {
    return firsts.size();
  }

  /** Gets the rows {@code rows[0..count)} ready to be added. */
  void encode(long[] first, long[] second, int[] rows, int count, Encoded into) {
    if (into.codes.length < count) {
      into.codes = new int[Math.max(count, 2 * into.codes.length)];
      into.groups = new int[into.codes.length];
      into.masks = new long[into.codes.length];
    }
    findGroups(first, rows, count, into.groups);
    seconds.intern(second, rows, count, into.codes);
    groups.ensure(firsts.size());
    if (groups.bytes() > MIN_PREFETCHED_BYTES) {
      prefetch(into, count);
    }
  }

  private void findGroups(long[] first, int[] rows, int count, int[] ids) {
    for (int i = 0; i < count; i++) {
      ids[i] = firsts.intern(first[rows[i]]);
    }
  }

  /**
   * Searches branch on what they read, so each would wait for its own cache miss. This loop does
   * not, and has the misses of the whole batch in flight together.
   */
  private void prefetch(Encoded rows, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += groups.touch(rows.groups[i], rows.codes[i]);
    }
    Hashing.keep(sum);
  }
}
