package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.Technique;
import io.herbrand.engine.solve.Model;
import io.herbrand.engine.solve.Solver;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a plan is secure by visiting each state that it can reach, once for each step.
 * The search goes depth first, so that an insecure plan fails early. States and their successors
 * come from the solver, and are remembered for the next plan.
 */
final class SecurityCheck {
  private static final int STATE_BYTES = 300;
  private static final int MOVE_BYTES = 120;

  private static final class State {
    final BitSet atoms;
    final Map<BitSet, List<State>> successors = new HashMap<>(2);

    /** The steps after which it was reached, in the check with the number {@link #check}. */
    final BitSet reached = new BitSet();

    long check;

    State(BitSet atoms) {
      this.atoms = atoms;
    }
  }

  private record Visit(State state, int step, @Nullable Visit previous, boolean hasSiblings) {}

  private final PlanningDomain domain;
  private final RunContext context;
  private final MemoryBudget budget;
  private final MemoryBudget remembered;
  private final Solver starts;
  private final int[] start;
  private final Solver moves;
  private final int[] before;
  private final int[] actions;
  private final int[] after;
  private final List<State> initialStates = new ArrayList<>();
  private final Map<BitSet, State> laterStates = new HashMap<>();
  private long checks;

  SecurityCheck(
      PlanningDomain domain, Set<Technique> techniques, MemoryBudget budget, RunContext context) {
    this.domain = domain;
    this.budget = budget;
    this.context = context;
    remembered = budget.account();
    Unrolling first = new Unrolling(domain, budget, context);
    start = Arrays.copyOf(first.start(), domain.goal() + 1);
    starts = new Solver(first.program(), techniques, budget, context);

    Unrolling later = new Unrolling(domain, budget, context);
    before = new int[domain.goal()];
    Arrays.setAll(before, atom -> later.choice());
    actions = new int[domain.actions().size()];
    Arrays.setAll(actions, action -> later.choice());
    after = Arrays.copyOf(later.step(domain.later(), before, actions), domain.goal() + 1);
    moves = new Solver(later.program(), techniques, budget, context);
  }

  /** How a plan can fail, or null if it is secure. */
  @Nullable Counterexample refute(List<BitSet> plan) {
    checks++;
    if (remembered.usedBytes() > budget.limitBytes() / 4) {
      laterStates.clear();
      initialStates.forEach(state -> state.successors.clear());
      remembered.releaseAll();
    }
    for (int i = 0; i < initialStates.size() || findInitialState(); i++) {
      Visit failure = failureFrom(initialStates.get(i), plan);
      if (failure != null) {
        return pathTo(failure);
      }
    }
    return null;
  }

  private boolean findInitialState() {
    Model model = starts.next();
    if (model != null) {
      initialStates.add(newState(Unrolling.trueAmong(start, model.atoms()), budget));
    }
    return model != null;
  }

  private @Nullable Visit failureFrom(State initial, List<BitSet> plan) {
    Deque<Visit> open = new ArrayDeque<>();
    open.push(new Visit(initial, 0, null, false));
    while (!open.isEmpty()) {
      context.check();
      Visit visit = open.pop();
      if (visit.step() == plan.size()) {
        if (!visit.state().atoms.get(domain.goal())) {
          return visit;
        }
        continue;
      }
      List<State> successors = successors(visit.state(), plan.get(visit.step()));
      if (successors.isEmpty()) {
        return visit;
      }
      for (State successor : successors) {
        if (reachFirstTime(successor, visit.step())) {
          open.push(new Visit(successor, visit.step() + 1, visit, successors.size() > 1));
        }
      }
    }
    return null;
  }

  private boolean reachFirstTime(State state, int step) {
    if (state.check != checks) {
      state.check = checks;
      state.reached.clear();
    }
    boolean first = !state.reached.get(step);
    state.reached.set(step);
    return first;
  }

  private List<State> successors(State state, BitSet done) {
    List<State> known = state.successors.get(done);
    if (known != null) {
      return known;
    }
    int[] given = new int[before.length + actions.length];
    for (int atom = 0; atom < before.length; atom++) {
      given[atom] = state.atoms.get(atom) ? before[atom] : -before[atom];
    }
    for (int action = 0; action < actions.length; action++) {
      given[before.length + action] = done.get(action) ? actions[action] : -actions[action];
    }
    List<State> found = new ArrayList<>(1);
    moves.forEachWith(
        given,
        model -> {
          BitSet atoms = Unrolling.trueAmong(after, model.atoms());
          found.add(laterStates.computeIfAbsent(atoms, unseen -> newState(atoms, remembered)));
        });
    remembered.reserve(MOVE_BYTES + 8L * found.size());
    state.successors.put(done, found);
    return found;
  }

  private State newState(BitSet atoms, MemoryBudget account) {
    account.reserve(STATE_BYTES + domain.goal() / 4);
    return new State(atoms);
  }

  private static Counterexample pathTo(Visit last) {
    List<BitSet> states = new ArrayList<>();
    BitSet branches = new BitSet();
    for (Visit visit = last; visit != null; visit = visit.previous()) {
      states.add(visit.state().atoms);
      if (visit.hasSiblings()) {
        branches.set(visit.step() - 1);
      }
    }
    Collections.reverse(states);
    return new Counterexample(states, branches);
  }
}
