package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;

/** Runs {@link Step.Assign}: computes a term into a new column of the batch. */
final class AssignOperator extends ForwardingOperator {
  private final CompiledTerm value;
  private final long[] target;

  AssignOperator(Step.Assign step, OperatorSite site) {
    super(site.input());
    this.value = TermCompiler.compile(step.value(), output, site.environment().dictionary());
    this.target = output.define(step.variable());
  }

  @Override
  public void push(int count) {
    System.arraycopy(value.evaluate(output.allRows, count), 0, target, 0, count);
    next.push(count);
  }
}
