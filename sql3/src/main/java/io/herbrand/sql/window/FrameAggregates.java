package io.herbrand.sql.window;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.ToLongFunction;

/**
 * Computes an aggregate with OVER for the frame of each row. Counts and exact sums are differences
 * of running totals. Extremes cannot be subtracted, and doubles would cancel out, so those come
 * from a segment tree.
 */
final class FrameAggregates {
  /** A reference, a BigDecimal and a short magnitude. */
  private static final int BYTES_PER_DECIMAL = 112;

  private final WindowInput rows;
  private final Dictionary dictionary;
  private final long[] filter;
  private final long[][] arguments;

  private FrameAggregates(WindowTransform.FrameCall call, WindowInput rows) {
    this.rows = rows;
    this.dictionary = rows.dictionary();
    this.filter = rows.column(call.filter());
    this.arguments = rows.columns(call.arguments());
  }

  static ToLongFunction<FrameCursor> of(WindowTransform.FrameCall call, WindowInput rows) {
    FrameAggregates aggregates = new FrameAggregates(call, rows);
    if (call.operator() instanceof AggregateOperator.Custom custom) {
      return aggregates.new Collected(custom);
    }
    return switch ((AggregateOperator.Standard) call.operator()) {
      case COUNT -> aggregates.total(row -> aggregates.filter[row] == Words.TRUE ? 1 : 0);
      case SUM -> aggregates.sum();
      case MIN -> aggregates.extreme(-1);
      case MAX -> aggregates.extreme(1);
      case TIMES -> throw new IllegalArgumentException("SQL has no product");
    };
  }

  private long value(int row) {
    return filter[row] == Words.TRUE ? arguments[0][row] : Words.NULL;
  }

  private ToLongFunction<FrameCursor> total(IntToLongFunction amounts) {
    rows.reservePerRow(Long.BYTES);
    long[] before = new long[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      before[row + 1] = before[row] + amounts.applyAsLong(row);
    }
    return frame -> {
      long total = 0;
      for (int span = 0; span < frame.spans(); span++) {
        total += before[frame.to(span)] - before[frame.from(span)];
      }
      return total;
    };
  }

  private ToLongFunction<FrameCursor> extreme(int sign) {
    LongBinaryOperator better =
        (left, right) -> {
          if (left == Words.NULL || right == Words.NULL) {
            return left == Words.NULL ? right : left;
          }
          return Integer.signum(dictionary.compare(left, right)) == sign ? left : right;
        };
    return new SegmentTree(rows, this::value, Words.NULL, better)::fold;
  }

  private ToLongFunction<FrameCursor> sum() {
    ToLongFunction<FrameCursor> count = total(row -> value(row) == Words.NULL ? 0 : 1);
    ToLongFunction<FrameCursor> sum = sumOfSomething();
    return frame -> count.applyAsLong(frame) == 0 ? Words.NULL : sum.applyAsLong(frame);
  }

  private ToLongFunction<FrameCursor> sumOfSomething() {
    long magnitude = 0;
    for (int row = 0; row < rows.size(); row++) {
      long word = value(row);
      if (word == Words.NULL) {
        continue;
      }
      if (!Words.isSmallInt(word)) {
        return dictionary.decode(word) instanceof Value.Real ? sumOfDoubles() : sumOfDecimals();
      }
      magnitude += Math.abs(word);
      if (magnitude < 0) {
        return sumOfDecimals();
      }
    }
    ToLongFunction<FrameCursor> total = total(row -> value(row) == Words.NULL ? 0 : value(row));
    return frame -> dictionary.encodeLong(total.applyAsLong(frame));
  }

  private ToLongFunction<FrameCursor> sumOfDoubles() {
    IntToLongFunction bits =
        row ->
            dictionary.decode(value(row)) instanceof Value.Real real
                ? Double.doubleToRawLongBits(real.value())
                : 0;
    LongBinaryOperator add =
        (left, right) ->
            Double.doubleToRawLongBits(
                Double.longBitsToDouble(left) + Double.longBitsToDouble(right));
    SegmentTree tree = new SegmentTree(rows, bits, 0, add);
    ToLongFunction<FrameCursor> notFinite =
        total(row -> Double.isFinite(Double.longBitsToDouble(bits.applyAsLong(row))) ? 0 : 1);
    return frame -> {
      double sum = Double.longBitsToDouble(tree.fold(frame));
      if (!Double.isFinite(sum) && notFinite.applyAsLong(frame) == 0) {
        throw new HerbrandException(
            ErrorCode.OUT_OF_RANGE, "DOUBLE out of range: the sum is too large");
      }
      return dictionary.encodeDouble(sum);
    };
  }

  private ToLongFunction<FrameCursor> sumOfDecimals() {
    rows.reservePerRow(BYTES_PER_DECIMAL);
    BigDecimal[] before = new BigDecimal[rows.size() + 1];
    before[0] = BigDecimal.ZERO;
    for (int row = 0; row < rows.size(); row++) {
      long word = value(row) == Words.NULL ? 0 : value(row);
      before[row + 1] = before[row].add(Decimals.of(dictionary.decode(word)));
    }
    return frame -> {
      BigDecimal total = BigDecimal.ZERO;
      for (int span = 0; span < frame.spans(); span++) {
        total = total.add(before[frame.to(span)]).subtract(before[frame.from(span)]);
      }
      return dictionary.encode(Value.exact(total));
    };
  }

  /** An aggregate that reads all rows of each new frame. It sees them as this relation. */
  private final class Collected implements ToLongFunction<FrameCursor>, Relation {
    private final AggregateOperator.Custom operator;
    private final int[] members;
    private int size;
    private int[] edges = new int[0];
    private long result = Words.NONE;

    Collected(AggregateOperator.Custom operator) {
      rows.reservePerRow(Integer.BYTES);
      this.operator = operator;
      this.members = new int[rows.size()];
    }

    @Override
    public long applyAsLong(FrameCursor frame) {
      if (result != Words.NONE && Arrays.equals(edges, frame.edges())) {
        return result;
      }
      rows.context().check();
      edges = frame.edges();
      size = 0;
      for (int span = 0; span < frame.spans(); span++) {
        for (int row = frame.from(span); row < frame.to(span); row++) {
          if (filter[row] == Words.TRUE) {
            members[size++] = row;
          }
        }
      }
      MemoryBudget scratch = rows.newAccount();
      result = operator.apply(this, dictionary, scratch, rows.context());
      scratch.releaseAll();
      return result;
    }

    @Override
    public int arity() {
      return arguments.length;
    }

    @Override
    public int size() {
      return size;
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      for (int i = 0; i < count; i++) {
        into[i] = arguments[column][members[from + i]];
      }
    }
  }
}
