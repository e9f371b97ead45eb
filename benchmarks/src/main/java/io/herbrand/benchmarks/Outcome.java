package io.herbrand.benchmarks;

import java.util.List;
import java.util.OptionalLong;

/** What came of running one workload on one system. */
sealed interface Outcome {
  /** One execution of the query. */
  record Run(long answer, double seconds) {}

  /** The peak is that of the resident memory over all runs, where the system reports it. */
  record Measured(List<Run> runs, OptionalLong peakBytes) implements Outcome {
    double medianSeconds() {
      return Statistics.median(runs.stream().map(Run::seconds).toList());
    }
  }

  /** The runs did not finish in time. */
  record TimedOut() implements Outcome {}

  /** The system gave an error, or died. */
  record Failed(String reason) implements Outcome {}
}
