package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.measure.Outcome.Run;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Callable;

/** Times a job inside a child JVM. The first run warms it and is not counted. */
final class Trial {
  private static final String JOB_FILE = "job";
  private static final String RUNS_FILE = "runs";
  private static final int TIMED_OUT = 124;

  /** Loading has no limit of its own, so the whole process gets this many timeouts a run. */
  private static final int PATIENCE = 5;

  /** What the child does. It is sent there serialized. */
  interface Job extends Serializable {
    /** The first run, then the counted ones. */
    List<Run> perform(Trial trial) throws Exception;
  }

  private final TrialLimits limits;
  private final Timer watchdog = new Timer(true);

  private Trial(TrialLimits limits) {
    this.limits = limits;
  }

  static Outcome inChild(Job job, Path directory, TrialLimits limits)
      throws IOException, InterruptedException {
    return inChild(job, directory, limits, List.of());
  }

  static Outcome inChild(Job job, Path directory, TrialLimits limits, List<String> javaFlags)
      throws IOException, InterruptedException {
    try (ObjectOutputStream out =
        new ObjectOutputStream(Files.newOutputStream(directory.resolve(JOB_FILE)))) {
      out.writeObject(limits);
      out.writeObject(job);
    }
    List<String> words = new ArrayList<>(List.of(ChildProcess.JAVA));
    words.addAll(javaFlags);
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Trial.class.getName()));
    Duration patience = limits.timeout().multipliedBy(PATIENCE * (limits.runs() + 1L));
    Optional<ChildProcess.Exit> ended =
        new ChildProcess(words, directory).runWatchingMemory(patience);
    if (ended.isEmpty()) {
      return new Outcome.Failed(
          "starting and loading did not end in " + patience.toSeconds() + " s");
    }
    ChildProcess.Exit exit = ended.get();
    if (exit.status() != 0) {
      return exit.status() == TIMED_OUT ? limits.timedOut() : exit.failure();
    }
    List<Run> runs =
        Files.readAllLines(directory.resolve(RUNS_FILE)).stream().map(Trial::parse).toList();
    return new Outcome.Measured(runs.get(0), runs.subList(1, runs.size()), exit.peakBytes());
  }

  public static void main(String[] arguments) throws Exception {
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(Path.of(JOB_FILE)))) {
      Trial trial = new Trial((TrialLimits) in.readObject());
      List<Run> runs = ((Job) in.readObject()).perform(trial);
      Files.write(Path.of(RUNS_FILE), runs.stream().map(Trial::format).toList());
    }
    // A driver's threads must not keep the process alive.
    System.exit(0);
  }

  /** One run to warm up, and as many more as the limits ask for. */
  List<Run> repeat(Callable<Run> once) throws Exception {
    List<Run> runs = new ArrayList<>(List.of(once.call()));
    double spent = 0;
    while (limits.wantsMore(runs.size() - 1, spent)) {
      // The next run should pay for none of this one's garbage, in time or in memory.
      System.gc();
      Run run = once.call();
      runs.add(run);
      spent += run.seconds();
    }
    return runs;
  }

  /** Times the work that gives an answer, and ends the process if it passes the limit. */
  Run time(Callable<String> work, double loadSeconds) throws Exception {
    TimerTask alarm =
        new TimerTask() {
          @Override
          public void run() {
            Runtime.getRuntime().halt(TIMED_OUT);
          }
        };
    watchdog.schedule(alarm, limits.timeout().toMillis());
    try {
      long start = System.nanoTime();
      String answer = work.call();
      return new Run(answer, (System.nanoTime() - start) / 1e9, loadSeconds);
    } finally {
      alarm.cancel();
    }
  }

  private static String format(Run run) {
    return run.seconds() + " " + run.loadSeconds() + " " + run.answer();
  }

  private static Run parse(String line) {
    String[] parts = line.split(" ", 3);
    return new Run(parts[2], Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
  }
}
