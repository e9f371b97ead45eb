package io.herbrand.engine.compile;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Finds the few values that a term of a rewritten rule can have, without evaluating anything. */
final class KnownValues {
  private final Map<Predicate, List<Rule>> rulesByHead;

  KnownValues(Program program) {
    this.rulesByHead = program.rulesByHead();
  }

  /** A constant, or the facts that bind a variable, as those of an IN list do. Else none. */
  List<Value> of(Term term, List<Literal> body) {
    if (term instanceof Term.Constant constant) {
      return List.of(constant.value());
    }
    for (Literal literal : body) {
      if (literal instanceof Atom atom && atom.arguments().contains(term)) {
        List<Value> values = constantsIn(atom.predicate(), atom.arguments().indexOf(term));
        if (!values.isEmpty()) {
          return values;
        }
      }
    }
    return List.of();
  }

  /** The values of a column that every rule of the predicate fills with a constant. Else none. */
  private List<Value> constantsIn(Predicate predicate, int column) {
    List<Value> values = new ArrayList<>();
    for (Rule rule : rulesByHead.getOrDefault(predicate, List.of())) {
      if (!(rule.head().arguments().get(column) instanceof Term.Constant constant)) {
        return List.of();
      }
      values.add(constant.value());
    }
    return values;
  }
}
