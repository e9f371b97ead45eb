package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a semi-join with the rule's own component into a join with a set, so that semi-naive
 * evaluation sees the recursive atom and a bag still counts the row once:
 *
 * <pre>
 * p(X) :- q(X), exists {p(Y), e(Y,X)}.
 *   =>  p(X) :- q(X), w(X).   w(X) :- q(X), p(Y), e(Y,X).
 * </pre>
 */
final class LiftRecursiveExists {
  private LiftRecursiveExists() {}

  static Program apply(Program program, FreshNames names) {
    List<Rule> rules = new ArrayList<>();
    for (Component component : DependencyGraph.of(program).components()) {
      for (Rule rule : component.rules()) {
        lift(rule, component, names, rules);
      }
    }
    return program.withRules(rules);
  }

  private static void lift(Rule rule, Component component, FreshNames names, List<Rule> into) {
    List<Literal> kept = new ArrayList<>();
    List<Literal.Exists> recursive = new ArrayList<>();
    for (Literal literal : rule.body()) {
      if (literal instanceof Literal.Exists exists
          && !Atoms.in(exists.body(), component.predicates()).isEmpty()) {
        recursive.add(exists);
      } else {
        kept.add(literal);
      }
    }
    if (!recursive.isEmpty() && !Effects.isDeterministic(kept)) {
      // The rule and its witnesses must see the same draws.
      List<Term> row = List.copyOf(Variables.ofBody(kept));
      Atom drawn = new Atom(names.bag(rule.head().predicate(), "drawn", row.size()), row);
      into.add(rule.with(drawn, kept));
      kept = List.of(drawn);
    }
    List<Literal> body = new ArrayList<>(kept);
    for (Literal.Exists exists : recursive) {
      List<Term> inputs = List.copyOf(exists.inputs());
      Atom witness = new Atom(names.set(rule.head().predicate(), "exists", inputs.size()), inputs);
      List<Literal> witnessBody = new ArrayList<>(inputs.isEmpty() ? List.of() : kept);
      witnessBody.addAll(exists.body());
      lift(rule.with(witness, witnessBody), component, names, into);
      body.add(witness);
    }
    into.add(rule.withBody(body));
  }
}
