package io.herbrand.engine.solve.sat;

/**
 * Decides when the SAT solver restarts its search. Phases of doubling length alternate between two
 * policies: Luby's sequence, whose long runs find models, and a restart whenever the glue of recent
 * clauses is above the average, which suits proofs.
 */
final class RestartPolicy {
  private static final int FIRST_PHASE = 2000;
  private static final int LUBY_UNIT = 100;
  private static final int SHORTEST_RUN = 50;
  private static final int RECENT_WINDOW = 32;
  private static final int LONG_WINDOW = 8192;
  private static final double MARGIN = 1.1;

  long count;
  private long conflicts;
  private long runLength;
  private boolean byGlue;
  private long phaseEnd = FIRST_PHASE;
  private double recentGlue;
  private double usualGlue;

  // Knuth's reluctant doubling, which yields Luby's sequence.
  private long index = 1;
  private long term = 1;

  /** Counts a conflict, and tells whether to restart now. */
  boolean isDue(int glue) {
    conflicts++;
    runLength++;
    recentGlue += (glue - recentGlue) / Math.min(conflicts, RECENT_WINDOW);
    usualGlue += (glue - usualGlue) / Math.min(conflicts, LONG_WINDOW);
    if (conflicts == phaseEnd) {
      phaseEnd *= 2;
      byGlue = !byGlue;
    } else if (byGlue) {
      if (runLength < SHORTEST_RUN || recentGlue < MARGIN * usualGlue) {
        return false;
      }
    } else if (runLength < LUBY_UNIT * term) {
      return false;
    } else if (Long.lowestOneBit(index) == term) {
      index++;
      term = 1;
    } else {
      term *= 2;
    }
    runLength = 0;
    count++;
    return true;
  }
}
