package io.herbrand.engine.ground;

import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.relation.Relation;
import java.util.Map;
import java.util.Objects;

/**
 * A ground program, and what its atoms mean.
 *
 * @param atoms the guessed predicates
 * @param evaluated the rows of the wanted predicates that are the same in every answer set
 */
public record Grounding(
    GroundProgram program, Map<Predicate, AtomTable> atoms, Map<Predicate, Relation> evaluated) {

  /** All rows of a wanted predicate that can be true. */
  public Relation candidates(Predicate predicate) {
    Relation guessed = atoms.get(predicate);
    return guessed == null ? Objects.requireNonNull(evaluated.get(predicate)) : guessed;
  }
}
