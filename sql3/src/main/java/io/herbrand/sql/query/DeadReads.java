package io.herbrand.sql.query;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.ir.Variables;
import io.herbrand.sql.order.Slice;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts what is read under a false condition or LIMIT 0 from its reader, so that it is never linked.
 * Tools probe every table that way, and must not start a fixpoint or a search. An empty predicate
 * takes the place of each read, which leaves the variables bound.
 */
final class DeadReads {
  private DeadReads() {}

  static Rule cut(Rule rule) {
    return rule.with(rule.head(), cut(rule.body(), false));
  }

  static Transform cut(Transform transform) {
    if (transform.operator() instanceof Slice slice && slice.limit() == 0) {
      Predicate input = nothingLike(transform.inputs().get(0));
      return new Transform(transform.output(), List.of(input), slice);
    }
    return transform;
  }

  private static List<Literal> cut(List<Literal> body, boolean withinDead) {
    for (Literal literal : body) {
      // A parameter that is all of a condition decides what is linked, so no placeholder will do.
      if ((literal instanceof Literal.Test || literal instanceof Literal.Equal)
          && Variables.terms(literal).stream().allMatch(Term.Constant.class::isInstance)) {
        Variables.terms(literal).forEach(Parameters::requireValues);
      }
    }
    boolean dead = withinDead || Effects.isPlainlyFalse(body);
    List<Literal> result = new ArrayList<>(body.size());
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested) {
        result.add(nested.withBody(cut(nested.body(), dead)));
      } else if (dead && literal instanceof Literal.Atom atom) {
        result.add(new Literal.Atom(nothingLike(atom.predicate()), atom.arguments()));
      } else {
        result.add(literal);
      }
    }
    return result;
  }

  private static Predicate nothingLike(Predicate predicate) {
    return new Predicate("#nothing", predicate.arity(), predicate.semantics());
  }
}
