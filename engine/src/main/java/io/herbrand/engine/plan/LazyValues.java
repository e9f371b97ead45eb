package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Substitution;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Moves computed values into the terms that read them, for a cautious plan. A CASE can then guard a
 * value that a subquery or a view has named.
 *
 * <pre>
 * Q = X / Y, R = #case(Y != 0, Q, NULL)   becomes   R = #case(Y != 0, X / Y, NULL)
 * </pre>
 */
final class LazyValues {
  /** Values that read each other twice would grow exponentially. */
  private static final int MAX_TERM_SIZE = 100;

  private LazyValues() {}

  static JoinQuery apply(JoinQuery query, List<Variable> inputs) {
    Set<Variable> fixed = new HashSet<>(inputs);
    if (query.delta() != null) {
      fixed.addAll(Variables.of(query.delta()));
    }
    for (Literal literal : query.body()) {
      if (!(literal instanceof Literal.Equal || literal instanceof Literal.Test)
          || !Effects.isDeterministic(literal)) {
        fixed.addAll(Variables.of(literal));
      }
    }
    Map<Variable, Term> values = new HashMap<>();
    Substitution substitution = new Substitution(values);
    List<Literal> body = new ArrayList<>();
    for (Literal written : query.body()) {
      Literal literal = substitution.apply(written);
      if (!(literal instanceof Literal.Equal equal
          && (define(equal.left(), equal.right(), fixed, values)
              || define(equal.right(), equal.left(), fixed, values)))) {
        body.add(literal);
      }
      // A variable that is read before it gets its value stays.
      fixed.addAll(Variables.of(literal));
    }
    return new JoinQuery(
        query.delta(),
        body,
        substitution.applyToTerms(query.output()),
        query.duplicatesCount(),
        query.mayPack());
  }

  private static boolean define(
      Term name, Term value, Set<Variable> fixed, Map<Variable, Term> values) {
    boolean defines =
        name instanceof Variable variable
            && value instanceof Term.Call
            && !fixed.contains(variable)
            && !Variables.of(value).contains(variable)
            && Term.sizeOf(value) <= MAX_TERM_SIZE;
    if (defines) {
      values.put((Variable) name, value);
    }
    return defines;
  }
}
