package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import java.util.List;
import java.util.Set;

/** Moves the live variables of chosen rows to the start of a frame. */
final class Carry {
  private final long[][] from;
  private final long[][] to;

  /** With one frame for both, the rows must be chosen in ascending order. */
  Carry(Frame from, Frame to, Set<Variable> live) {
    List<Variable> variables = from.among(live);
    this.from = from.define(variables);
    this.to = to.define(variables);
  }

  void move(int[] rows, int count) {
    Frame.gather(from, rows, count, to);
  }
}
