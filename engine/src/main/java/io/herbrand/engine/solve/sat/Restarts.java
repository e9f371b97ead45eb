package io.herbrand.engine.solve.sat;

/** Decides when to restart: after numbers of conflicts that follow Luby's sequence. */
final class Restarts {
  private static final int UNIT = 100;

  long count;
  private long conflicts;

  // Knuth's reluctant doubling.
  private long index = 1;
  private long term = 1;

  /** Counts a conflict, and tells whether to restart now. */
  boolean isDue() {
    if (++conflicts < UNIT * term) {
      return false;
    }
    if (Long.lowestOneBit(index) == term) {
      index++;
      term = 1;
    } else {
      term *= 2;
    }
    conflicts = 0;
    count++;
    return true;
  }
}
