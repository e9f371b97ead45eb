package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.limit.RunContext;
import java.util.Set;

/** An operator that gives any number of rows for each that it takes, in a frame of its own. */
abstract class ExpandingOperator extends ForwardingOperator {

  /** For each row of the batch being made, the input row that it extends. */
  final int[] parents;

  final int capacity;
  private final VariableCarry carry;
  private final RunContext context;
  private final RowCounts counts;
  private int rowsSinceCheck;

  ExpandingOperator(BatchFrame input, Set<Variable> live, PipelineEnvironment environment) {
    super(new BatchFrame(input.capacity()));
    this.capacity = input.capacity();
    this.parents = new int[capacity];
    this.carry = new VariableCarry(input, output, live);
    this.context = environment.context();
    this.counts = environment.counts();
  }

  /** Passes on a batch whose new variables are filled in. */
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
}
