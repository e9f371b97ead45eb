package io.herbrand.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A system under measurement. It runs in a process of its own, so its peak memory is its own. */
interface Contender {
  /**
   * What is the same for all systems.
   *
   * @param timeout for all runs of one workload together, loading included
   * @param scratch a folder for temporary files
   */
  record Settings(int runs, int threads, Duration timeout, Path scratch) {}

  String name();

  Outcome measure(Workload workload, List<Workload.TableFile> tables, Settings settings)
      throws IOException, InterruptedException;
}
