package io.herbrand.sql.function;

import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Value;
import java.util.List;

/**
 * The {@link Slope} of a SQL function in each of its arguments, which tells the engine whether a
 * MIN or a MAX may move through it.
 */
public enum ArgumentSlopes {
  UNKNOWN,
  RISING,
  SUM,
  DIFFERENCE,
  /**
   * A timestamp moved by an interval. Months can swap two timestamps: a month after noon on 30
   * January is later than a month after dawn on the 31st, as both fall on the last of February.
   */
  MOMENT_AND_INTERVAL;

  Slope of(List<Term> arguments, int argument) {
    return switch (this) {
      case UNKNOWN -> Slope.UNKNOWN;
      case RISING -> Slope.RISING;
      case SUM -> Slope.SHIFT;
      case DIFFERENCE -> argument == 0 ? Slope.SHIFT : Slope.FALLING;
      case MOMENT_AND_INTERVAL ->
          hasNoMonths(arguments.get(1 - argument)) ? Slope.SHIFT : Slope.UNKNOWN;
    };
  }

  /** Whether the form of a term shows that it is an interval of days and less. */
  private static boolean hasNoMonths(Term term) {
    if (term instanceof Term.Constant constant) {
      Parameters.requireValue(constant.value());
      return constant.value() instanceof Value.Interval interval && interval.months() == 0;
    }
    if (!(term instanceof Term.Call call)) {
      return false;
    }
    return switch (call.operator().symbol()) {
      case "*", "/" -> call.arguments().stream().anyMatch(ArgumentSlopes::hasNoMonths);
      case "+", "-" -> call.arguments().stream().allMatch(ArgumentSlopes::hasNoMonths);
      default -> false;
    };
  }
}
