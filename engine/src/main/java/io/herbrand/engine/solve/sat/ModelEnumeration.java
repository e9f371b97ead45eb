package io.herbrand.engine.solve.sat;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Visits each model of the SAT solver once, and remembers only the path to the last one. The
 * decisions of that path become assumptions, and the deepest one that has not been flipped is
 * flipped. Restarts and clause deletion go on as usual below the path.
 *
 * <p>Under a projection the path is made of the projected literals instead, so one model stands for
 * all that agree with it on those.
 */
public final class ModelEnumeration {
  private final SatSolver sat;
  private final int @Nullable [] projection;

  /** The assumptions whose other branch is still to be searched. */
  private final BitSet unflipped = new BitSet();

  private boolean started;
  private boolean finished;

  /**
   * Visits one model for each assignment of some literals, or every model if they are null. It
   * keeps the solver's present assumptions, and needs the solver to itself from now on.
   */
  public ModelEnumeration(SatSolver sat, int @Nullable [] projection) {
    this.sat = sat;
    this.projection = projection;
  }

  /** Leaves the solver at the next model, or returns false. */
  public boolean next() {
    if (started && !finished) {
      extendPath();
      finished = !flip(sat.assumptionCount() - 1);
    }
    started = true;
    while (!finished && !sat.solve()) {
      finished = !flip(sat.failedAssumption());
    }
    return !finished;
  }

  /** Extends the assumptions until they describe the model that was visited last. */
  private void extendPath() {
    int given = sat.assumptionCount();
    if (projection == null) {
      sat.assumeDecisions();
    } else {
      assumeValuesOf(projection);
    }
    unflipped.set(given, sat.assumptionCount());
  }

  /** A value that follows from those before it has no other branch, and is left out. */
  private void assumeValuesOf(int[] literals) {
    int[] values = new int[literals.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = sat.isTrue(literals[i]) ? literals[i] : Literals.not(literals[i]);
    }
    sat.retractTo(sat.assumptionCount());
    for (int value : values) {
      if (!sat.isTrue(value)) {
        sat.assume(value);
        sat.propagate();
      }
    }
  }

  /** Leaves the subtree below an assumption. Returns false if no other is left. */
  private boolean flip(int exhausted) {
    int index = unflipped.previousSetBit(exhausted);
    if (index < 0) {
      return false;
    }
    int literal = sat.assumption(index);
    unflipped.clear(index, sat.assumptionCount());
    sat.retractTo(index);
    sat.assume(Literals.not(literal));
    return true;
  }
}
