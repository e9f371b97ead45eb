package io.herbrand.engine.solve;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds one model for each subset-minimal set of some literals that a model makes true.
 *
 * <p>A set is shrunk by asking for any proper subset of it, not by dropping one literal at a time,
 * so the sets need not be closed under supersets. The clause that asks for it stays, and blocks the
 * set and its supersets from then on.
 */
final class MinimalSubsets {
  private final SatSolver sat;
  private final int[] literals;
  private final Supplier<Model> currentModel;
  private final IntList absent;
  private final IntList blocking;

  /** It needs the solver to itself from now on. */
  MinimalSubsets(SatSolver sat, int[] literals, Supplier<Model> currentModel) {
    this.sat = sat;
    this.literals = literals;
    this.currentModel = currentModel;
    absent = new IntList(sat.budget());
    blocking = new IntList(sat.budget());
  }

  @Nullable Model next() {
    Model smallest = null;
    sat.retractTo(0);
    while (solveLeaningToFew()) {
      smallest = currentModel.get();
      demandProperSubset();
    }
    return smallest;
  }

  private boolean solveLeaningToFew() {
    for (int literal : literals) {
      sat.prefer(Literals.not(literal));
    }
    return sat.solve();
  }

  private void demandProperSubset() {
    absent.clear();
    blocking.clear();
    for (int literal : literals) {
      IntList side = sat.isTrue(literal) ? blocking : absent;
      side.add(Literals.not(literal));
    }
    sat.retractTo(0);
    sat.addClause(blocking);
    for (int i = 0; i < absent.size(); i++) {
      sat.assume(absent.get(i));
    }
  }
}
