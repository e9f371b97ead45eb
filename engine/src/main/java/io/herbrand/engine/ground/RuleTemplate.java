package io.herbrand.engine.ground;

import io.herbrand.engine.ir.AggregateGuards;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the grounder leaves of a body for the solver: its literals over guessed predicates. Each row
 * of {@code instances} makes them ground, and all other literals hold for it.
 *
 * @param instances null if the literals are ground as they are. Its arguments are variables.
 */
record RuleTemplate(
    @Nullable Atom instances,
    List<Atom> positive,
    List<Atom> negative,
    List<Inner> absences,
    List<Bounded> aggregates) {

  /** A nested body. The first columns of its instances are the inputs. */
  record Inner(List<Variable> inputs, RuleTemplate template) {}

  /**
   * An aggregate within guards. The terms of its tuple and its bounds are variables or constants.
   */
  record Bounded(Inner set, List<Term> tuple, AggregateGuards guards, List<Term> bounds) {}
}
