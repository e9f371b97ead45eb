package io.herbrand.benchmarks.measure;

import java.io.Serializable;
import java.time.Duration;

/**
 * How often and how long a system runs. It is the same for all systems on a problem.
 *
 * @param runs the most runs behind a median
 * @param timeout the limit of each run
 */
public record TrialLimits(int runs, Duration timeout) implements Serializable {
  /** Runs this long vary too little to be worth repeating. */
  private static final double ENOUGH_SECONDS = 10;

  public TrialLimits withRuns(int count) {
    return new TrialLimits(count, timeout);
  }

  boolean wantsMore(int runsDone, double secondsSpent) {
    return runsDone < runs && secondsSpent < ENOUGH_SECONDS;
  }

  Outcome timedOut() {
    return new Outcome.TimedOut(timeout.toMillis() / 1e3);
  }
}
