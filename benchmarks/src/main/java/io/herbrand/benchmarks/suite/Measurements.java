package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Contender;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.Peer;
import io.herbrand.benchmarks.measure.ScratchDirectory;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes the measurements of all suites, each once. Every answer is compared with the first that any
 * contender gave for its instance, and a difference fails the run.
 */
public final class Measurements implements AutoCloseable {
  private record Measurement(Contender contender, Instance instance, TrialLimits limits) {}

  private record Claim(String contender, String answer) {}

  private final SuiteSettings settings;
  private final Report report;
  private final Map<Measurement, Outcome> outcomes = new HashMap<>();
  private final Map<Instance, Claim> firstClaims = new HashMap<>();

  /** Only the latest instance stays on disk, as one can take half a gigabyte. */
  private @Nullable InstanceFolder folder;

  private @Nullable ScratchDirectory scratch;

  public Measurements(SuiteSettings settings, Report report) {
    this.settings = settings;
    this.report = report;
  }

  SuiteSettings settings() {
    return settings;
  }

  /** Whether the peer was chosen and can run here. */
  boolean has(Peer peer) {
    if (!settings.peers().contains(peer)) {
      return false;
    }
    Optional<String> obstacle = peer.obstacle();
    obstacle.ifPresent(reason -> report.note("Skipped " + peer + ": " + reason + "."));
    return obstacle.isEmpty();
  }

  /** An instance for each seed of each workload that was chosen and has its data. */
  List<Instance> instances(List<Workload> workloads) {
    return instances(workloads, 1);
  }

  List<Instance> instances(List<Workload> workloads, int usualSeeds) {
    List<Instance> instances = new ArrayList<>();
    for (Workload workload : workloads.stream().filter(this::runs).toList()) {
      for (int i = 0; i < settings.seeds().orElse(usualSeeds); i++) {
        instances.add(new Instance(workload, settings.firstSeed() + i, settings.scale()));
      }
    }
    return instances;
  }

  Outcome measure(Contender contender, Instance instance) throws InterruptedException {
    return measure(contender, instance, settings.limits());
  }

  Outcome measure(Contender contender, Instance instance, TrialLimits limits)
      throws InterruptedException {
    if (instance.workload().text(contender.language()).isEmpty()) {
      return new Outcome.Skipped();
    }
    Measurement measurement = new Measurement(contender, instance, limits);
    Outcome outcome = outcomes.get(measurement);
    if (outcome == null) {
      outcome = take(measurement);
      outcomes.put(measurement, outcome);
      report.checked(contender.title() + " on " + instance.label(), outcome);
    }
    return outcome;
  }

  @Override
  public void close() {
    if (scratch != null) {
      scratch.close();
    }
    folder = null;
  }

  private boolean runs(Workload workload) {
    if (!settings.only().isEmpty() && !settings.only().contains(workload.name())) {
      return false;
    }
    Optional<String> missing = workload.missingGraph(settings.data());
    missing.ifPresent(
        graph ->
            report.note(
                "Skipped "
                    + workload.name()
                    + ": give --data a folder with "
                    + graph
                    + ".csv or .csv.gz."));
    return missing.isEmpty();
  }

  private Outcome take(Measurement measurement) throws InterruptedException {
    try {
      Outcome outcome =
          measurement.contender().measure(folderOf(measurement.instance()), measurement.limits());
      return outcome instanceof Outcome.Measured measured
          ? compared(measurement, measured)
          : outcome;
    } catch (IOException e) {
      return new Outcome.Failed(e.toString());
    }
  }

  private Outcome compared(Measurement measurement, Outcome.Measured measured) {
    if (measured.answer().isEmpty()) {
      return measured;
    }
    Claim own = new Claim(measurement.contender().title(), measured.answer());
    Claim first = firstClaims.computeIfAbsent(measurement.instance(), key -> own);
    List<Outcome.Run> runs = new ArrayList<>(measured.counted());
    runs.add(measured.first());
    for (Outcome.Run run : runs) {
      if (!run.answer().equals(first.answer())) {
        return new Outcome.Failed(
            "its answer is %s, but that of %s was %s"
                .formatted(run.answer(), first.contender(), first.answer()));
      }
    }
    return measured;
  }

  private InstanceFolder folderOf(Instance instance) throws IOException {
    if (folder == null || !folder.instance().equals(instance)) {
      close();
      scratch = new ScratchDirectory();
      folder = InstanceFolder.write(instance, settings.data(), scratch.path());
    }
    return folder;
  }
}
