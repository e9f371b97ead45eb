package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.frontend.planning.PlanningDomain.GroundLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A trajectory on which a plan fails: its last state misses the goal, or has no successor.
 *
 * @param states from an initial state on
 * @param branches the steps, from 0, that could also have led to another state
 */
record Counterexample(List<BitSet> states, BitSet branches) {
  /**
   * Demands that the actions of a program also reach the goal from this initial state, with the
   * same bad luck. Each secure plan does, as the new trajectory is one that can happen. The plan
   * that failed does not, as it would take the same trajectory again.
   */
  void addTo(Unrolling unrolling, PlanningDomain domain, List<int[]> actions) {
    // The first trajectory has the same actions.
    List<GroundLaw> rules = new ArrayList<>(domain.later());
    rules.removeIf(domain::constrainsOnlyActions);
    int[] state = unrolling.constant(states.get(0));
    for (int step = 0; step < actions.size(); step++) {
      int[] next = unrolling.step(rules, state, actions.get(step));
      if (branches.get(step)) {
        steer(unrolling, domain, state, actions.get(step), states.get(step + 1), next);
      }
      state = next;
    }
    unrolling.forbid(-state[domain.goal()]);
  }

  /**
   * Takes the choice of a successor away from the solver, which would pick the lucky one. A
   * candidate is computed, for whatever state and actions, by deciding defaults in favour of the
   * preferred fluents. If it is an answer set of the step, it has to be the next state. If the
   * preferred state is a successor, the candidate is that state.
   */
  private static void steer(
      Unrolling unrolling,
      PlanningDomain domain,
      int[] state,
      int[] actions,
      BitSet preferred,
      int[] next) {
    List<GroundLaw> causes = new ArrayList<>(domain.later());
    causes.removeIf(rule -> !domain.isFluent(rule.head()));
    // Any other constraint holds for all successors or for none.
    List<GroundLaw> checked = new ArrayList<>(causes);
    domain.later().stream().filter(domain::constrainsFluents).forEach(checked::add);
    List<GroundLaw> favoured = new ArrayList<>(causes);
    favoured.removeIf(rule -> rule.negative().length > 0 && !preferred.get(rule.head()));
    int[] everything = new int[domain.atomCount()];
    Arrays.fill(everything, Unrolling.TRUE);
    int[] inevitable = unrolling.reduct(causes, state, actions, everything);
    int[] chosen = unrolling.reduct(favoured, state, actions, inevitable);
    int[] candidate = unrolling.reduct(causes, state, actions, chosen);
    int[] reproduced = unrolling.reduct(checked, state, actions, candidate);

    int unstable = unrolling.program().addAtom();
    for (int atom = 0; atom < candidate.length; atom++) {
      if (candidate[atom] != reproduced[atom]) {
        unrolling.derive(unstable, candidate[atom], -reproduced[atom]);
        unrolling.derive(unstable, -candidate[atom], reproduced[atom]);
      }
      // No answer set contains another, so the converse follows.
      if (domain.isFluent(atom) && candidate[atom] != Unrolling.FALSE) {
        unrolling.forbid(-unstable, candidate[atom], -next[atom]);
      }
    }
  }
}
