package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The minimal diagnoses of a circuit through {@code ./herbrand}. The answer is their number.
 *
 * @param limit how many to ask for, or 0 for all
 */
public record Diagnoser(Path script, int threads, int limit) implements WholeProcess {
  private static final String LABEL = "Diagnosis:";

  @Override
  public String title() {
    return "./herbrand -FRmin";
  }

  @Override
  public WorkloadLanguage dialect() {
    return WorkloadLanguage.HERBRAND_RULES;
  }

  @Override
  public List<String> prepare(InstanceFolder folder) throws IOException {
    Files.write(
        folder.path().resolve("gates.hyp"),
        rows(folder, "gate").map(row -> "ab(" + row.split(",", 2)[0] + ").").toList());
    Files.write(
        folder.path().resolve("readings.obs"),
        rows(folder, "reading").map(row -> "value(" + row + ").").toList());
    String theory = folder.programWithFacts(dialect());
    return List.of(
        script.toString(),
        "-threads=" + threads,
        "-FRmin",
        "-n=" + limit,
        theory,
        "gates.hyp",
        "readings.obs");
  }

  @Override
  public Optional<String> answer(int status, String output) {
    return status == 0 ? Optional.of(Long.toString(output.lines().count())) : Optional.empty();
  }

  /** The true faults are a diagnosis, so one of all the minimal ones must lie within them. */
  @Override
  public Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    Outcome outcome = WholeProcess.super.measure(folder, limits);
    if (limit > 0 || !(outcome instanceof Outcome.Measured)) {
      return outcome;
    }
    List<String> allowed =
        Stream.concat(Stream.of(LABEL), rows(folder, "fault").map(wire -> "ab(" + wire + ")"))
            .toList();
    boolean found =
        Files.readAllLines(folder.path().resolve(ChildProcess.OUTPUT)).stream()
            .anyMatch(line -> allowed.containsAll(List.of(line.split(" ", -1))));
    return found ? outcome : new Outcome.Failed("no diagnosis lies within the true faults");
  }

  private static Stream<String> rows(InstanceFolder folder, String table) throws IOException {
    return Files.readAllLines(folder.path().resolve(table + ".csv")).stream().skip(1);
  }
}
