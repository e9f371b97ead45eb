package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.relation.Rows;
import java.util.Set;

/** Runs {@link Step.Filter}: keeps the rows of a batch for which a condition is true. */
final class FilterOperator extends SelectingOperator {
  private final CompiledTerm condition;
  private final int[] allRows;

  private FilterOperator(
      Step.Filter step, BatchFrame frame, Set<Variable> live, PipelineEnvironment environment) {
    super(frame, live);
    this.condition = TermCompiler.compile(step.condition(), frame, environment.dictionary());
    this.allRows = Rows.numbers(frame.capacity());
  }

  static ForwardingOperator of(
      Step.Filter step, BatchFrame frame, Set<Variable> live, PipelineEnvironment environment) {
    if (step.condition() instanceof Term.Call call
        && call.operator() == Builtin.IS_NOT_NULL
        && call.arguments().get(0) instanceof Variable variable) {
      return new NotNullOperator(variable, frame, live);
    }
    return new FilterOperator(step, frame, live, environment);
  }

  @Override
  int select(int count, int[] rows) {
    return condition.select(allRows, count, rows);
  }
}
