package io.herbrand.engine.solve;

/**
 * Switches for the solver's techniques. Each has an effect.
 *
 * @param heuristics whether conflicts steer the order of choices
 * @param modelChecker whether to check minimality. Without it, a program with head cycles may also
 *     yield models that are not answer sets.
 * @param partialChecks whether to check a component as soon as it is decided, and not only once all
 *     atoms are
 * @param nativeAggregates whether a count or a sum gets a propagator, and not plain clauses
 */
public record SolverOptions(
    boolean heuristics, boolean modelChecker, boolean partialChecks, boolean nativeAggregates) {
  /** With native aggregates. */
  public SolverOptions(boolean heuristics, boolean modelChecker, boolean partialChecks) {
    this(heuristics, modelChecker, partialChecks, true);
  }

  public SolverOptions withoutNativeAggregates() {
    return new SolverOptions(heuristics, modelChecker, partialChecks, false);
  }

  public static SolverOptions defaults() {
    return new SolverOptions(true, true, true);
  }
}
