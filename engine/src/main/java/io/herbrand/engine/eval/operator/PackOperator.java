package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import java.util.List;

/**
 * Runs {@link Step.Pack}, which merges runs of similar rows. The first row of each run stays, and
 * gets the mask of the whole run.
 */
final class PackOperator extends SelectingOperator {
  private final long[] words;
  private final long[] masks;
  private final long[][] others;

  /** By row: not 0 if it cannot join the run of the row before it. */
  private final long[] differences;

  private PackOperator(Step.Pack step, OperatorSite site) {
    super(site);
    this.words = site.input().column(step.variable());
    this.masks = site.input().column(Step.MASK);
    List<Variable> rest = site.input().among(site.live());
    rest.removeAll(List.of(step.variable(), Step.MASK));
    this.others = site.input().define(rest);
    this.differences = new long[site.input().capacity()];
  }

  static ForwardingOperator of(Step.Pack step, OperatorSite site) {
    site.input().define(Step.MASK);
    return new PackOperator(step, site);
  }

  @Override
  int select(int count, int[] rows) {
    differences[0] = 1;
    for (int row = 1; row < count; row++) {
      differences[row] = (words[row] ^ words[row - 1]) >> 6;
    }
    for (long[] column : others) {
      noteDifferences(column, count);
    }
    int kept = 0;
    int first = 0;
    long mask = 0;
    for (int row = 0; row < count; row++) {
      if (differences[row] != 0) {
        rows[kept++] = row;
        first = row;
        mask = 0;
      }
      mask |= 1L << words[row];
      masks[first] = mask;
    }
    return kept;
  }

  private void noteDifferences(long[] column, int count) {
    for (int row = 1; row < count; row++) {
      differences[row] |= column[row] ^ column[row - 1];
    }
  }
}
