package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.limit.Cancellation;
import java.util.Set;

/** An operator that gives any number of rows for each that it takes, in a frame of its own. */
abstract class Expander extends Stage {

  /** For each row of the batch being made, the input row that it extends. */
  final int[] parents;

  final int capacity;
  private final Carry carry;
  private final Cancellation cancellation;
  private final Tally tally;
  private int rowsSinceCheck;

  Expander(Frame input, Set<Variable> live, Environment environment) {
    super(new Frame(input.capacity()));
    this.capacity = input.capacity();
    this.parents = new int[capacity];
    this.carry = new Carry(input, output, live);
    this.cancellation = environment.cancellation();
    this.tally = environment.tally();
  }

  /** Passes on a batch whose new variables are filled in. */
  final void emit(int count) {
    tally.rows += count;
    rowsSinceCheck += count;
    if (rowsSinceCheck >= capacity) {
      rowsSinceCheck = 0;
      cancellation.check();
    }
    if (count > 0) {
      carry.move(parents, count);
      next.push(count);
    }
  }
}
