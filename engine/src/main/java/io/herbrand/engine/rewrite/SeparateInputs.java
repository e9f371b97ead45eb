package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves given rows to bag predicates of their own, with {@code p(X) :- p@given(X)}. Where
 * duplicates do not count and {@code p} has no other rule, bodies read the given rows directly, so
 * that a table is not copied just to be a set.
 */
final class SeparateInputs {
  private final Map<Predicate, Predicate> readDirectly = new HashMap<>();

  private SeparateInputs() {}

  /** Notes in {@code separated} under which predicate the rules read the rows of each input. */
  static Program apply(
      Program program,
      Set<Predicate> inputs,
      Map<Predicate, Predicate> separated,
      FreshNames names) {
    SeparateInputs pass = new SeparateInputs();
    Set<Predicate> derived = program.rulesByHead().keySet();
    List<Rule> rules = new ArrayList<>();
    List<Predicate> inOrder = new ArrayList<>(inputs);
    // Comparator.comparing would generate a class at each start.
    inOrder.sort((first, second) -> first.name().compareTo(second.name()));
    for (Predicate predicate : inOrder) {
      Predicate given = predicate;
      if (predicate.isSet() || derived.contains(predicate)) {
        given = names.bag(predicate, "given", predicate.arity());
        List<Term> row = names.variables(predicate.arity());
        rules.add(new Rule(new Atom(predicate, row), List.of(new Atom(given, row)), null));
      }
      if (!derived.contains(predicate)) {
        pass.readDirectly.put(predicate, given);
      }
      separated.put(predicate, given);
    }
    for (Rule rule : program.rules()) {
      rules.add(rule.withBody(pass.body(rule.body(), !rule.head().predicate().isSet())));
    }
    return program.withRules(rules);
  }

  private List<Literal> body(List<Literal> body, boolean duplicatesCount) {
    List<Literal> result = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Atom atom && !duplicatesCount) {
        result.add(
            atom.withPredicate(readDirectly.getOrDefault(atom.predicate(), atom.predicate())));
      } else if (literal instanceof Literal.Nested nested) {
        boolean countInside = DuplicateAnalysis.countIn(nested, duplicatesCount);
        result.add(nested.withBody(body(nested.body(), countInside)));
      } else {
        result.add(literal);
      }
    }
    return result;
  }
}
