package io.herbrand.sql.window;

import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;

/**
 * Folds any span of a window's rows with an associative and commutative operator, in logarithmic
 * time.
 */
final class SegmentTree {
  private final int size;
  private final long[] nodes;
  private final long identity;
  private final LongBinaryOperator operator;

  // The last span that was folded.
  private int lastFrom = -1;
  private int lastTo;
  private long lastResult;

  SegmentTree(
      WindowInput rows, IntToLongFunction leaves, long identity, LongBinaryOperator operator) {
    rows.reservePerRow(2 * Long.BYTES);
    this.size = rows.size();
    this.nodes = new long[Math.multiplyExact(2, size)];
    this.identity = identity;
    this.operator = operator;
    for (int row = 0; row < size; row++) {
      nodes[size + row] = leaves.applyAsLong(row);
    }
    for (int node = size - 1; node > 0; node--) {
      nodes[node] = operator.applyAsLong(nodes[2 * node], nodes[2 * node + 1]);
    }
  }

  long fold(FrameCursor frame) {
    long result = identity;
    for (int span = 0; span < frame.spans(); span++) {
      int from = frame.from(span);
      int to = frame.to(span);
      result = span == 0 ? foldGrowing(from, to) : fold(result, from, to);
    }
    return result;
  }

  /**
   * A running total goes on from the last one: that is quicker, and rounds as a plain loop does.
   */
  private long foldGrowing(int from, int to) {
    boolean grows = from == lastFrom && to >= lastTo;
    lastResult = grows ? fold(lastResult, lastTo, to) : fold(identity, from, to);
    lastFrom = from;
    lastTo = to;
    return lastResult;
  }

  private long fold(long start, int from, int to) {
    long result = start;
    for (int left = size + from, right = size + to; left < right; left >>= 1, right >>= 1) {
      if ((left & 1) == 1) {
        result = operator.applyAsLong(result, nodes[left++]);
      }
      if ((right & 1) == 1) {
        result = operator.applyAsLong(result, nodes[--right]);
      }
    }
    return result;
  }
}
