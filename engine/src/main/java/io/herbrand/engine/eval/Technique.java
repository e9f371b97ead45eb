package io.herbrand.engine.eval;

/** The optimisations that can be switched off. None changes an answer. */
public enum Technique {
  MAGIC_SETS,
  PROJECTION_PUSHING
}
