package io.herbrand.engine.solve.sat;

import java.util.BitSet;

/**
 * Visits each model once, and remembers only the path to the last one. The decisions of that path
 * become assumptions, and the deepest one that has not been flipped is flipped. Restarts and clause
 * deletion go on as usual below the path.
 */
public final class Enumeration {
  private final SatSolver sat;

  /** The assumptions whose other branch is still to be searched. */
  private final BitSet unflipped = new BitSet();

  private boolean started;
  private boolean finished;

  /** It keeps the solver's present assumptions, and needs the solver to itself from now on. */
  public Enumeration(SatSolver sat) {
    this.sat = sat;
  }

  /** Leaves the solver at the next model, or returns false. */
  public boolean next() {
    finished = finished || (started && !flip(sat.assumptionCount() - 1));
    started = true;
    while (!finished && !sat.solve()) {
      finished = !flip(sat.failedAssumption());
    }
    if (!finished) {
      int given = sat.assumptionCount();
      sat.assumeDecisions();
      unflipped.set(given, sat.assumptionCount());
    }
    return !finished;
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
