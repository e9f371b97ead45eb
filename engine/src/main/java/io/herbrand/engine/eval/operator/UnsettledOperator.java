package io.herbrand.engine.eval.operator;

import java.util.BitSet;

/**
 * Drops the rows of a semi-join's body whose input has a witness already: it jumps back. The rows
 * of one input go on in growing waves, as the first may well settle it.
 */
final class UnsettledOperator extends ExpandingOperator {
  private static final int GROWTH = 4;

  private final BitSet settled;
  private final long[] tags;

  /** By row: how many rows right before it have its tag. */
  private final int[] ranks;

  UnsettledOperator(BitSet settled, OperatorSite site) {
    super(site);
    this.settled = settled;
    this.tags = site.input().column(Subplan.TAG);
    this.ranks = new int[capacity];
  }

  @Override
  public void push(int count) {
    int highest = rank(count);
    for (int from = 0; from <= highest; from = GROWTH * from + 1) {
      emit(listWave(count, from, GROWTH * from + 1));
    }
  }

  private int rank(int count) {
    int highest = 0;
    for (int row = 1; row < count; row++) {
      ranks[row] = tags[row] == tags[row - 1] ? ranks[row - 1] + 1 : 0;
      highest = Math.max(highest, ranks[row]);
    }
    return highest;
  }

  private int listWave(int count, int fromRank, int toRank) {
    int listed = 0;
    for (int row = 0; row < count; row++) {
      if (ranks[row] >= fromRank && ranks[row] < toRank && !settled.get((int) tags[row])) {
        parents[listed++] = row;
      }
    }
    return listed;
  }
}
