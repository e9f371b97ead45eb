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
  /** A statement under {@code always:} or {@code initially:}. */
  public sealed interface Law {
    void accept(LawVisitor visitor);
  }

  /** What is done with each kind of law. */
  public interface LawVisitor {
    void causation(Causation law);

    void executability(Executability law);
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
   * {@code caused f if condition after past.}, or a shorthand for it.
   *
   * @param initial whether it holds only in the first state
   * @param head null for {@code false}
   */
  public record Causation(
      Form form,
      boolean initial,
      Condition.@Nullable Atom head,
      List<Condition> condition,
      List<Condition> past,
      Location location)
      implements Law {
    @Override
    public void accept(LawVisitor visitor) {
      visitor.causation(this);
    }
  }

  /** The word that begins a causation rule. */
  public enum Form {
    CAUSED,
    INERTIAL,
    DEFAULT,
    TOTAL
  }

  /** {@code executable a if condition.}, or {@code nonexecutable} if it is not {@code allowed}. */
  public record Executability(boolean allowed, Condition.Atom action, List<Condition> condition)
      implements Law {
    @Override
    public void accept(LawVisitor visitor) {
      visitor.executability(this);
    }
  }

  /** {@code goal: literals ? (length)}. */
  public record Goal(List<Condition> literals, OptionalInt length, Location location) {}
}
