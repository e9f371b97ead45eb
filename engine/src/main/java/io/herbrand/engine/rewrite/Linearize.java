package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.Duplicates;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a closure by squaring linear. If the only recursive rule of a set is {@code p(X,Y) :-
 * p(X,Z), p(Z,Y)}, perhaps with tests on {@code Z} alone, then {@code p} holds the chains of its
 * base rows. Composition is associative, so adding one base row at a time gives the same chains, at
 * the cost of a graph search for each source instead of a matrix product.
 */
final class Linearize {
  private Linearize() {}

  static Program apply(Program program, Names names) {
    List<Rule> rules = new ArrayList<>();
    for (Component component : DependencyGraph.of(program).components()) {
      List<Rule> recursive = new ArrayList<>(component.rules());
      recursive.removeIf(rule -> component.recursiveAtoms(rule).isEmpty());
      Atom second = recursive.size() == 1 ? secondOfComposition(recursive.get(0)) : null;
      if (second == null) {
        rules.addAll(component.rules());
        continue;
      }
      Rule squaring = recursive.get(0);
      Predicate base = names.set(second.predicate(), "base", 2);
      for (Rule rule : component.rules()) {
        if (!rule.equals(squaring)) {
          rules.add(rule.with(new Atom(base, rule.head().arguments()), rule.body()));
        }
      }
      Atom head = squaring.head();
      rules.add(squaring.with(head, List.of(new Atom(base, head.arguments()))));
      List<Literal> body = new ArrayList<>(squaring.body());
      body.set(body.indexOf(second), new Atom(base, second.arguments()));
      rules.add(squaring.with(head, body));
    }
    return program.withRules(rules);
  }

  /** The atom {@code p(Z,Y)} if the rule has the shape above. */
  private static @Nullable Atom secondOfComposition(Rule rule) {
    Predicate predicate = rule.head().predicate();
    Set<Variable> ends = Duplicates.plainVariables(rule.head().arguments());
    Set<Variable> middle = Variables.ofBody(rule.body());
    middle.removeAll(ends);
    if (!predicate.isSet() || predicate.arity() != 2 || ends.size() != 2 || middle.size() != 1) {
      return null;
    }
    Variable link = middle.iterator().next();
    Atom first = new Atom(predicate, List.of(rule.head().arguments().get(0), link));
    Atom second = new Atom(predicate, List.of(link, rule.head().arguments().get(1)));
    List<Literal> rest = new ArrayList<>(rule.body());
    if (!rest.remove(first) || !rest.remove(second)) {
      return null;
    }
    for (Literal literal : rest) {
      if (!(literal instanceof Literal.Test)
          || !Effects.isPure(literal)
          || !middle.containsAll(Variables.of(literal))) {
        return null;
      }
    }
    return second;
  }
}
