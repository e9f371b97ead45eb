package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;
import io.herbrand.storage.value.Words;
import java.util.Arrays;

/** Runs an outer join: gives the solutions of a nested body, or else one row of NULLs. */
final class OuterOperator extends ExpandingOperator {
  private final Subplan body;
  private final long[][] targets;

  private final boolean[] matched;

  OuterOperator(Step.Nested step, OperatorSite site) {
    super(site);
    this.targets = output.define(step.targets());

    this.matched = new boolean[capacity];
    this.body = new Subplan(step, site, this::emitMatches, null);
  }

  @Override
  public void push(int count) {
    Arrays.fill(matched, 0, count, false);
    body.run(output.allRows, count, output.allRows);
    int unmatched = 0;
    for (int row = 0; row < count; row++) {
      parents[unmatched] = row;
      unmatched += matched[row] ? 0 : 1;
    }
    for (long[] target : targets) {
      Arrays.fill(target, 0, unmatched, Words.NULL);
    }
    emit(unmatched);
  }

  private void emitMatches(long[][] solutions, int count) {
    for (int i = 0; i < count; i++) {
      parents[i] = (int) solutions[0][i];
      matched[parents[i]] = true;
    }
    for (int i = 0; i < targets.length; i++) {
      System.arraycopy(solutions[i + 1], 0, targets[i], 0, count);
    }
    emit(count);
  }
}
