package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.diagnostic.Location;
import java.util.ArrayList;
import java.util.List;

/** Builds the rules that lowering adds to copy a predicate column by column. */
final class ColumnRules {
  private ColumnRules() {}

  /** The atom with a variable of its own in each column. */
  static Literal.Atom atom(Predicate predicate) {
    List<Term> variables = new ArrayList<>();
    for (int i = 1; i <= predicate.arity(); i++) {
      variables.add(new Term.Variable("C" + i));
    }
    return new Literal.Atom(predicate, variables);
  }

  /** Derives a row of {@code target}, with these values, from each row of {@code source}. */
  static Rule copy(Literal.Atom source, Predicate target, List<Term> values, Location location) {
    return new Rule(new Literal.Atom(target, values), List.of(source), location);
  }
}
