package io.herbrand.engine.frontend.diagnosis;

import io.herbrand.engine.solve.SubsetGoal;
import io.herbrand.engine.syntax.ProgramSource;
import java.util.List;

/**
 * A diagnostic problem as it was written.
 *
 * @param wanted which of its diagnoses
 */
public record DiagnosticProblem(
    Kind kind,
    SubsetGoal wanted,
    List<ProgramSource> theory,
    List<ProgramSource> hypotheses,
    List<ProgramSource> observations) {

  /** What a diagnosis must do for the observations. */
  public enum Kind {
    /** Derive them. */
    ABDUCTIVE,
    /** Be consistent with them, as Reiter defines it. */
    CONSISTENCY_BASED
  }
}
