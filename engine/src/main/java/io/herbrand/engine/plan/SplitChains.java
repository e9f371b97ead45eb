package io.herbrand.engine.plan;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Pivot;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Splits a recursive rule whose atoms form a chain from one column of its head to the other, such
 * as {@code p(X,Y) :- a(X,U), p(U,V), p(V,Y)}, into rules of two atoms. The join of two neighbours
 * is then derived once, for all rounds and all threads, and each of its pairs goes on once.
 */
public final class SplitChains {
  /** Dropping a duplicate costs about as much as this many rows of the next join. */
  static final double MIN_FAN_OUT_AFTER_DISTINCT = 3;

  private final RelationStatistics statistics;
  private final Set<Predicate> predicates;
  private final List<Rule> rules = new ArrayList<>();

  /** An atom of a chain, between its two variables that link it. */
  private record Link(Atom atom, Variable from, Variable to) {}

  private SplitChains(Component component, RelationStatistics statistics) {
    this.statistics = statistics;
    this.predicates = new LinkedHashSet<>(component.predicates());
  }

  /** The component with a predicate more for each split. Its inputs must be complete. */
  public static Component apply(Component component, RelationStatistics statistics) {
    if (!component.isRecursive()
        || !Pivot.columns(component).isEmpty()
        || !component.predicates().stream().allMatch(Predicate::isSet)) {
      return component;
    }
    SplitChains split = new SplitChains(component, statistics);
    component.rules().forEach(split::add);
    return new Component(
        split.predicates, split.rules, List.of(), component.reads(), true, component.level());
  }

  private void add(Rule rule) {
    List<Link> chain = chainOf(rule);
    int first = chain.size() < 3 ? -1 : cheapestPair(chain);
    if (first < 0) {
      rules.add(rule);
      return;
    }
    Link left = chain.get(first);
    Link right = chain.get(first + 1);
    Set<Variable> joined = Variables.ofBody(List.of(left.atom(), right.atom()));
    List<Literal> inner = new ArrayList<>(List.of(left.atom(), right.atom()));
    List<Literal> outer = new ArrayList<>(rule.body());
    outer.removeAll(inner);
    for (Literal literal : outer) {
      if (literal instanceof Literal.Test && joined.containsAll(Variables.of(literal))) {
        inner.add(literal);
      }
    }
    outer.removeAll(inner);
    joined.removeAll(List.of(left.from(), right.to()));
    if (!Collections.disjoint(joined, Variables.ofBody(outer))) {
      rules.add(rule);
      return;
    }
    Predicate head = rule.head().predicate();
    Predicate pair = Predicate.set(head.name() + "@pair" + predicates.size(), 2);
    Atom pairAtom = new Atom(pair, List.of(left.from(), right.to()));
    predicates.add(pair);
    rules.add(rule.with(pairAtom, inner));
    outer.add(0, pairAtom);
    add(rule.withBody(outer));
  }

  /** The first of the two neighbours to join, one of which is recursive; or -1 if none pays. */
  private int cheapestPair(List<Link> chain) {
    int best = -1;
    double leastFanOut = Double.POSITIVE_INFINITY;
    for (int i = 0; i + 1 < chain.size(); i++) {
      Link left = chain.get(i);
      Link right = chain.get(i + 1);
      if (isRecursive(left) || isRecursive(right)) {
        double fanOut = isRecursive(left) ? fanOut(right, right.from()) : fanOut(left, left.to());
        // Splitting from the left keeps the last atom apart, whose column can be probed packed.
        if (best < 0 || 2 * fanOut < leastFanOut) {
          best = i;
          leastFanOut = fanOut;
        }
      }
    }
    double fanOutAfter = 1;
    for (int i = 0; i < chain.size(); i++) {
      Link link = chain.get(i);
      if (i < best || i > best + 1) {
        fanOutAfter *= fanOut(link, i < best ? link.to() : link.from());
      }
    }
    return fanOutAfter >= MIN_FAN_OUT_AFTER_DISTINCT ? best : -1;
  }

  private boolean isRecursive(Link link) {
    return predicates.contains(link.atom().predicate());
  }

  /** Nothing is known yet of a recursive atom, so it is taken to be the largest. */
  private double fanOut(Link link, Variable bound) {
    return isRecursive(link)
        ? Integer.MAX_VALUE
        : CostModel.fanOut(link.atom(), Set.of(bound), statistics);
  }

  /** Empty unless the body is a recursive chain and tests that cannot fail. */
  private List<Link> chainOf(Rule rule) {
    List<Term> ends = rule.head().arguments();
    if (ends.size() != 2
        || !(ends.get(0) instanceof Variable start)
        || !(ends.get(1) instanceof Variable end)
        || Atoms.in(rule.body(), predicates).isEmpty()) {
      return List.of();
    }
    List<Atom> atoms = new ArrayList<>();
    for (Literal literal : rule.body()) {
      if (literal instanceof Atom atom) {
        atoms.add(atom);
      } else if (!(literal instanceof Literal.Test && Effects.isPure(literal))) {
        return List.of();
      }
    }
    List<Link> chain = new ArrayList<>();
    Variable from = start;
    while (!atoms.isEmpty()) {
      Link link = takeLink(atoms, from, end);
      if (link == null) {
        return List.of();
      }
      chain.add(link);
      from = link.to();
    }
    return chain;
  }

  /** Removes the only atom that has {@code from}, which must lead on by one variable. */
  private static @Nullable Link takeLink(List<Atom> atoms, Variable from, Variable end) {
    for (int i = 0; i < atoms.size(); i++) {
      if (atoms.get(i).arguments().contains(from)) {
        Atom atom = atoms.remove(i);
        Set<Variable> later = Variables.ofBody(atoms);
        later.add(end);
        later.retainAll(Variables.of(atom));
        boolean leadsOn =
            later.size() == 1 && !later.contains(from) && later.contains(end) == atoms.isEmpty();
        return leadsOn ? new Link(atom, from, later.iterator().next()) : null;
      }
    }
    return null;
  }
}
