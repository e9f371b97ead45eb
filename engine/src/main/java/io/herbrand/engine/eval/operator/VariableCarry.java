package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import java.util.List;
import java.util.Set;

/**
 * Moves the rows that an operator has chosen to the start of a {@link BatchFrame}, with only the
 * variables that later steps read.
 */
final class VariableCarry {
  private final long[][] from;
  private final long[][] to;

  /** With one frame for both, the rows must be chosen in ascending order. */
  VariableCarry(BatchFrame from, BatchFrame to, Set<Variable> live) {
    List<Variable> variables = from.among(live);
    this.from = from.define(variables);
    this.to = to.define(variables);
  }

  void move(int[] rows, int count) {
    BatchFrame.gather(from, rows, count, to);
  }
}
