package io.herbrand.engine.frontend.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;

/** A plan: a sequence of sets of actions, with one trajectory on which it reaches the goal. */
public record ActionPlan(PlanningProblem problem, List<BitSet> steps, List<BitSet> states) {

  /** The {@code STATE} and {@code ACTIONS} lines. */
  public List<String> trajectory() {
    List<String> lines = new ArrayList<>(List.of(state(0)));
    for (int step = 1; step <= steps.size(); step++) {
      lines.add("ACTIONS: " + actions(step));
      lines.add(state(step));
    }
    return lines;
  }

  /** The {@code PLAN} line. */
  @Override
  public String toString() {
    StringJoiner line = new StringJoiner("; ", "PLAN: ", "").setEmptyValue("PLAN:");
    long total = 0;
    for (int step = 1; step <= steps.size(); step++) {
      line.add(actions(step));
      for (String action : names(steps.get(step - 1), problem.domain().actions())) {
        total += problem.costs().of(action, step);
      }
    }
    return problem.text().hasCosts() ? line + " COST: " + total : line.toString();
  }

  private String state(int time) {
    List<String> fluents = problem.domain().fluents();
    StringJoiner literals = new StringJoiner(", ", " ", "").setEmptyValue("");
    names(states.get(time).get(1, fluents.size() + 1), fluents).forEach(literals::add);
    return "STATE " + time + ":" + literals;
  }

  private String actions(int step) {
    StringJoiner actions = new StringJoiner(", ").setEmptyValue("(no action)");
    for (String action : names(steps.get(step - 1), problem.domain().actions())) {
      long cost = problem.costs().of(action, step);
      actions.add(cost == 0 ? action : action + ":" + cost);
    }
    return actions.toString();
  }

  private static List<String> names(BitSet members, List<String> all) {
    return members.stream().mapToObj(all::get).toList();
  }
}
