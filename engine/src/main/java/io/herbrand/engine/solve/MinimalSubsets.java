package io.herbrand.engine.solve;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds one model for each subset-minimal set of some literals that a model makes true.
 *
 * <p>They are decided before all else, as false. A true one then follows from the false ones, so
 * the set is minimal whether or not the sets are closed under supersets. A clause blocks it and its
 * supersets from then on.
 */
final class MinimalSubsets {
  private final SatSolver sat;
  private final int[] literals;
  private final Supplier<Model> currentModel;
  private final IntList blocking;

  /** It needs the solver to itself from now on. */
  MinimalSubsets(SatSolver sat, int[] literals, Supplier<Model> currentModel) {
    this.sat = sat;
    this.literals = literals;
    this.currentModel = currentModel;
    blocking = new IntList(sat.budget());
    sat.decideFirst(Arrays.stream(literals).map(Literals::not).toArray());
  }

  @Nullable Model next() {
    if (!sat.solve()) {
      return null;
    }
    Model model = currentModel.get();
    blocking.clear();
    for (int literal : literals) {
      if (sat.isTrue(literal)) {
        blocking.add(Literals.not(literal));
      }
    }
    sat.addClause(blocking);
    return model;
  }
}
