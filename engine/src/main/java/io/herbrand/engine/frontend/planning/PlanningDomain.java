package io.herbrand.engine.frontend.planning;

import java.util.Arrays;
import java.util.List;

/**
 * The ground rules of one step of a planning problem.
 *
 * <p>A step derives <i>atoms</i>: {@link #VIOLATION}, the fluent literals from 1 on, the goal, and
 * last the executability of actions. It reads <i>inputs</i>: the fluent literals of the state
 * before, by their numbers, and then the actions. A state is a set of atoms, up to the goal.
 *
 * @param fluents the name of each fluent literal, that of atom 1 first
 * @param actions the name of each action, from 0 on
 * @param first the rules for the first state, which have no inputs
 * @param later the rules for any other state
 * @param preconditions of which an action, here a head, needs one. They read only fluents.
 */
record PlanningDomain(
    List<String> fluents,
    List<String> actions,
    int atomCount,
    List<GroundLaw> first,
    List<GroundLaw> later,
    List<GroundLaw> preconditions) {

  /** The head of a constraint. */
  static final int VIOLATION = 0;

  /**
   * A head with the atoms that must hold, and with those that must not.
   *
   * @param inputs with a minus sign under {@code not}
   */
  @SuppressWarnings("ArrayRecordComponent")
  record GroundLaw(int head, int[] positive, int[] negative, int[] inputs) {}

  int goal() {
    return fluents.size() + 1;
  }

  boolean isFluent(int atom) {
    return atom != VIOLATION && atom <= fluents.size();
  }

  /** Whether it is a constraint on the state that is being caused. */
  boolean constrainsFluents(GroundLaw rule) {
    return rule.head() == VIOLATION
        && (Arrays.stream(rule.positive()).anyMatch(this::isFluent)
            || Arrays.stream(rule.negative()).anyMatch(this::isFluent));
  }

  boolean constrainsOnlyActions(GroundLaw rule) {
    return rule.head() == VIOLATION
        && rule.positive().length + rule.negative().length == 0
        && Arrays.stream(rule.inputs()).noneMatch(input -> isFluent(Math.abs(input)));
  }
}
