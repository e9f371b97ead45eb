package io.herbrand.engine;

import java.util.Set;

/**
 * The optimisations of rewriting, planning, grounding and solving that can be switched off. A stage
 * is handed the set of those that are on. None but {@link #MINIMALITY_CHECK} changes an answer.
 */
public enum Technique {
  MAGIC_SETS,
  PROJECTION_PUSHING,
  /** Without it, atoms are joined in the order in which they are written. */
  BODY_REORDERING,
  /** Without it, a rule with no variables is evaluated like any other. */
  PROPOSITIONAL_GROUNDING,
  /** Without them, conflicts do not steer the order of the solver's choices. */
  SOLVER_HEURISTICS,
  /** Without it, a program with head cycles may also yield models that are not answer sets. */
  MINIMALITY_CHECK,
  /** Without them, minimality is checked only once all atoms are decided. */
  PARTIAL_MINIMALITY_CHECKS;

  public static final Set<Technique> ALL = Set.of(values());
}
