package io.herbrand.sql.window;

import io.herbrand.sql.order.RowOrder;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Words;
import java.util.Arrays;

/**
 * Finds the window frame of one row at a time, as spans of rows. EXCLUDE can cut it into as many as
 * three.
 */
final class FrameCursor {
  private final WindowInput rows;
  private final RowOrder order;
  private final WindowFrame frame;
  private final long[][] startOffset;
  private final long[][] endOffset;
  private final int[] edges = new int[6];
  private int spans;

  FrameCursor(WindowInput rows, RowOrder order, WindowTransform.Extent extent) {
    this.rows = rows;
    this.order = order;
    this.frame = extent.frame();
    this.startOffset = rows.columns(extent.start());
    this.endOffset = rows.columns(extent.end());
  }

  FrameCursor moveTo(int row) {
    int from = edge(frame.start(), startOffset, row, 0);
    int to = edge(frame.end(), endOffset, row, 1);
    spans = 0;
    if (frame.exclusion() == WindowFrame.Exclusion.NO_OTHERS) {
      add(from, to);
      return this;
    }
    boolean alone = frame.exclusion() == WindowFrame.Exclusion.CURRENT_ROW;
    add(from, Math.min(to, alone ? row : rows.peers().start(row)));
    if (frame.exclusion() == WindowFrame.Exclusion.TIES) {
      add(Math.max(from, row), Math.min(to, row + 1));
    }
    add(Math.max(from, alone ? row + 1 : rows.peers().end(row)), to);
    return this;
  }

  /** The number of spans. They are in order, and none is empty. */
  int spans() {
    return spans;
  }

  int from(int span) {
    return edges[2 * span];
  }

  int to(int span) {
    return edges[2 * span + 1];
  }

  /** The row at a position in the frame, counted from 0, or -1 if the frame is shorter. */
  int rowAt(long position) {
    long rest = position;
    for (int span = 0; span < spans; span++) {
      if (rest < to(span) - from(span)) {
        return from(span) + (int) rest;
      }
      rest -= to(span) - from(span);
    }
    return -1;
  }

  /** A copy of the spans, which is equal for equal frames. */
  int[] edges() {
    return Arrays.copyOf(edges, 2 * spans);
  }

  private void add(int from, int to) {
    if (from < to) {
      edges[2 * spans] = from;
      edges[2 * spans + 1] = to;
      spans++;
    }
  }

  /** The first row at a bound if {@code past} is 0, and the first row beyond it if that is 1. */
  private int edge(WindowFrame.Bound bound, long[][] offset, int row, int past) {
    int first = rows.partitions().start(row);
    int end = rows.partitions().end(row);
    if (bound == WindowFrame.Bound.UNBOUNDED_PRECEDING
        || bound == WindowFrame.Bound.UNBOUNDED_FOLLOWING) {
      return bound == WindowFrame.Bound.UNBOUNDED_PRECEDING ? first : end;
    }
    int direction = bound == WindowFrame.Bound.PRECEDING ? -1 : 1;
    long steps = past;
    if (bound.hasOffset() && frame.unit() != WindowFrame.Unit.RANGE) {
      long word = offset[0][row];
      if (word == Words.NULL || rows.count(word) < 0) {
        throw badOffset();
      }
      steps += direction * rows.count(word);
    } else if (bound.hasOffset() && offset[0][row] != Words.NULL) {
      long limit = offset[1][row];
      if (limit == Words.NULL || direction * compare(limit, offset[0][row]) < 0) {
        throw badOffset();
      }
      return search(offset[0], limit, first, end, past);
    }
    long edge =
        frame.unit() == WindowFrame.Unit.ROWS ? row + steps : rows.peers().startAfter(row, steps);
    return (int) Math.max(first, Math.min(end, edge));
  }

  private int search(long[] keys, long limit, int from, int to, int past) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (compare(keys[middle], limit) < past) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int compare(long left, long right) {
    return Integer.signum(order.keys().get(0).compare(left, right, rows.dictionary()));
  }

  private static HerbrandException badOffset() {
    return new HerbrandException(
        ErrorCode.INVALID_ARGUMENT, "the offset of a frame cannot be negative or NULL");
  }
}
