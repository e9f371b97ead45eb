package io.herbrand.engine.solve.sat;

/**
 * A constraint of the SAT solver that is not kept as clauses, and gives reasons only when asked.
 */
public interface Propagator {
  /** A watched literal has become true. It must not assign anything. */
  default void assigned(int tag) {}

  /** Takes back {@link #assigned}. Literals are taken back in reverse order. */
  default void unassigned(int tag) {}

  /**
   * Draws consequences with {@link SatSolver#imply}, and returns false as soon as that does. When
   * it is called, no clause is unit and every watch has been reported.
   */
  boolean propagate();

  /**
   * Appends the rest of the clause that made it imply a literal with this cause: literals that were
   * false by then.
   */
  void explain(int cause, IntList clause);
}
