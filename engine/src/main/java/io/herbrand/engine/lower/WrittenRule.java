package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.syntax.ProgramStatement;
import java.util.List;

/**
 * A rule beside its text, so that a proof can speak in the user's words.
 *
 * @param rule as it was lowered, with no regard to a {@code #min} or {@code #max} in a head
 * @param origins for each literal of the rule, the position of the condition that it comes from, or
 *     {@link #HEAD}
 */
public record WrittenRule(
    ProgramStatement.Implication statement, Rule rule, List<Integer> origins) {
  /** The origin of a literal that computes an argument of the head. */
  public static final int HEAD = -1;

  /** The predicate that takes all candidates for one with {@code #min} or {@code #max}. */
  public static Predicate candidatesOf(Predicate predicate) {
    return Predicate.set(predicate.name() + "#all", predicate.arity());
  }
}
