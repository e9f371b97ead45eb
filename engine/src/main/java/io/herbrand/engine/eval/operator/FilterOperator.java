package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.relation.Rows;
import java.util.Set;

/** Runs {@link Step.Filter}. */
final class FilterOperator extends Selector {
  private final Expression condition;
  private final int[] allRows;

  FilterOperator(Step.Filter step, Frame frame, Set<Variable> live, Environment environment) {
    super(frame, live);
    this.condition = Expressions.compile(step.condition(), frame, environment.dictionary());
    this.allRows = Rows.numbers(frame.capacity());
  }

  @Override
  int select(int count, int[] rows) {
    return condition.select(allRows, count, rows);
  }
}
