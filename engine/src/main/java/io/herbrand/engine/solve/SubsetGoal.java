package io.herbrand.engine.solve;

/** Which of the subsets of some atoms that answer sets make true are wanted. */
public enum SubsetGoal {
  ALL,
  /** Those of which no proper subset is one of them. */
  MINIMAL,
  /** Those with exactly one atom. */
  SINGLETONS
}
