package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a transitive closure that joins itself as a linear recursion. If the only recursive rule
 * of a set is a composition, such as {@code p(X,Y) :- p(X,Z), p(Z,Y)}, then {@code p} holds the
 * chains of its base rows. Composition is associative, so adding one base row at a time gives the
 * same chains, at the cost of a graph search for each source instead of a matrix product.
 *
 * <p>In a composition each column of the head comes from the same column of both recursive atoms,
 * or of one of them while nothing else looks at it. The rest of the body then only relates the end
 * of one row to the start of the next.
 */
final class Linearize {
  private Linearize() {}

  static Program apply(Program program, FreshNames names) {
    List<Rule> rules = new ArrayList<>();
    for (Component component : DependencyGraph.of(program).components()) {
      List<Rule> exits = new ArrayList<>();
      List<Rule> recursive = new ArrayList<>();
      for (Rule rule : component.rules()) {
        (component.recursiveAtoms(rule).isEmpty() ? exits : recursive).add(rule);
      }
      Atom step = recursive.size() == 1 ? stepOf(recursive.get(0), component) : null;
      if (step == null) {
        rules.addAll(component.rules());
      } else {
        rules.addAll(linear(exits, recursive.get(0), step, names));
      }
    }
    return program.withRules(rules);
  }

  private static List<Rule> linear(List<Rule> exits, Rule squaring, Atom step, FreshNames names) {
    Predicate closure = step.predicate();
    // As a bag, a mere copy of a table is left to be inlined.
    Predicate base =
        exits.size() == 1 && Inline.isProjection(exits.get(0))
            ? names.bag(closure, "base", closure.arity())
            : names.set(closure, "base", closure.arity());
    List<Rule> rules = new ArrayList<>();
    for (Rule exit : exits) {
      rules.add(exit.with(exit.head().withPredicate(base), exit.body()));
    }
    Atom head = squaring.head();
    rules.add(squaring.with(head, List.of(head.withPredicate(base))));
    List<Literal> body = new ArrayList<>(squaring.body());
    body.set(body.indexOf(step), step.withPredicate(base));
    rules.add(squaring.with(head, body));
    return rules;
  }

  /** If the rule is a composition, the recursive atom that gives the head fewer columns. */
  private static @Nullable Atom stepOf(Rule rule, Component component) {
    List<Atom> atoms = component.recursiveAtoms(rule);
    List<Term> head = rule.head().arguments();
    if (!rule.head().predicate().isSet()
        || atoms.size() != 2
        || !DuplicateAnalysis.areDistinctVariables(head)
        || !rule.body().stream().allMatch(Effects::isPure)) {
      return null;
    }
    List<Variable> occurrences = Variables.occurrences(rule.body());
    int surplusOfFirst = 0;
    for (int column = 0; column < head.size(); column++) {
      Term term = head.get(column);
      boolean inFirst = term.equals(atoms.get(0).arguments().get(column));
      boolean inSecond = term.equals(atoms.get(1).arguments().get(column));
      if (inFirst != inSecond && Collections.frequency(occurrences, term) == 1) {
        // The leading column breaks a tie, so that the order of the body does not.
        surplusOfFirst += (inFirst ? 1 : -1) * (column == 0 ? 3 : 2);
      } else if (!inFirst || !inSecond) {
        return null;
      }
    }
    return atoms.get(surplusOfFirst >= 0 ? 1 : 0);
  }
}
