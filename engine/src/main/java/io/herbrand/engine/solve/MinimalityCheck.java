package io.herbrand.engine.solve;

import static io.herbrand.engine.solve.sat.Literals.not;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.Propagator;
import io.herbrand.engine.solve.sat.SatSolver;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Rejects an assignment that is not minimal on a component with a head cycle. That question is
 * co-NP-complete, so each such component has a solver of its own, which looks for a smaller model
 * of the reduct. The assignment reaches it as assumptions, so it keeps what it has learnt.
 */
final class MinimalityCheck implements Propagator {
  private static final int CHECKER_BYTES = 1500;

  private final SatSolver sat;
  private final AtomLiterals atoms;
  private final LoopGraph graph;
  private final boolean early;
  private final int id;

  // By component, numbered from 0 among those with a head cycle.
  private final IntMultimap members;
  private final IntMultimap rules;
  private final @Nullable SatSolver[] checkers;
  private final int[] openCounts;
  private final boolean[] isReady;

  /** The components that have been decided since they last passed. */
  private final IntList ready;

  // Literals of the checkers: an atom is in the smaller model; it is left out; a rule applies.
  private final int[] stays;
  private final int[] goes;
  private final int[] applies;

  private final boolean[] inSet;
  private final IntList clause;
  private long checks;

  /** With {@code early}, a component is checked as soon as its atoms and conditions are decided. */
  MinimalityCheck(
      SatSolver sat, AtomLiterals atoms, LoopGraph graph, BitSet headCycles, boolean early) {
    this.sat = sat;
    this.atoms = atoms;
    this.graph = graph;
    this.early = early;
    id = sat.addLatePropagator(this);
    int count = 0;
    int[] numbers = IntList.zeros(headCycles.length(), sat.budget());
    for (int i = headCycles.nextSetBit(0); i >= 0; i = headCycles.nextSetBit(i + 1)) {
      numbers[i] = count++;
    }
    sat.budget().reserve((long) CHECKER_BYTES * count + atoms.count());
    checkers = new SatSolver[count];
    openCounts = new int[count];
    isReady = new boolean[count];
    inSet = new boolean[atoms.count() + 1];
    stays = IntList.zeros(atoms.count() + 1, sat.budget());
    goes = IntList.zeros(atoms.count() + 1, sat.budget());
    applies = IntList.zeros(graph.conditions().length, sat.budget());
    ready = new IntList(sat.budget());
    clause = new IntList(sat.budget());
    IntList pairs = new IntList(sat.budget());
    for (int atom = 1; atom <= atoms.count(); atom++) {
      if (headCycles.get(graph.components()[atom])) {
        enrol(numbers[graph.components()[atom]], atom, atoms.literal(atom), pairs);
      }
    }
    members = new IntMultimap(count, pairs, 0, sat.budget());
    pairs.clear();
    for (int rule = 0; rule < applies.length; rule++) {
      if (headCycles.get(graph.componentOfRule(rule))) {
        enrol(numbers[graph.componentOfRule(rule)], rule, graph.conditions()[rule], pairs);
      }
    }
    rules = new IntMultimap(count, pairs, 0, sat.budget());
    for (int component = 0; component < count; component++) {
      markReady(component);
    }
  }

  long checks() {
    return checks;
  }

  @Override
  public void assigned(int component) {
    if (--openCounts[component] == 0) {
      markReady(component);
    }
  }

  @Override
  public void unassigned(int component) {
    openCounts[component]++;
  }

  @Override
  public boolean propagate() {
    if (!early && sat.assignedCount() < sat.variableCount()) {
      return true;
    }
    while (!ready.isEmpty()) {
      int component = ready.last();
      if (openCounts[component] == 0) {
        SatSolver checker = checkerFor(component);
        checks++;
        if (checker.solve()) {
          return reject(component, checker);
        }
      }
      isReady[ready.pop()] = false;
    }
    return true;
  }

