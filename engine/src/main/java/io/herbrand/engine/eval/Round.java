package io.herbrand.engine.eval;

import io.herbrand.engine.eval.RuleRunner.Job;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the rules of one round of a component's evaluation: on the caller alone if they are small,
 * else in slices on all threads.
 */
final class Round {
  /** Enough slices that a slow one does not leave the other threads idle for long. */
  private static final int SLICES_PER_THREAD = 32;

  private Round() {}

  static void run(List<Job> jobs, Workspace workspace) {
    workspace.context.check();
    EvaluationOptions options = workspace.options;
    double work = 0;
    for (Job job : jobs) {
      work += job.work();
    }
    if (workspace.threads() == 1 || work < options.minParallelWork()) {
      for (Job job : jobs) {
        job.run(0);
      }
      return;
    }
    double sliceWork =
        Math.max(options.minParallelWork() / 4, work / (SLICES_PER_THREAD * workspace.threads()));
    PlanIndexes indexes = new PlanIndexes();
    for (Job job : jobs) {
      indexes.addAllOf(job.runner());
    }
    indexes.build(workspace);
    // A lane's share has the same part of each job: rows that lie close write to the same shards.
    List<Job> slices = new ArrayList<>();
    for (int share = 0; share < workspace.threads(); share++) {
      for (Job job : jobs) {
        Job own = part(job, share, workspace.threads());
        int count = (int) Math.min(own.to() - own.from(), Math.ceil(own.work() / sliceWork));
        for (int i = 0; i < count; i++) {
          slices.add(part(own, i, count));
        }
      }
    }
    workspace.workers.forEach(slices.size(), (lane, slice) -> slices.get(slice).run(lane));
  }

  private static Job part(Job job, int number, int parts) {
    long rows = (long) job.to() - job.from();
    int from = job.from() + (int) (rows * number / parts);
    int to = job.from() + (int) (rows * (number + 1) / parts);
    return new Job(job.runner(), job.rows(), from, to);
  }
}
