package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.ground.Grounding;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What each action of a planning problem costs in each step. Without any declared cost, that is
 * nothing.
 */
final class ActionCosts {
  private static final long MISSING = -1;

  private final Map<String, long[]> byAction = new HashMap<>();
  private final Map<String, Location> declarations = new HashMap<>();
  private final MemoryBudget budget;

  /** Reads the rows of {@link StepRole#COST} for these actions. */
  ActionCosts(
      List<Atom> actions, int length, Grounding grounding, FluentNames names, MemoryBudget budget) {
    this.budget = budget;
    for (Atom action : actions) {
      declarations.put(action.predicate(), action.location());
      Relation rows = grounding.candidates(StepRole.COST.predicateOf(action));
      int arity = action.arguments().size();
      for (int row = 0; row < rows.size(); row++) {
        String name = names.of(action, rows, row);
        int step = (int) rows.word(arity, row);
        long word = rows.word(arity + 1, row);
        if (!(names.dictionary().decode(word) instanceof Value.Int cost) || cost.value() < 0) {
          throw error(
                  name, name + " cannot cost " + names.notation().write(word, names.dictionary()))
              .withHint("a cost is an integer from 0 on");
        }
        record(name, step, cost.value(), length);
      }
    }
  }

  /** The cost in a step, counted from 1. It is asked only if the action may be done there. */
  long of(String action, int step) {
    if (declarations.isEmpty()) {
      return 0;
    }
    long[] costs = byAction.get(action);
    if (costs == null || costs[step - 1] == MISSING) {
      throw error(action, action + " has no cost in step " + step)
          .withHint(
              "let 'where' hold for each legal action, with results within the integer limit");
    }
    return costs[step - 1];
  }

  private void record(String action, int step, long cost, int length) {
    long[] costs = byAction.get(action);
    if (costs == null) {
      budget.reserve(8L * length);
      costs = new long[length];
      Arrays.fill(costs, MISSING);
      byAction.put(action, costs);
    }
    long other = costs[step - 1];
    if (other != MISSING && other != cost) {
      throw error(
              action,
              "%s costs both %d and %d in step %d"
                  .formatted(action, Math.min(other, cost), Math.max(other, cost), step))
          .withHint("let 'requires' and 'where' give each action one cost");
    }
    costs[step - 1] = cost;
  }

  private HerbrandException error(String action, String problem) {
    String predicate = action.split("\\(", 2)[0];
    return new HerbrandException(ErrorCode.INVALID_STATEMENT, problem)
        .at(Objects.requireNonNull(declarations.get(predicate)));
  }
}
