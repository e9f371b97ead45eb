package io.herbrand.engine.syntax;

import io.herbrand.storage.diagnostic.Location;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A program in the planning language K as it was written, with its statements sorted by kind.
 *
 * @param concurrent false if it says {@code noConcurrency.}
 * @param secure whether it says {@code securePlan.}
 */
public record PlanningProgram(
    List<Declaration> declarations,
    List<Law> laws,
    List<Goal> goals,
    boolean concurrent,
    boolean secure) {
  /** The goal that counts, which is the last. There must be one. */
  public Goal goal() {
    return goals.get(goals.size() - 1);
  }

  public boolean hasCosts() {
    return declarations.stream().anyMatch(declaration -> declaration.cost() != null);
  }

  /**
   * {@code go(X) requires town(X) costs C where toll(X,C).}
   *
   * @param cost null for a fluent, and for an action that declares none
   */
  public record Declaration(
      boolean isAction,
      Condition.Atom atom,
      List<Condition> requires,
      @Nullable WrittenTerm cost,
      List<Condition> where) {}

  /**
   * A statement under {@code always:} or {@code initially:}, such as {@code caused f if condition
   * after past.}
   *
   * @param initial whether it holds only in the first state
   * @param head a fluent, or null for {@code false}; in a law of executability, an action
   */
  public record Law(
      Form form,
      boolean initial,
      Condition.@Nullable Atom head,
      List<Condition> condition,
      List<Condition> past,
      Location location) {}

  /** The word that begins a law. */
  public enum Form {
    CAUSED,
    INERTIAL,
    DEFAULT,
    TOTAL,
    EXECUTABLE,
    NONEXECUTABLE
  }

  /** {@code goal: literals ? (length)}. */
  public record Goal(List<Condition> literals, OptionalInt length, Location location) {}
}
