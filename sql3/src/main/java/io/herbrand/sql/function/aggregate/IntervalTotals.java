package io.herbrand.sql.function.aggregate;

import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.function.scalar.IntervalFunctions;
import io.herbrand.storage.value.Value;
import java.util.List;

/**
 * The functions with which lowering writes {@code sum} and {@code avg} of intervals as sums of
 * their three fields.
 */
public final class IntervalTotals {
  /** The months, days and microseconds of an interval. */
  public static final List<ValueFunction> FIELDS =
      List.of(
          ValueFunction.strict(
              "months", arguments -> new Value.Int(arguments.interval(0).months())),
          ValueFunction.strict("days", arguments -> new Value.Int(arguments.interval(0).days())),
          ValueFunction.strict(
              "micros", arguments -> new Value.Int(arguments.interval(0).micros())));

  /** The interval with these {@link #FIELDS}. */
  public static final ValueFunction OF_FIELDS =
      ValueFunction.strict(
          "interval",
          arguments ->
              new Value.Interval(
                  Math.toIntExact(arguments.integer(0)),
                  Math.toIntExact(arguments.integer(1)),
                  arguments.integer(2)));

  public static final ValueFunction DIVIDE =
      ValueFunction.strict("divide", IntervalFunctions::divide);

  private IntervalTotals() {}
}
