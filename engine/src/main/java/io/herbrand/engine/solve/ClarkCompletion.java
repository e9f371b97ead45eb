package io.herbrand.engine.solve;

import static io.herbrand.engine.solve.sat.Literals.not;

import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.solve.sat.Gates;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import io.herbrand.storage.limit.MemoryBudget;

/**
 * Clark's completion as clauses: each rule holds, and each true atom has a support, which is a rule
 * with a true body and no other true head atom. That is so in every answer set, also with head
 * cycles.
 */
final class ClarkCompletion {
  /** A longer head is shifted through running disjunctions, to keep the size linear. */
  private static final int SHORT_HEAD = 6;

  private final GroundProgram program;
  private final RuleReader reader;
  private final AtomLiterals atoms;
  private final PositiveLoops loops;
  private final SatSolver sat;
  private final Gates gates;

  /** Pairs of an atom with several rules, and the literal of a support. */
  private final IntList supports;

  private final IntList literals;

  // For a long head, by index: whether an atom before it is true; whether it or one after it is.
  private final IntList anyBefore;
  private final IntList anyFrom;

  private final MemoryBudget temporary;

  ClarkCompletion(
      GroundProgram program,
      RuleReader reader,
      AtomLiterals atoms,
      PositiveLoops loops,
      SatSolver sat,
      Gates gates) {
    this.program = program;
    this.reader = reader;
    this.atoms = atoms;
    this.loops = loops;
    this.sat = sat;
    this.gates = gates;
    temporary = sat.budget().account();
    supports = new IntList(temporary);
    literals = new IntList(temporary);
    anyBefore = new IntList(temporary);
    anyFrom = new IntList(temporary);
  }

  /** Adds the clauses to the solver, and the rules of cyclic atoms to the loops. */
  void encode() {
    for (int atom = 1; atom <= atoms.count(); atom++) {
      if (atoms.ruleCount(atom) == 0 && !program.aggregates().containsKey(atom)) {
        sat.addClause(atoms.literal(-atom));
      }
    }
    for (int rule = 0; rule < program.ruleCount(); rule++) {
      if (reader.read(rule)) {
        addRule();
      } else if (program.headSize(rule) == 0) {
        addConstraint(rule);
      }
    }
    IntMultimap byAtom = new IntMultimap(atoms.count() + 1, supports, 0, temporary);
    for (int atom = 1; atom <= atoms.count(); atom++) {
      if (atoms.ruleCount(atom) > 1) {
        requireSupport(atom, byAtom);
      }
    }
    temporary.releaseAll();
  }

  private void addConstraint(int rule) {
    literals.clear();
    for (int i = 0; i < program.bodySize(rule); i++) {
      literals.add(atoms.literal(-program.bodyLiteral(rule, i)));
    }
    sat.addClause(literals);
  }

  private void addRule() {
    IntList head = reader.head;
    literals.clear();
    for (int i = 0; i < reader.body.size(); i++) {
      literals.add(atoms.literal(reader.body.get(i)));
    }
    if (head.size() > 1) {
      addDisjunction(gates.and(literals));
      return;
    }
    int atom = head.get(0);
    int body = atoms.literal(atom);
    if (atoms.ruleCount(atom) == 1) {
      gates.define(body, literals);
    } else {
      body = gates.and(literals);
      sat.addClause(not(body), atoms.literal(atom));
      supports.add(atom, body);
    }
    if (loops.isCyclic(atom)) {
      loops.addRule(body, head, 0, 1, reader.body);
    }
  }

  private void addDisjunction(int body) {
    IntList head = reader.head;
    loops.groupByComponent(head);
    literals.clear();
    literals.add(not(body));
    for (int i = 0; i < head.size(); i++) {
      literals.add(atoms.literal(head.get(i)));
    }
    sat.addClause(literals);
    if (head.size() > SHORT_HEAD) {
      chainHead();
    }
    for (int i = 0; i < head.size(); i++) {
      shift(body, i);
    }
    int to;
    for (int from = 0; from < head.size(); from = to) {
      to = from + 1;
      if (loops.isCyclic(head.get(from))) {
        while (to < head.size() && loops.inOneComponent(head.get(from), head.get(to))) {
          to++;
        }
        loops.addRule(gates.and(bodyAndNoneOutside(body, from, to)), head, from, to, reader.body);
      }
    }
  }

  private void shift(int body, int index) {
    IntList head = reader.head;
    int atom = head.get(index);
    int literal = atoms.literal(atom);
    if (atoms.ruleCount(atom) > 1) {
      int support = gates.and(bodyAndNoneOutside(body, index, index + 1));
      supports.add(atom, support);
      if (head.size() > 2 || !sat.isFact(body)) {
        sat.addClause(not(support), literal);
      }
    } else if (head.size() > SHORT_HEAD) {
      sat.addClause(not(literal), body);
      sat.addClause(not(literal), not(anyBefore.get(index)));
      sat.addClause(not(literal), not(anyFrom.get(index + 1)));
    } else {
      sat.addClause(not(literal), body);
      for (int i = 0; i < head.size(); i++) {
        // An earlier atom with one rule has added the same clause.
        if (i > index || (i < index && atoms.ruleCount(head.get(i)) > 1)) {
          sat.addClause(not(literal), atoms.literal(-head.get(i)));
        }
      }
    }
  }

  private void chainHead() {
    IntList head = reader.head;
    anyBefore.clear();
    anyFrom.clear();
    for (int i = 0; i <= head.size(); i++) {
      anyBefore.add(Literals.FALSE);
      anyFrom.add(Literals.FALSE);
    }
    for (int i = 1; i < head.size(); i++) {
      anyBefore.set(i, gates.or(anyBefore.get(i - 1), atoms.literal(head.get(i - 1))));
      int mirror = head.size() - i;
      anyFrom.set(mirror, gates.or(anyFrom.get(mirror + 1), atoms.literal(head.get(mirror))));
    }
  }

  /** The conjunction of the body and the falsity of the head atoms outside a range. */
  private IntList bodyAndNoneOutside(int body, int from, int to) {
    IntList head = reader.head;
    literals.clear();
    literals.add(body);
    if (head.size() > SHORT_HEAD) {
      literals.add(not(anyBefore.get(from)));
      literals.add(not(anyFrom.get(to)));
      return literals;
    }
    for (int i = 0; i < head.size(); i++) {
      if (i < from || i >= to) {
        literals.add(atoms.literal(-head.get(i)));
      }
    }
    return literals;
  }

  private void requireSupport(int atom, IntMultimap byAtom) {
    literals.clear();
    literals.add(atoms.literal(-atom));
    for (int i = byAtom.start(atom); i < byAtom.end(atom); i++) {
      literals.add(byAtom.item(i));
    }
    sat.addClause(literals);
  }
}
