package io.herbrand.sql.window;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Transform;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * The transform that computes window functions: it appends one column to its input for each call.
 * Calls with the same window share one sort.
 *
 * @param ties the order of the input, which the rows keep that a window does not tell apart
 */
public record WindowTransform(List<Call> calls, RowOrder ties) implements Transform.Operator {
  public WindowTransform {
    calls = List.copyOf(calls);
  }

  /** PARTITION BY and ORDER BY, as columns of the input. */
  public record Window(List<Integer> partition, RowOrder order) {}

  /**
   * A frame with the columns of its offsets.
   *
   * @param start empty if that bound has no offset; for RANGE the sort key and the value at which
   *     the frame starts, in one type; else the offset
   */
  public record Extent(WindowFrame frame, List<Integer> start, List<Integer> end) {}

  /** A function of some columns of the input. */
  public sealed interface Call {
    Window window();

    Extent extent();
  }

  /** A rank, or the value of another row. */
  public record PositionalCall(
      PositionalFunction function, List<Integer> arguments, Window window, Extent extent)
      implements Call {
    @Override
    public String toString() {
      return function.name().toLowerCase(Locale.ROOT);
    }
  }

  /** An aggregate of those rows of the frame in which the column {@code filter} is true. */
  public record FrameCall(
      AggregateOperator operator, List<Integer> arguments, int filter, Window window, Extent extent)
      implements Call {
    @Override
    public String toString() {
      return operator.symbol();
    }
  }

  @Override
  public Relation apply(
      List<Relation> inputs, Dictionary dictionary, MemoryBudget budget, RunContext context) {
    Relation input = inputs.get(0);
    budget.reserve((long) Long.BYTES * calls.size() * input.size());
    long[][] results = new long[calls.size()][input.size()];
    for (Window window : calls.stream().map(Call::window).distinct().toList()) {
      MemoryBudget scratch = budget.account();
      try {
        WindowInput rows = new WindowInput(input, window, ties, dictionary, scratch, context);
        for (int i = 0; i < results.length; i++) {
          if (calls.get(i).window().equals(window)) {
            rows.compute(functionOf(calls.get(i), rows), results[i]);
          }
        }
      } finally {
        scratch.releaseAll();
      }
    }
    return new Extended(input, List.of(results));
  }

  @Override
  public boolean partitionsBy(int column) {
    return calls.stream().allMatch(call -> call.window().partition().contains(column));
  }

  private static IntToLongFunction functionOf(Call call, WindowInput rows) {
    FrameCursor frame = new FrameCursor(rows, call.window().order(), call.extent());
    if (call instanceof PositionalCall positional) {
      return new PositionalValues(rows, frame, positional)::valueAt;
    }
    ToLongFunction<FrameCursor> aggregate = FrameAggregates.of((FrameCall) call, rows);
    return row -> aggregate.applyAsLong(frame.moveTo(row));
  }

  @Override
  public String toString() {
    return calls.stream()
        .map(Call::toString)
        .collect(Collectors.joining(", ", "a window function (", ")"));
  }

  private record Extended(Relation input, List<long[]> results) implements Relation {
    @Override
    public int arity() {
      return input.arity() + results.size();
    }

    @Override
    public int size() {
      return input.size();
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      if (column < input.arity()) {
        input.read(column, from, count, into);
      } else {
        System.arraycopy(results.get(column - input.arity()), from, into, 0, count);
      }
    }
  }
}
