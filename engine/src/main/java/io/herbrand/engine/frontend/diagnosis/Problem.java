package io.herbrand.engine.frontend.diagnosis;

import io.herbrand.engine.solve.Subsets;
import io.herbrand.engine.syntax.SourceText;
import java.util.List;

/**
 * A diagnostic problem as it was written.
 *
 * @param wanted which of its diagnoses
 */
public record Problem(
    Kind kind,
    Subsets wanted,
    List<SourceText> theory,
    List<SourceText> hypotheses,
    List<SourceText> observations) {

  /** What a diagnosis must do for the observations. */
  public enum Kind {
    /** Derive them. */
    ABDUCTIVE,
    /** Be consistent with them, as Reiter defines it. */
    CONSISTENCY_BASED
  }
}
