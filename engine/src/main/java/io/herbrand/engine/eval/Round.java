package io.herbrand.engine.eval;

import io.herbrand.engine.eval.RuleRunner.Job;
import java.util.ArrayList;
import java.util.List;

/** Runs independent jobs: on the caller alone if they are small, else in slices on all threads. */
final class Round {
  /** Enough slices that a slow one does not leave the other threads idle for long. */
  private static final int SLICES_PER_THREAD = 32;

  private Round() {}

  static void run(List<Job> jobs, Workspace workspace) {
    workspace.cancellation().check();
    Options options = workspace.options();
    double work = 0;
    for (Job job : jobs) {
      work += job.work();
    }
    if (options.threads() == 1 || work < options.minParallelWork()) {
      for (Job job : jobs) {
        job.run(0);
      }
      return;
    }
    double sliceWork =
        Math.max(options.minParallelWork() / 4, work / (SLICES_PER_THREAD * options.threads()));
    Lookups lookups = new Lookups();
    List<Job> slices = new ArrayList<>();
    for (Job job : jobs) {
      lookups.addAllOf(job.runner().planned().plan().steps());
      long rows = (long) job.to() - job.from();
      long count = Math.min(rows, (long) Math.ceil(job.work() / sliceWork));
      for (long i = 0; i < count; i++) {
        int from = job.from() + (int) (rows * i / count);
        int to = job.from() + (int) (rows * (i + 1) / count);
        slices.add(new Job(job.runner(), job.rows(), from, to));
      }
    }
    lookups.build(workspace);
    List<Job> order = dealt(slices, options.threads());
    workspace.workers().forEach(order.size(), (lane, slice) -> order.get(slice).run(lane));
  }

  /** Neighbouring slices tend to write to the same shards, so those that run together lie apart. */
  private static List<Job> dealt(List<Job> slices, int threads) {
    int stride = (slices.size() + threads - 1) / threads;
    List<Job> order = new ArrayList<>();
    for (int offset = 0; offset < stride; offset++) {
      for (int slice = offset; slice < slices.size(); slice += stride) {
        order.add(slices.get(slice));
      }
    }
    return order;
  }
}
