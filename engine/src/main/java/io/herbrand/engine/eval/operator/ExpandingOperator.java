package io.herbrand.engine.eval.operator;

import io.herbrand.storage.limit.RunContext;

/** An operator that gives any number of rows for each that it takes, in a frame of its own. */
abstract class ExpandingOperator extends ForwardingOperator {

  /** For each row of the batch being made, the input row that it extends. */
  final int[] parents;

  final int capacity;
  private final VariableCarry carry;
  private final RunContext context;
  private final PipelineEnvironment.RowCounts counts;
  private int rowsSinceCheck;

  /** For an operator that adds rows one by one, the input row that it is extending. */
  int currentRow;

  /** How many rows such an operator has added since the last batch. */
  int pendingRows;

  ExpandingOperator(OperatorSite site) {
    super(new BatchFrame(site.input().capacity()));
    this.capacity = site.input().capacity();
    this.parents = new int[capacity];
    this.carry = new VariableCarry(site.input(), output, site.live());
    this.context = site.environment().context();
    this.counts = site.environment().counts();
  }

  /** Passes on a batch whose new variables are pendingRows in. */
  final void emit(int count) {
    counts.rows += count;
    rowsSinceCheck += count;
    if (rowsSinceCheck >= capacity) {
      rowsSinceCheck = 0;
      context.check();
    }
    if (count > 0) {
      carry.move(parents, count);
      next.push(count);
    }
  }

  /** Ends the row whose new variables were written at {@link #pendingRows}. */
  final void endRow() {
    parents[pendingRows++] = currentRow;
    if (pendingRows == capacity) {
      emitPending();
    }
  }

  final void emitPending() {
    emit(pendingRows);
    pendingRows = 0;
  }
}
