package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.frontend.planning.SmallProblem.Law;
import io.herbrand.engine.frontend.planning.SmallProblem.Test;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Tries the definitions of K on each sequence of actions and each state. */
final class BruteForcePlans {
  /** An optimistic plan, with its line of output. */
  record Found(String line, int cost, boolean secure, boolean getsStuck) {}

  private final SmallProblem problem;
  private final List<Set<String>> allStates = new ArrayList<>(List.of(Set.of()));
  private final List<List<String>> allSteps = new ArrayList<>();
  private final Map<Set<String>, Set<Set<String>>> successors = new HashMap<>();
  private final List<Found> found = new ArrayList<>();

  private BruteForcePlans(SmallProblem problem, int fewest, int most) {
    this.problem = problem;
    for (String fluent : SmallProblem.FLUENTS) {
      for (Set<String> state : List.copyOf(allStates)) {
        allStates.add(union(state, List.of(fluent)));
        allStates.add(union(state, List.of("-" + fluent)));
      }
    }
    List<String> actions = SmallProblem.ACTIONS;
    allSteps.addAll(List.of(List.of(), actions.subList(0, 1), actions.subList(1, 2), actions));
    allSteps.removeIf(step -> step.size() < fewest || step.size() > most);
  }

  /** The optimistic plans whose steps have from {@code fewest} to {@code most} actions. */
  static List<Found> of(SmallProblem problem, int fewest, int most) {
    BruteForcePlans search = new BruteForcePlans(problem, fewest, most);
    List<Law> laws = new ArrayList<>(problem.initially);
    for (Law law : problem.always) {
      if (law.after().isEmpty() && !law.keyword().equals("inertial")) {
        laws.add(law);
      }
    }
    search.extend(List.of(), search.answerSets(laws, Set.of()), false);
    return search.found;
  }

  private void extend(List<List<String>> plan, Set<Set<String>> states, boolean stuck) {
    if (plan.size() == problem.length) {
      long good = states.stream().filter(state -> holds(problem.goal, state)).count();
      if (good > 0) {
        record(plan, !stuck && good == states.size(), stuck);
      }
      return;
    }
    for (List<String> step : allSteps) {
      Set<Set<String>> next = new HashSet<>();
      boolean stuckNow = stuck;
      for (Set<String> state : states) {
        Set<Set<String>> reached =
            successors.computeIfAbsent(union(state, step), this::transitions);
        stuckNow |= reached.isEmpty();
        next.addAll(reached);
      }
      List<List<String>> longer = new ArrayList<>(plan);
      longer.add(step);
      extend(longer, next, stuckNow);
    }
  }

  private Set<Set<String>> transitions(Set<String> past) {
    for (String action : SmallProblem.ACTIONS) {
      if (past.contains(action)
          && (!applies("executable", action, past) || applies("nonexecutable", action, past))) {
        return Set.of();
      }
    }
    return answerSets(problem.always, past);
  }

  private boolean applies(String keyword, String action, Set<String> past) {
    return problem.always.stream()
        .anyMatch(
            law ->
                law.keyword().equals(keyword)
                    && law.head().equals(action)
                    && holds(law.condition(), past));
  }

  private Set<Set<String>> answerSets(List<Law> laws, Set<String> past) {
    Set<Set<String>> answerSets = new HashSet<>();
    for (Set<String> state : allStates) {
      Set<String> caused = new HashSet<>();
      boolean grew = true;
      while (grew) {
        grew = false;
        for (Law law : laws) {
          if (holds(law.after(), past) && holds(law.condition(), caused, state)) {
            grew |= caused.addAll(effects(law, state, past));
          }
        }
      }
      if (caused.equals(state)) {
        answerSets.add(state);
      }
    }
    return answerSets;
  }

  private static List<String> effects(Law law, Set<String> state, Set<String> past) {
    String head = law.head();
    List<String> defaults =
        switch (law.keyword()) {
          case "default" -> List.of(head);
          case "inertial" -> past.contains(head) ? List.of(head) : List.of();
          case "total" -> List.of(head, opposite(head));
          default -> List.of();
        };
    return switch (law.keyword()) {
      case "caused" -> List.of(head);
      case "forbidden" -> List.of("false");
      default -> defaults.stream().filter(each -> !state.contains(opposite(each))).toList();
    };
  }

  private void record(List<List<String>> plan, boolean secure, boolean stuck) {
    StringJoiner line = new StringJoiner("; ");
    int total = 0;
    for (int i = 0; i < plan.size(); i++) {
      List<String> shown = new ArrayList<>();
      for (String action : plan.get(i)) {
        int cost = problem.cost(action, i + 1);
        shown.add(cost == 0 ? action : action + ":" + cost);
        total += cost;
      }
      line.add(shown.isEmpty() ? "(no action)" : String.join(", ", shown));
    }
    String text = ("PLAN: " + line).strip() + (problem.hasCosts ? " COST: " + total : "");
    found.add(new Found(text, total, secure, stuck));
  }

  private static boolean holds(List<Test> tests, Set<String> facts) {
    return holds(tests, facts, facts);
  }

  private static boolean holds(List<Test> tests, Set<String> derived, Set<String> assumed) {
    for (Test test : tests) {
      if (test.hold() ? !derived.contains(test.name()) : assumed.contains(test.name())) {
        return false;
      }
    }
    return true;
  }

  private static String opposite(String literal) {
    return literal.startsWith("-") ? literal.substring(1) : "-" + literal;
  }

  private static Set<String> union(Set<String> first, List<String> second) {
    Set<String> union = new HashSet<>(first);
    union.addAll(second);
    return union;
  }
}
