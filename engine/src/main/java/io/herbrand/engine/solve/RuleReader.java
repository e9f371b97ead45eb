package io.herbrand.engine.solve;

import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;

/** Reads the ground rules that have a head for the solver, without repeats or tautologies. */
final class RuleReader {
  private static final int POLL_MASK = 1023;
  private static final byte POSITIVE = 1;
  private static final byte NEGATIVE = 2;
  private static final byte HEAD = 4;

  final IntList head;
  final IntList body;

  private final GroundProgram program;
  private final RunContext context;

  /** By atom: where it occurs in the rule at hand. */
  private final byte[] places;

  RuleReader(GroundProgram program, MemoryBudget budget, RunContext context) {
    this.program = program;
    this.context = context;
    head = new IntList(budget);
    body = new IntList(budget);
    budget.reserve(program.atomCount());
    places = new byte[program.atomCount() + 1];
  }

  /** Returns false for a constraint, and for a rule that every interpretation satisfies. */
  boolean read(int rule) {
    if ((rule & POLL_MASK) == 0) {
      context.check();
    }
    if (program.headSize(rule) == 0) {
      return false;
    }
    while (!head.isEmpty()) {
      places[head.pop()] = 0;
    }
    while (!body.isEmpty()) {
      places[Math.abs(body.pop())] = 0;
    }
    for (int i = 0; i < program.headSize(rule); i++) {
      int atom = program.headAtom(rule, i);
      if (places[atom] == 0) {
        places[atom] = HEAD;
        head.add(atom);
      }
    }
    for (int i = 0; i < program.bodySize(rule); i++) {
      int literal = program.bodyLiteral(rule, i);
      int atom = Math.abs(literal);
      byte place = literal > 0 ? POSITIVE : NEGATIVE;
      if ((places[atom] & (literal > 0 ? NEGATIVE | HEAD : POSITIVE)) != 0) {
        return false;
      }
      if ((places[atom] & place) == 0) {
        places[atom] |= place;
        body.add(literal);
      }
    }
    return true;
  }
}
