package io.herbrand.sql.lower;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A pass over the lowered rules that makes a DISTINCT in the step of a UNION ALL recursion remove
 * duplicates within each round only. All predicates of such a recursion get one more column, which
 * counts the rounds.
 *
 * <pre>
 * d(Y) :- t(X), e(X,Y).   becomes   d'(Y,R) :- t'(X,R), e(X,Y).
 * t(Y) :- d(Y).                     t'(Y,R+1) :- d'(Y,R).          t(Y) :- t'(Y,R).
 * </pre>
 */
record RoundCounter(RuleSet rules, Set<Predicate> ctes) {
  Program apply(Program program) {
    // What a recursion reaches only through a domain is computed for each outer row on its own.
    List<Rule> direct =
        program.rules().stream().filter(rule -> !rules.isDomain(rule.head().predicate())).toList();
    List<Rule> result = new ArrayList<>(program.rules());
    for (Component component : DependencyGraph.of(program.withRules(direct)).components()) {
      if (component.isRecursive() && needsRounds(component)) {
        result.removeIf(rule -> component.predicates().contains(rule.head().predicate()));
        result.addAll(counted(component));
      }
    }
    return program.withRules(result);
  }

  /** Whether it has sets, and none of them is a UNION with a start of its own. */
  private static boolean needsRounds(Component component) {
    return component.predicates().stream().anyMatch(Predicate::isSet)
        && startsOf(component).stream().noneMatch(Predicate::isSet);
  }

  private static Set<Predicate> startsOf(Component component) {
    Set<Predicate> starts = new HashSet<>();
    for (Rule rule : component.rules()) {
      if (component.recursiveAtoms(rule).isEmpty()) {
        starts.add(rule.head().predicate());
      }
    }
    return starts;
  }

  private List<Rule> counted(Component component) {
    Set<Predicate> advancing = startsOf(component);
    advancing.retainAll(ctes);
    if (advancing.isEmpty()) {
      return component.rules();
    }
    Variable round = rules.variable("round");
    List<Rule> result = new ArrayList<>();
    Map<Predicate, Predicate> counted = new HashMap<>();
    for (Predicate predicate : component.predicates()) {
      Predicate wider =
          rules.helper(predicate.name(), predicate.arity() + 1, predicate.semantics());
      counted.put(predicate, wider);
      Atom head = new Atom(predicate, rules.variables(predicate.arity()));
      result.add(component.rules().get(0).with(head, List.of(inRound(head, round, counted))));
    }
    for (Rule rule : component.rules()) {
      List<Atom> recursive = component.recursiveAtoms(rule);
      if (recursive.isEmpty()) {
        result.add(rule.with(inRound(rule.head(), Terms.integer(0), counted), rule.body()));
        continue;
      }
      int position = rule.body().indexOf(recursive.get(0));
      if (recursive.size() > 1 || position < 0) {
        throw refusal(rule);
      }
      List<Literal> body = new ArrayList<>(rule.body());
      body.set(position, inRound(recursive.get(0), round, counted));
      Term next =
          advancing.contains(rule.head().predicate())
              ? Term.call(Builtin.ADD, round, Terms.integer(1))
              : round;
      result.add(rule.with(inRound(rule.head(), next, counted), body));
    }
    return result;
  }

  private static Atom inRound(Atom atom, Term round, Map<Predicate, Predicate> counted) {
    return new Atom(
        Objects.requireNonNull(counted.get(atom.predicate())),
        RuleBody.concat(atom.arguments(), List.of(round)));
  }

  /** Only a step that joins one row of the recursion belongs to a round. */
  private static HerbrandException refusal(Rule rule) {
    return StatementText.notSupported(
            "DISTINCT in a UNION ALL recursion that reads itself twice or in a subquery")
        .withHint("join the branches by UNION, which removes all duplicates")
        .at(rule.location());
  }
}
