package io.herbrand.engine.compile;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts what is read under a false condition from its reader, so that it is never linked or fetched.
 * Tools probe every table that way, and must not start a fixpoint or a search. An empty predicate
 * takes the place of each read, which leaves the variables bound.
 */
public final class DeadReads {
  private DeadReads() {}

  public static Rule cut(Rule rule) {
    return rule.withBody(cut(rule.body(), false));
  }

  private static List<Literal> cut(List<Literal> body, boolean withinDead) {
    for (Literal literal : body) {
      // A parameter that is all of a condition decides what is linked, so no placeholder will do.
      if (literal instanceof Literal.Test test && test.condition() instanceof Term.Constant flag) {
        Parameters.requireValue(flag.value());
      }
    }
    boolean dead = withinDead || Effects.isPlainlyFalse(body);
    List<Literal> result = new ArrayList<>(body.size());
    for (Literal literal : body) {
      if (literal instanceof Literal.Nested nested) {
        result.add(nested.withBody(cut(nested.body(), dead)));
      } else if (dead && literal instanceof Literal.Atom atom) {
        result.add(atom.withPredicate(nothingLike(atom.predicate())));
      } else {
        result.add(literal);
      }
    }
    return result;
  }

  /** A predicate of the same shape that has no rows. */
  public static Predicate nothingLike(Predicate predicate) {
    return new Predicate("#nothing", predicate.arity(), predicate.semantics());
  }
}
