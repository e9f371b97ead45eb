package io.herbrand.engine.solve;

/**
 * What a solver has done so far. The searches within stability checks are not counted.
 *
 * @param unfoundedSets those found by source pointers
 * @param stabilityChecks checks of a component with a head cycle for minimality
 */
public record SolverStatistics(
    long variables,
    long choices,
    long conflicts,
    long restarts,
    long unfoundedSets,
    long stabilityChecks) {}
