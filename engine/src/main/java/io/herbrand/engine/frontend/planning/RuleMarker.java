package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.storage.diagnostic.Location;
import java.util.List;

/**
 * Atoms without arguments that tell the ground rules of a planning step apart. They are guessed, so
 * the grounder keeps them, and takes no fluent for certain.
 */
enum RuleMarker {
  /** In the body of a rule for the first state. */
  FIRST,
  /** In the body of a rule for the other states. */
  LATER,
  /** In the body of a rule for all states. */
  ALWAYS,
  /** In a head, beside an atom that the rule makes possible and does not cause. */
  OPEN,
  /** The head of the goal's rule. */
  GOAL;

  Atom at(Location location) {
    return new Atom(predicate().name(), List.of(), location);
  }

  Predicate predicate() {
    return Predicate.set(StepRole.SIGN + name(), 0);
  }
}
