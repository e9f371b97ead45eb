package io.herbrand.engine.solve;

import static io.herbrand.engine.solve.sat.Literals.not;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.SatSolver;
import io.herbrand.engine.solve.sat.SatSolver.Result;
import io.herbrand.engine.solve.sat.WeightedSum;
import io.herbrand.storage.limit.MemoryBudget;

/**
 * Minimises the cost of the weak constraints of one level, from both sides. Unsatisfiable cores
 * raise the lower bound, and branch and bound lowers the upper one. Each is hopeless on some
 * problems that the other finds easy, so they take turns of doubling length, and share what the
 * solver learns.
 */
final class CostMinimisation {
  private static final long FIRST_TURN = 50_000;

  /** The work that one attempt to drop a member from a core may take. */
  private static final long SHRINK_WORK = 1000;

  private final SatSolver sat;
  private final WeightedSum sum;
  private final MemoryBudget temporary;
  private final CoreRelaxation relaxation;
  private final IntList core;

  /** By assumption: the penalty that it avoids. */
  private final IntList assumed;

  /** The cost of the best model so far. */
  private long upper;

  /** Lighter penalties are not assumed away yet, so that the first cores are heavy ones. */
  private long stratum = Long.MAX_VALUE;

  /** The solver must be at a model. */
  CostMinimisation(SatSolver sat, WeightedSum sum) {
    this.sat = sat;
    this.sum = sum;
    upper = sum.value();
    temporary = sat.budget().account();
    relaxation = new CoreRelaxation(sat, sum, temporary);
    core = new IntList(temporary);
    assumed = new IntList(temporary);
  }

  /** Leaves the solver with just the models of least cost. */
  void run() {
    stratum = relaxation.stratumBelow(stratum);
    long turn = FIRST_TURN + 4L * sat.variableCount();
    while (!raiseLowerBound(sat.work() + turn) && !lowerUpperBound(sat.work() + turn / 2)) {
      turn *= 2;
    }
    sat.retractTo(0);
    sat.addClause(sum.atMost(upper));
    // The cores describe the best models far better than the bound on the sum does.
    relaxation.relaxCores();
    relaxation.harden(upper);
    temporary.releaseAll();
  }

  /** Returns true once the best model is known to be optimal. */
  private boolean lowerUpperBound(long deadline) {
    while (relaxation.lower() < upper && sat.work() < deadline) {
      sat.retractTo(0);
      sat.assume(sum.atMost(upper - 1));
      for (WeightedSum.Addend term : sum.terms()) {
        sat.prefer(not(term.literal()));
      }
      Result result = sat.solve(deadline);
      if (result != Result.SATISFIABLE) {
        return result == Result.UNSATISFIABLE;
      }
      upper = sum.value();
      // What was learnt under the assumption now holds without it.
      sat.addClause(sat.assumption(0));
    }
    return relaxation.lower() == upper;
  }

  /** Returns true once the best model is known to be optimal. */
  private boolean raiseLowerBound(long deadline) {
    while (relaxation.lower() < upper && sat.work() < deadline) {
      sat.retractTo(0);
      relaxation.harden(upper);
      if (!assumeStratum()) {
        continue;
      }
      Result result = sat.solve(deadline);
      if (result == Result.UNSATISFIABLE) {
        readCore();
        shrinkCore();
        relaxation.addCore(core);
      } else if (result == Result.SATISFIABLE) {
        upper = Math.min(upper, sum.value());
        if (!relaxation.relaxCores()) {
          stratum = relaxation.stratumBelow(stratum);
        }
      } else {
        break;
      }
    }
    return relaxation.lower() == upper;
  }

  /**
   * Assumes the stratum's penalties away, and returns true if propagation finds no core. It goes on
   * past a core, so that many independent cores cost one pass and not one each.
   */
  private boolean assumeStratum() {
    boolean consistent = true;
    assumed.clear();
    for (int penalty = 0; penalty < relaxation.size(); penalty++) {
      if (relaxation.weight(penalty) < stratum) {
        continue;
      }
      assumed.add(penalty);
      sat.assume(not(relaxation.literal(penalty)));
      if (!sat.propagate()) {
        consistent = false;
        readCore();
        relaxation.addCore(core);
        assumed.truncate(sat.failedAssumption());
        sat.retractTo(assumed.size());
      }
    }
    return consistent;
  }

  private void readCore() {
    sat.core(core);
    for (int i = 0; i < core.size(); i++) {
      core.set(i, assumed.get(core.get(i)));
    }
  }

  /** Drops the members without which the core soon fails again. Small cores give strong bounds. */
  private void shrinkCore() {
    long deadline = sat.work() + 100 * SHRINK_WORK;
    for (int left = core.size() - 1; left >= 0 && sat.work() < deadline; left--) {
      sat.retractTo(0);
      for (int i = 0; i < core.size(); i++) {
        if (i != left) {
          sat.assume(not(relaxation.literal(core.get(i))));
        }
      }
      Result result = sat.solve(sat.work() + SHRINK_WORK);
      if (result == Result.UNSATISFIABLE) {
        core.set(left, core.last());
        core.pop();
      } else if (result == Result.SATISFIABLE) {
        upper = Math.min(upper, sum.value());
      }
    }
  }
}
