package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.groundprogram.SetElement;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.solve.Model;
import io.herbrand.engine.solve.Solver;
import io.herbrand.engine.solve.SubsetGoal;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plans of a problem in the planning language K, each once.
 *
 * <p>Optimistic plans are the answer sets of one trajectory, projected on its actions. Secure plans
 * come by refinement: each candidate that fails adds its {@link Counterexample} to the program.
 * That never rules out a secure plan, so a cheapest candidate that passes is a cheapest secure
 * plan.
 */
public final class PlanSearch {
  private static final int ARRAY_BYTES = 64;

  private final PlanningProblem problem;
  private final PlanningDomain domain;
  private final PlanOptions options;
  private final boolean secure;
  private final Set<Technique> techniques;
  private final MemoryBudget budget;
  private final MemoryBudget solverBudget;
  private final RunContext context;
  private final Unrolling unrolling;
  private final List<int[]> states = new ArrayList<>();
  private final List<int[]> actions = new ArrayList<>();

  /** The secure plans so far, which a solver for a refined program would find again. */
  private final Set<List<BitSet>> found = new HashSet<>();

  private @Nullable Solver solver;
  private @Nullable SecurityCheck securityCheck;
  private long totalCost;
  private int refinements;

  /** Reads and grounds a problem. */
  public PlanSearch(
      PlanningRequest request,
      FileProgram.Settings settings,
      EvaluationOptions grounding,
      RunContext context,
      Consumer<String> warnings) {
    this.context = context;
    options = request.options();
    techniques = grounding.techniques();
    budget = context.budget().account();
    problem = new PlanningProblem(request, settings, grounding, budget, context, warnings);
    secure = request.secure() || problem.text().secure();
    domain = problem.domain();
    solverBudget = budget.account();
    unrolling = new Unrolling(domain, budget, context);
    int[] state = unrolling.start();
    states.add(state);
    for (int step = 1; step <= problem.length(); step++) {
      budget.reserve(2L * ARRAY_BYTES + 4L * (domain.atomCount() + domain.actions().size()));
      int[] chosen = unrolling.actionsIn(state);
      limitConcurrency(chosen);
      charge(chosen, step);
      state = unrolling.step(domain.later(), state, chosen);
      actions.add(chosen);
      states.add(state);
    }
    unrolling.forbid(-state[domain.goal()]);
  }

  /** The next plan, or null after the last. */
  public @Nullable ActionPlan next() {
    for (Model model = nextModel(); model != null; model = nextModel()) {
      List<BitSet> steps = trueIn(model, actions);
      if (!secure || (!found.contains(steps) && acceptOrRefine(steps))) {
        return new ActionPlan(problem, steps, trueIn(model, states));
      }
    }
    return null;
  }

  public boolean isSecure(ActionPlan plan) {
    return refute(plan.steps()) == null;
  }

  /** How many candidates have turned out not to be secure. */
  public int refinements() {
    return refinements;
  }

  private boolean acceptOrRefine(List<BitSet> steps) {
    Counterexample counterexample = refute(steps);
    if (counterexample == null) {
      budget.reserve((1L + steps.size()) * (ARRAY_BYTES + domain.actions().size() / 8));
      found.add(steps);
      return true;
    }
    solver = null;
    solverBudget.releaseAll();
    counterexample.addTo(unrolling, domain, actions);
    refinements++;
    return false;
  }

  private @Nullable Counterexample refute(List<BitSet> steps) {
    if (securityCheck == null) {
      securityCheck = new SecurityCheck(domain, techniques, budget, context);
    }
    return securityCheck.refute(steps);
  }

  private @Nullable Model nextModel() {
    if (solver == null) {
      solver = new Solver(unrolling.program(), techniques, solverBudget, context);
      int[] open = actions.stream().flatMapToInt(Arrays::stream).filter(atom -> atom > 0).toArray();
      solver.project(open, SubsetGoal.ALL);
    }
    if (options.costBound().isEmpty()) {
      return solver.next();
    }
    long[] bound = new long[solver.levels().size()];
    Arrays.fill(bound, options.costBound().getAsLong());
    return solver.nextWithin(bound);
  }

  private static List<BitSet> trueIn(Model model, List<int[]> copies) {
    return copies.stream().map(literals -> Unrolling.trueAmong(literals, model.atoms())).toList();
  }

  private void limitConcurrency(int[] chosen) {
    boolean overridden = options.minActions().isPresent() || options.maxActions().isPresent();
    if (!overridden && problem.text().concurrent()) {
      return;
    }
    List<SetElement> elements = new ArrayList<>();
    for (int action : chosen) {
      if (action != Unrolling.FALSE) {
        elements.add(new SetElement(1, List.of(List.of(action))));
      }
    }
    GroundProgram program = unrolling.program();
    GroundAggregate within =
        new GroundAggregate(
            AggregateOperator.Standard.SUM,
            program.addSet(elements),
            options.minActions().orElse(0),
            options.maxActions().orElse(overridden ? Integer.MAX_VALUE : 1),
            List.of());
    unrolling.forbid(-program.addAggregate(within));
  }

  private void charge(int[] chosen, int step) {
    for (int action = 0; action < chosen.length; action++) {
      long cost =
          chosen[action] == Unrolling.FALSE
              ? 0
              : problem.costs().of(domain.actions().get(action), step);
      if (cost > Long.MAX_VALUE - totalCost) {
        throw new HerbrandException(
                ErrorCode.OUT_OF_RANGE, "the costs of all actions add up to more than 2^63 - 1")
            .withHint("use smaller costs");
      }
      if (cost > 0) {
        totalCost += cost;
        GroundProgram.Weak weak = new GroundProgram.Weak(List.of(chosen[action]), cost, 1);
        unrolling.program().addWeakConstraint(weak);
      }
    }
  }
}
