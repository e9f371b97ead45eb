package io.herbrand.engine.eval;

/** The optimisations that can be switched off. None changes an answer. */
public enum Technique {
  MAGIC_SETS,
  PROJECTION_PUSHING,
  /** Without it, a recursion under a MIN or MAX derives all values, which may never end. */
  EXTREMA_PUSHING,
  /** Without it, atoms are joined in the order in which they are written. */
  BODY_REORDERING,
  /** Without them, each row is compared with all rows of the atom that it joins. */
  ON_DEMAND_INDEXES,
  /** Without it, a part of a body that only has to have a solution gives all of them. */
  BACKJUMPING,
  /** Without it, the solver gets counts and sums over guessed atoms as plain clauses. */
  NATIVE_AGGREGATES,
  /** Without it, a rule with no variables is evaluated like any other. */
  PROPOSITIONAL_GROUNDING
}
