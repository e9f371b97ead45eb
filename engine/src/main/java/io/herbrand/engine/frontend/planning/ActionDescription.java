package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.syntax.PlanningProgram;
import io.herbrand.engine.syntax.PlanningProgram.Goal;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.function.Consumer;

/** A K program, with what has to be known of the whole before any statement is translated. */
record ActionDescription(PlanningProgram text, Vocabulary vocabulary, Goal goal, boolean hasCosts) {
  static ActionDescription of(PlanningProgram text, Consumer<String> warnings) {
    Vocabulary vocabulary = new Vocabulary();
    text.declarations().forEach(vocabulary::declare);
    List<Goal> goals = text.goals();
    if (goals.isEmpty()) {
      throw new HerbrandException(ErrorCode.INVALID_STATEMENT, "No goal query has been specified.")
          .withHint("add one to a file whose name ends in .plan, as in goal: on(a,b) ? (3)");
    }
    for (Goal goal : goals.subList(0, goals.size() - 1)) {
      warnings.accept(goal.location() + ": this goal is ignored, as only the last one counts");
    }
    boolean hasCosts = text.declarations().stream().anyMatch(each -> each.cost() != null);
    return new ActionDescription(text, vocabulary, goals.get(goals.size() - 1), hasCosts);
  }
}
