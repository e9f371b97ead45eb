package io.herbrand.engine.eval.operator;

/** An operator of a pipeline that only drops rows. */
abstract class SelectingOperator extends ForwardingOperator {
  private final VariableCarry carry;
  private final int[] kept;

  SelectingOperator(OperatorSite site) {
    super(site.input());
    this.carry = new VariableCarry(output, output, site.live());
    this.kept = new int[output.capacity()];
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
