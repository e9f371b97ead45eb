package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import java.util.Set;

/** An operator of a pipeline that only drops rows. */
abstract class SelectingOperator extends ForwardingOperator {
  private final VariableCarry carry;
  private final int[] kept;

  SelectingOperator(BatchFrame frame, Set<Variable> live) {
    super(frame);
    this.carry = new VariableCarry(frame, frame, live);
    this.kept = new int[frame.capacity()];
  }

  /**
   * Lists the rows to keep, in ascending order, and returns their number. If that is all of them,
   * it need not list them.
   */
  abstract int select(int count, int[] rows);

  @Override
  public final void push(int count) {
    int keptCount = select(count, kept);
    if (keptCount == 0) {
      return;
    }
    if (keptCount < count) {
      carry.move(kept, keptCount);
    }
    next.push(keptCount);
  }
}
