package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.syntax.Condition.Atom;

/** The predicates that stand for a fluent or an action, such as {@code on@BEFORE}. */
enum StepRole {
  /** The instances that the declarations allow. */
  LEGAL,
  /** A fluent literal in the state that is being caused. */
  NOW,
  /** A fluent literal in the state before it. */
  BEFORE,
  /** An action between the two. */
  DONE,
  EXECUTABLE,
  /** An action, followed by the number of a step and its cost there. */
  COST;

  /** In every name of the translation, and in none of the user's. Messages stop before it. */
  static final String SIGN = "@";

  Atom of(Atom atom) {
    String name = this == LEGAL ? atom.unsigned() : atom.predicate();
    return new Atom(name + SIGN + name(), atom.arguments(), atom.location());
  }

  Predicate predicateOf(Atom atom) {
    return Predicate.set(of(atom).predicate(), atom.arguments().size() + (this == COST ? 2 : 0));
  }
}
