package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.PlanningStatement;
import io.herbrand.engine.syntax.PlanningStatement.Declaration;
import io.herbrand.engine.syntax.PlanningStatement.Flag;
import io.herbrand.engine.syntax.PlanningStatement.Goal;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.function.Consumer;

/** A K program, with what has to be known of the whole before any statement is translated. */
record ActionDescription(
    List<PlanningStatement> statements, Vocabulary vocabulary, Goal goal, boolean hasCosts) {

  static ActionDescription of(List<PlanningStatement> statements, Consumer<String> warnings) {
    Vocabulary vocabulary = new Vocabulary();
    Goal goal = null;
    boolean hasCosts = false;
    for (PlanningStatement statement : statements) {
      if (statement instanceof Declaration declaration) {
        vocabulary.declare(declaration);
        hasCosts |= declaration.cost() != null;
      } else if (statement instanceof Goal next) {
        if (goal != null) {
          warnings.accept(goal.location() + ": this goal is ignored, as only the last one counts");
        }
        goal = next;
      }
    }
    if (goal == null) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "No goal query has been specified.")
          .withHint("add one to a file whose name ends in .plan, as in goal: on(a,b) ? (3)");
    }
    return new ActionDescription(statements, vocabulary, goal, hasCosts);
  }

  boolean says(Flag flag) {
    return statements.contains(flag);
  }
}
