package io.herbrand.engine.groundprogram;

import io.herbrand.engine.ir.AggregateOperator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of a ground program, which holds if the function's value on a set is within {@code
 * [lower, upper]} and not excluded. For no element SUM is 0 and TIMES is 1, and MIN and MAX do not
 * hold. Values are exact: one that 64 bits cannot hold is within only a bound that is open.
 *
 * @param set its number in the program
 * @param lower {@code Long.MIN_VALUE} if open
 * @param upper {@code Long.MAX_VALUE} if open
 */
public record GroundAggregate(
    AggregateOperator.Standard function, int set, long lower, long upper, List<Long> excluded) {
  // The generated two go through method handles, which are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroundAggregate that
        && function == that.function
        && set == that.set
        && lower == that.lower
        && upper == that.upper
        && excluded.equals(that.excluded);
  }

  @Override
  public int hashCode() {
    return Objects.hash(function, set, lower, upper, excluded);
  }
}
