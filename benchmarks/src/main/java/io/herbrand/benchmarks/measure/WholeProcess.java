package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.measure.Outcome.Run;
import io.herbrand.benchmarks.workload.InstanceFolder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A contender that is timed from the start of its process to the exit. Every run counts. */
public interface WholeProcess extends Contender {
  /** Writes the files that the program reads, and returns its command line. */
  List<String> prepare(InstanceFolder folder) throws IOException;

  /** The answer of a run, or empty if it failed. */
  Optional<String> answer(int status, String output);

  default boolean watchesMemory() {
    return true;
  }

  @Override
  default Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    ChildProcess command = new ChildProcess(prepare(folder), folder.path());
    List<Run> runs = new ArrayList<>();
    List<OptionalLong> peaks = new ArrayList<>();
    double spent = 0;
    while (limits.wantsMore(runs.size(), spent)) {
      Optional<ChildProcess.Exit> ended =
          watchesMemory()
              ? command.runWatchingMemory(limits.timeout())
              : command.run(limits.timeout());
      if (ended.isEmpty()) {
        return limits.timedOut();
      }
      ChildProcess.Exit exit = ended.get();
      Optional<String> answer = answer(exit.status(), exit.output());
      if (answer.isEmpty()) {
        return exit.failure();
      }
      runs.add(new Run(answer.get(), exit.seconds(), Double.NaN));
      peaks.add(exit.peakBytes());
      spent += exit.seconds();
    }
    return new Outcome.Measured(
        runs.get(0), runs, peaks.stream().flatMapToLong(OptionalLong::stream).max());
  }
}
