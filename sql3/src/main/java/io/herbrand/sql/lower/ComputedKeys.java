package io.herbrand.sql.lower;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Literal.Equal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Substitution;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A pass over the lowered rules that stores a computed join key beside the rows that it is computed
 * from, where an index can find it. Without that, an equality between computed values could only
 * filter a cross product.
 *
 * <pre>
 * a(X), b(Y), X + 1 = Y * 2   becomes   a(X), keyed(Y, K), X + 1 = K   keyed(Y, Y * 2) :- b(Y).
 * </pre>
 */
final class ComputedKeys {
  /** Definitions that use each other twice would grow exponentially when they are expanded. */
  private static final int MAX_TERM_SIZE = 100;

  private final RuleSet rules;
  private final DependencyGraph graph;
  private final List<Rule> result = new ArrayList<>();

  private ComputedKeys(RuleSet rules, Program program) {
    this.rules = rules;
    this.graph = DependencyGraph.of(program);
  }

  /** The rules of a query bind each variable before they use it, which this relies on. */
  static Program apply(Program program, RuleSet rules) {
    ComputedKeys keys = new ComputedKeys(rules, program);
    for (Rule rule : program.rules()) {
      keys.result.add(rule.with(rule.head(), keys.rewrite(rule.body(), List.of(), rule)));
    }
    return program.withRules(keys.result);
  }

  private List<Literal> rewrite(List<Literal> original, List<Variable> inputs, Rule rule) {
    List<Literal> body = new ArrayList<>();
    Set<Variable> seen = new HashSet<>(inputs);
    Map<Variable, Term> definitions = new HashMap<>();
    List<Literal> conditions = new ArrayList<>();
    for (Literal literal : original) {
      Substitution expansion = new Substitution(definitions);
      if (literal instanceof Equal equal
          && equal.left() instanceof Variable defined
          && !seen.contains(defined)) {
        Term value = expansion.apply(equal.right());
        if (Term.sizeOf(value) <= MAX_TERM_SIZE && Effects.isDeterministic(equal)) {
          definitions.put(defined, value);
        }
      } else if (literal instanceof Equal || literal instanceof Literal.Test) {
        conditions.add(expansion.apply(literal));
      }
      seen.addAll(Variables.of(literal));
      body.add(
          literal instanceof Literal.Nested nested
              ? nested.withBody(rewrite(nested.body(), nested.inputs(), rule))
              : literal);
    }
    for (int i = original.size() - 1; i >= 0; i--) {
      if (body.get(i) instanceof Atom atom && !isGrowing(atom, rule)) {
        Optional<Equal> join = computedJoin(atom, conditions, original, rule);
        if (join.isPresent()) {
          Variable key = rules.variable("key");
          body.set(i, keyed(atom, join.get().left(), key, conditions, rule));
          body.add(new Equal(key, join.get().right()));
          conditions.removeIf(
              condition -> condition.equals(join.get()) || condition.equals(flipped(join.get())));
        }
      }
    }
    return body;
  }

  /**
   * An equality whose left side the atom computes, unless a plain column joins the atom already.
   */
  private Optional<Equal> computedJoin(
      Atom atom, List<Literal> conditions, List<Literal> body, Rule rule) {
    Polling.check();
    Set<Variable> own = Variables.of(atom);
    Optional<Equal> found = Optional.empty();
    for (Literal condition : conditions) {
      if (!(condition instanceof Equal written) || !Effects.isDeterministic(written)) {
        continue;
      }
      for (Equal equal : List.of(written, flipped(written))) {
        Set<Variable> left = Variables.of(equal.left());
        Set<Variable> right = Variables.of(equal.right());
        if (left.isEmpty()
            || right.isEmpty()
            || !own.containsAll(left)
            || !Collections.disjoint(own, right)) {
          continue;
        }
        if (equal.left() instanceof Variable) {
          return Optional.empty();
        }
        if (found.isEmpty() && !canBeLookedUp(equal.right(), body, rule)) {
          found = Optional.of(equal);
        }
      }
    }
    return found;
  }

  /** Whether the term is a plain column, which the planner can probe with the other side. */
  private boolean canBeLookedUp(Term term, List<Literal> body, Rule rule) {
    return body.stream()
        .anyMatch(
            literal ->
                literal instanceof Atom atom
                    && atom.arguments().contains(term)
                    && !isGrowing(atom, rule));
  }

  private boolean isGrowing(Atom atom, Rule rule) {
    Component component = graph.componentOf(rule.head().predicate());
    return component != null && component.predicates().contains(atom.predicate());
  }

  /** The atom's own conditions go along, as they may be what keeps the key from failing. */
  private Atom keyed(Atom atom, Term computed, Variable key, List<Literal> conditions, Rule rule) {
    Set<Variable> own = Variables.of(atom);
    List<Literal> body = new ArrayList<>(List.of(atom));
    for (Literal condition : conditions) {
      if (own.containsAll(Variables.of(condition)) && Effects.isDeterministic(condition)) {
        body.add(condition);
      }
    }
    body.add(new Equal(key, computed));
    Predicate keyed = rules.helper("keyed", atom.arguments().size() + 1, Semantics.BAG);
    Atom head = new Atom(keyed, RuleBody.concat(atom.arguments(), List.of(key)));
    result.add(rule.with(head, body));
    return head;
  }

  private static Equal flipped(Equal equal) {
    return new Equal(equal.right(), equal.left());
  }
}
