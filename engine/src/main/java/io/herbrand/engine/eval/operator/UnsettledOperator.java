package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import java.util.BitSet;
import java.util.Set;

/** Drops the rows of a semi-join's body whose input has a witness already: it jumps back. */
final class UnsettledOperator extends Selector {
  private final BitSet settled;
  private final long[] tags;

  UnsettledOperator(BitSet settled, Frame frame, Set<Variable> live) {
    super(frame, live);
    this.settled = settled;
    this.tags = frame.column(Subplan.TAG);
  }

  @Override
  int select(int count, int[] rows) {
    int kept = 0;
    for (int row = 0; row < count; row++) {
      rows[kept] = row;
      kept += settled.get((int) tags[row]) ? 0 : 1;
    }
    return kept;
  }
}
