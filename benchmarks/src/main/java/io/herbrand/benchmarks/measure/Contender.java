package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;

/**
 * A system, and a way to run it. It gets a process of its own, so its peak memory is its own. Equal
 * contenders measure the same thing.
 */
public interface Contender {
  String title();

  /** The text of a workload that this runs. */
  WorkloadLanguage language();

  Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException;
}
