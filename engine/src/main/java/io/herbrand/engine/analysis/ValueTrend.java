package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import java.util.HashSet;
import java.util.Set;

/**
 * How the value of a term moves when the rows that a body reads are replaced by rows with a better
 * least or greatest value.
 *
 * @param shiftedBy the variables of those rows that it follows by the same amount, or more
 */
public record ValueTrend(Direction direction, Set<Term.Variable> shiftedBy) {
  static final ValueTrend STEADY = new ValueTrend(Direction.STEADY, Set.of());
  static final ValueTrend UNKNOWN = new ValueTrend(Direction.UNKNOWN, Set.of());

  /** A value that falls or rises may also stay. */
  public enum Direction {
    STEADY,
    FALLS,
    RISES,
    UNKNOWN
  }

  static ValueTrend of(Term.Variable value, Extremum extremum) {
    return new ValueTrend(extremum.wantsLeast() ? Direction.FALLS : Direction.RISES, Set.of(value));
  }

  public boolean isSteady() {
    return direction == Direction.STEADY;
  }

  /** Whether it stays, or moves only downwards or only upwards as asked. */
  public boolean moves(boolean downwards) {
    return isSteady() || direction == (downwards ? Direction.FALLS : Direction.RISES);
  }

  /** Its share in the result of an operator that has this slope in it. */
  ValueTrend through(Slope slope) {
    if (isSteady() || direction == Direction.UNKNOWN) {
      return this;
    }
    Direction opposite = direction == Direction.FALLS ? Direction.RISES : Direction.FALLS;
    return switch (slope) {
      case SHIFT -> this;
      case RISING -> new ValueTrend(direction, Set.of());
      case FALLING -> new ValueTrend(opposite, Set.of());
      case SCALED, UNKNOWN -> UNKNOWN;
    };
  }

  /** Both shares together. */
  ValueTrend and(ValueTrend other) {
    if (isSteady() || other.isSteady()) {
      return isSteady() ? other : this;
    }
    Set<Term.Variable> both = new HashSet<>(shiftedBy);
    both.addAll(other.shiftedBy);
    return direction == other.direction ? new ValueTrend(direction, both) : UNKNOWN;
  }
}
