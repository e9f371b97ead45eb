package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.Dialect;
import io.herbrand.benchmarks.workload.Folder;
import java.io.IOException;

/**
 * A system, and a way to run it. It gets a process of its own, so its peak memory is its own. Equal
 * contenders measure the same thing.
 */
public interface Contender {
  String title();

  /** The text of a workload that this runs. */
  Dialect dialect();

  Outcome measure(Folder folder, Limits limits) throws IOException, InterruptedException;
}
