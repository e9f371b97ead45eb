package io.herbrand.engine.rewrite;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Moves the facts of a predicate that has many, and rules too, to a predicate of their own. Magic
 * sets would otherwise guard each fact, and every round of a recursion would try them all.
 */
final class SeparateFacts {
  private static final int MAX_KEPT_FACTS = 16;

  private SeparateFacts() {}

  static Program apply(Program program, FreshNames names) {
    Map<Predicate, Predicate> holders = new HashMap<>();
    List<Rule> readers = new ArrayList<>();
    for (Map.Entry<Predicate, List<Rule>> definition : program.rulesByHead().entrySet()) {
      Predicate predicate = definition.getKey();
      List<Rule> facts = new ArrayList<>(definition.getValue());
      facts.removeIf(rule -> !rule.body().isEmpty());
      if (facts.size() > MAX_KEPT_FACTS && facts.size() < definition.getValue().size()) {
        // A bag, so that the reader alone decides what becomes of duplicates.
        Predicate holder = names.bag(predicate, "facts", predicate.arity());
        List<Term> row = names.variables(predicate.arity());
        holders.put(predicate, holder);
        readers.add(facts.get(0).with(new Atom(predicate, row), List.of(new Atom(holder, row))));
      }
    }
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      Predicate holder = rule.body().isEmpty() ? holders.get(rule.head().predicate()) : null;
      rules.add(holder == null ? rule : rule.with(rule.head().withPredicate(holder), List.of()));
    }
    rules.addAll(readers);
    return program.withRules(rules);
  }
}