  /** The loop formula of the unfounded set: why each external rule fails to support it. */
  @Override
  public void explain(int component, IntList conflict) {
    IntMultimap heads = graph.heads();
    for (int i = rules.start(component); i < rules.end(component); i++) {
      int rule = rules.item(i);
      boolean defines = false;
      int condition = graph.conditions()[rule];
      int excuse = sat.isFalse(condition) ? condition : Literals.NONE;
      for (int j = heads.start(rule); j < heads.end(rule); j++) {
        int literal = atoms.literal(heads.item(j));
        if (inSet[heads.item(j)]) {
          defines = true;
        } else if (sat.isTrue(literal) && isEarlier(literal, excuse)) {
          excuse = not(literal);
        }
      }
      if (defines && graph.isExternal(rule, inSet)) {
        conflict.add(excuse);
      }
    }
  }

  private boolean isEarlier(int literal, int other) {
    return other == Literals.NONE || sat.levelOf(literal) < sat.levelOf(other);
  }

  private void enrol(int component, int item, int literal, IntList pairs) {
    pairs.add(component, item);
    sat.watch(literal, id, component);
    sat.watch(not(literal), id, component);
    if (sat.isOpen(literal)) {
      openCounts[component]++;
    }
  }

  private void markReady(int component) {
    if (!isReady[component]) {
      isReady[component] = true;
      ready.add(component);
    }
  }

  /** The component's checker, set to the present assignment. */
  private SatSolver checkerFor(int component) {
    SatSolver checker = checkers[component];
    if (checker == null) {
      checker = newChecker(component);
      checkers[component] = checker;
    }
    checker.retractTo(0);
    for (int i = members.start(component); i < members.end(component); i++) {
      int atom = members.item(i);
      if (sat.isFalse(atoms.literal(atom))) {
        checker.assume(not(stays[atom]));
        checker.assume(not(goes[atom]));
      }
    }
    for (int i = rules.start(component); i < rules.end(component); i++) {
      int rule = rules.item(i);
      if (applies[rule] != Literals.TRUE) {
        checker.assume(sat.isTrue(graph.conditions()[rule]) ? applies[rule] : not(applies[rule]));
      }
    }
    return checker;
  }

  private SatSolver newChecker(int component) {
    SatSolver checker = new SatSolver(sat.budget(), sat.context());
    clause.clear();
    for (int i = members.start(component); i < members.end(component); i++) {
      int atom = members.item(i);
      stays[atom] = checker.newLiteral();
      goes[atom] = checker.newLiteral();
      checker.addClause(not(stays[atom]), not(goes[atom]));
      clause.add(goes[atom]);
    }
    checker.addClause(clause);
    IntMultimap heads = graph.heads();
    IntMultimap premises = graph.premises();
    for (int i = rules.start(component); i < rules.end(component); i++) {
      int rule = rules.item(i);
      applies[rule] = sat.isFact(graph.conditions()[rule]) ? Literals.TRUE : checker.newLiteral();
      clause.clear();
      clause.add(not(applies[rule]));
      for (int j = heads.start(rule); j < heads.end(rule); j++) {
        clause.add(stays[heads.item(j)]);
      }
      for (int j = premises.start(rule); j < premises.end(rule); j++) {
        clause.add(not(stays[premises.item(j)]));
      }
      checker.addClause(clause);
    }
    return checker;
  }

  /** The true atoms that the smaller model lacks are unfounded. */
  private boolean reject(int component, SatSolver checker) {
    int earliest = Literals.NONE;
    for (int i = members.start(component); i < members.end(component); i++) {
      int atom = members.item(i);
      int literal = atoms.literal(atom);
      inSet[atom] = sat.isTrue(literal) && checker.isFalse(stays[atom]);
      if (inSet[atom] && isEarlier(literal, earliest)) {
        earliest = literal;
      }
    }
    return sat.imply(not(earliest), id, component);
  }
}
