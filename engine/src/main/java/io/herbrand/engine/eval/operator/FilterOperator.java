package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;

/** Runs {@link Step.Filter}: keeps the rows of a batch for which a condition is true. */
final class FilterOperator extends SelectingOperator {
  private final CompiledTerm condition;

  FilterOperator(Step.Filter step, OperatorSite site) {
    super(site);
    this.condition =
        TermCompiler.compile(step.condition(), output, site.environment().dictionary());
  }

  @Override
  int select(int count, int[] rows) {
    return condition.select(output.allRows, count, rows);
  }
}
