package io.herbrand.engine.solve;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.Propagator;
import io.herbrand.engine.solve.sat.SatSolver;

/**
 * The solver's propagator that makes atoms false which only a positive cycle could support.
 *
 * <p>The source of an atom is a rule whose condition is not false and whose premises got their
 * sources earlier. Sources stay valid on backtracking. An atom with no source is false or pending.
 * In a head cycle one rule may be the source of several atoms, so what is found is unfounded, and
 * {@link MinimalityCheck} finds the rest.
 */
final class UnfoundedSets implements Propagator {
  private static final int NO_SOURCE = -1;

  private final SatSolver sat;
  private final AtomLiterals atoms;
  private final LoopGraph graph;
  private final IntMultimap heads;
  private final IntMultimap uses;
  private final int id;

  /** By atom. */
  private final int[] sources;

  /** By rule: its premises that have no source. */
  private final int[] missing;

  private final IntList falsifiedRules;
  private final IntList pending;
  private final boolean[] isPending;
  private final IntList set;
  private final boolean[] inSet;
  private final IntList stack;

  /** For each unfounded set, the conditions of its external rules and then no literal. */
  private final IntList reasons;

  /** Pairs of a reason's start and the trail's size when it was made. */
  private final IntList reasonMarks;

  private long found;

  UnfoundedSets(SatSolver sat, AtomLiterals atoms, LoopGraph graph) {
    this.sat = sat;
    this.atoms = atoms;
    this.graph = graph;
    heads = graph.heads();
    uses = graph.uses();
    id = sat.addLatePropagator(this);
    sources = IntList.zeros(atoms.count() + 1, sat.budget());
    missing = IntList.zeros(graph.conditions().length, sat.budget());
    sat.budget().reserve(2L * sources.length);
    isPending = new boolean[sources.length];
    inSet = new boolean[sources.length];
    falsifiedRules = new IntList(sat.budget());
    pending = new IntList(sat.budget());
    set = new IntList(sat.budget());
    stack = new IntList(sat.budget());
    reasons = new IntList(sat.budget());
    reasonMarks = new IntList(sat.budget());
    for (int rule = 0; rule < missing.length; rule++) {
      missing[rule] = graph.premises().size(rule);
      sat.watch(Literals.not(graph.conditions()[rule]), id, rule);
    }
    for (int atom = 1; atom < sources.length; atom++) {
      if (graph.definitions().size(atom) > 0) {
        sources[atom] = NO_SOURCE;
        makePending(atom);
        sat.watch(atoms.literal(-atom), id, -atom);
      }
    }
  }

  long found() {
    return found;
  }

  @Override
  public void assigned(int tag) {
    if (tag >= 0) {
      falsifiedRules.add(tag);
    }
  }

  @Override
  public void unassigned(int tag) {
    if (tag < 0 && sources[-tag] == NO_SOURCE) {
      makePending(-tag);
    }
  }

  @Override
  public boolean propagate() {
    while (!falsifiedRules.isEmpty()) {
      int rule = falsifiedRules.pop();
      if (isBlocked(rule)) {
        withdraw(rule);
      }
    }
    while (!pending.isEmpty()) {
      int atom = pending.last();
      if (sources[atom] == NO_SOURCE && !sat.isFalse(atoms.literal(atom))) {
        search(atom);
        if (!set.isEmpty()) {
          return falsifySet();
        }
      }
      isPending[pending.pop()] = false;
    }
    return true;
  }

  @Override
  public void explain(int cause, IntList clause) {
    for (int i = cause; reasons.get(i) != Literals.NONE; i++) {
      clause.add(reasons.get(i));
    }
  }

  private boolean isBlocked(int rule) {
    return sat.isFalse(graph.conditions()[rule]);
  }

  private void makePending(int atom) {
    if (!isPending[atom]) {
      isPending[atom] = true;
      pending.add(atom);
    }
  }

  /** Takes the source from every atom that rests on a rule. */
  private void withdraw(int first) {
    stack.add(first);
    while (!stack.isEmpty()) {
      int rule = stack.pop();
      for (int i = heads.start(rule); i < heads.end(rule); i++) {
        int atom = heads.item(i);
        if (sources[atom] != rule) {
          continue;
        }
        sources[atom] = NO_SOURCE;
        makePending(atom);
        for (int j = uses.start(atom); j < uses.end(atom); j++) {
          if (missing[uses.item(j)]++ == 0) {
            stack.add(uses.item(j));
          }
        }
      }
    }
  }

  /** Makes a rule the source of its heads, and goes on with the rules that this completes. */
  private void establish(int first) {
    // Breadth first, for short chains of sources lose few atoms when a link breaks.
    stack.add(first);
    for (int next = 0; next < stack.size(); next++) {
      int rule = stack.get(next);
      for (int i = heads.start(rule); i < heads.end(rule); i++) {
        int atom = heads.item(i);
        if (sources[atom] != NO_SOURCE) {
          continue;
        }
        sources[atom] = rule;
        for (int j = uses.start(atom); j < uses.end(atom); j++) {
          if (--missing[uses.item(j)] == 0 && !isBlocked(uses.item(j))) {
            stack.add(uses.item(j));
          }
        }
      }
    }
    stack.clear();
  }

  /** Seeks sources for an atom and all that it needs. Those that find none are left in the set. */
  private void search(int start) {
    set.add(start);
    inSet[start] = true;
    for (int i = 0; i < set.size(); i++) {
      expand(set.get(i));
    }
    int kept = 0;
    for (int i = 0; i < set.size(); i++) {
      int atom = set.get(i);
      if (sources[atom] == NO_SOURCE) {
        set.set(kept++, atom);
      } else {
        inSet[atom] = false;
      }
    }
    set.truncate(kept);
  }

  private void expand(int atom) {
    IntMultimap definitions = graph.definitions();
    IntMultimap premises = graph.premises();
    for (int i = definitions.start(atom);
        i < definitions.end(atom) && sources[atom] == NO_SOURCE;
        i++) {
      int rule = definitions.item(i);
      if (isBlocked(rule)) {
        continue;
      }
      if (missing[rule] == 0) {
        establish(rule);
      }
      for (int j = premises.start(rule); j < premises.end(rule); j++) {
        int premise = premises.item(j);
        if (sources[premise] == NO_SOURCE && !inSet[premise]) {
          inSet[premise] = true;
          set.add(premise);
        }
      }
    }
  }

  private boolean falsifySet() {
    found++;
    int cause = recordReason();
    boolean consistent = true;
    while (!set.isEmpty()) {
      int atom = set.pop();
      inSet[atom] = false;
      consistent = consistent && sat.imply(atoms.literal(-atom), id, cause);
    }
    return consistent;
  }

  private int recordReason() {
    while (!reasonMarks.isEmpty() && reasonMarks.last() >= sat.assignedCount()) {
      reasonMarks.pop();
      reasons.truncate(reasonMarks.pop());
    }
    int start = reasons.size();
    reasonMarks.add(start, sat.assignedCount());
    IntMultimap definitions = graph.definitions();
    for (int i = 0; i < set.size(); i++) {
      int atom = set.get(i);
      for (int j = definitions.start(atom); j < definitions.end(atom); j++) {
        if (graph.isExternal(definitions.item(j), inSet)) {
          reasons.add(graph.conditions()[definitions.item(j)]);
        }
      }
    }
    reasons.add(Literals.NONE);
    return start;
  }
}
