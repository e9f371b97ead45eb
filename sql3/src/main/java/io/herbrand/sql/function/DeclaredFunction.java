package io.herbrand.sql.function;

import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Value;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The code of a SQL function in lowered rules, which answers the engine's questions about it from
 * the {@link FunctionTrait}s that it was defined with.
 */
public interface DeclaredFunction extends ScalarFunction {
  Set<FunctionTrait> traits();

  @Override
  default boolean canFail() {
    return true;
  }

  @Override
  default boolean isDeterministic() {
    return !FunctionTrait.VOLATILE.isOf(this);
  }

  @Override
  default Slope slope(List<Term> arguments, int argument, boolean falls) {
    if (FunctionTrait.DIFFERENCE.isOf(this)) {
      return argument == 0 ? Slope.SHIFT : Slope.FALLING;
    } else if (FunctionTrait.SUM.isOf(this)
        || (FunctionTrait.MOVES_MOMENT.isOf(this) && hasNoMonths(arguments.get(1 - argument)))) {
      return Slope.SHIFT;
    }
    return FunctionTrait.RISING.isOf(this) ? Slope.RISING : Slope.UNKNOWN;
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
    Stream<Term> arguments = call.arguments().stream();
    return FunctionTrait.ADDS_INTERVALS.isOf(call.operator())
        ? arguments.allMatch(DeclaredFunction::hasNoMonths)
        : FunctionTrait.SCALES_INTERVAL.isOf(call.operator())
            && arguments.anyMatch(DeclaredFunction::hasNoMonths);
  }
}
