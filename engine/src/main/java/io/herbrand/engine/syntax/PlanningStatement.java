package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A sentence of the planning language K as it was written. */
public sealed interface PlanningStatement {
  /**
   * {@code go(X) requires town(X) costs C where toll(X,C).}
   *
   * @param cost null for a fluent, and for an action that declares none
   */
  record Declaration(
      boolean isAction,
      Condition.Atom atom,
      List<Condition> requires,
      @Nullable WrittenTerm cost,
      List<Condition> where)
      implements PlanningStatement {}

  /**
   * {@code caused f if condition after past.}, or a shorthand for it.
   *
   * @param initial whether it holds only in the first state
   * @param head null for {@code false}
   */
  record Causation(
      Form form,
      boolean initial,
      Condition.@Nullable Atom head,
      List<Condition> condition,
      List<Condition> past,
      Location location)
      implements PlanningStatement {}

  /** The word that begins a causation rule. */
  enum Form {
    CAUSED,
    INERTIAL,
    DEFAULT,
    TOTAL
  }

  /** {@code executable a if condition.}, or {@code nonexecutable} if it is not {@code allowed}. */
  record Executability(boolean allowed, Condition.Atom action, List<Condition> condition)
      implements PlanningStatement {}

  /** {@code goal: literals ? (length)}. */
  record Goal(List<Condition> literals, OptionalInt length, Location location)
      implements PlanningStatement {}

  /** {@code noConcurrency.} and {@code securePlan.} */
  enum Flag implements PlanningStatement {
    NO_CONCURRENCY,
    SECURE_PLAN
  }
}
