package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;
import io.herbrand.storage.relation.Rows;

/** Runs {@link Step.Assign}: computes a term into a new column of the batch. */
final class AssignOperator extends ForwardingOperator {
  private final CompiledTerm value;
  private final long[] target;
  private final int[] allRows;

  AssignOperator(Step.Assign step, BatchFrame frame, PipelineEnvironment environment) {
    super(frame);
    this.value = TermCompiler.compile(step.value(), frame, environment.dictionary());
    this.target = frame.define(step.variable());
    this.allRows = Rows.numbers(frame.capacity());
  }

  @Override
  public void push(int count) {
    System.arraycopy(value.evaluate(allRows, count), 0, target, 0, count);
    next.push(count);
  }
}
