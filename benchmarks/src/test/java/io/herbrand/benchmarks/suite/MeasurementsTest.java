package io.herbrand.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.benchmarks.measure.Contender;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.DeductionWorkloads;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.Scale;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MeasurementsTest {
  private static final Instance SMALL = new Instance(DeductionWorkloads.SMALL, 1, new Scale(1));
  private static final Path NOWHERE = Path.of("nowhere");

  private final StringWriter text = new StringWriter();
  private final Report report = new Report(new PrintWriter(text));
  private final Measurements measurements =
      new Measurements(
          new SuiteSettings(
              7,
              OptionalInt.of(2),
              new Scale(1),
              1,
              new TrialLimits(2, Duration.ofMinutes(5)),
              Set.of(),
              Set.of(),
              NOWHERE,
              NOWHERE),
          report);

  /** Gives one answer for each run. */
  private record Fake(String title, List<String> answers) implements Contender {
    @Override
    public WorkloadLanguage language() {
      return WorkloadLanguage.SQL;
    }

    @Override
    public Outcome measure(InstanceFolder folder, TrialLimits limits) {
      List<Outcome.Run> runs = answers.stream().map(each -> new Outcome.Run(each, 1, 1)).toList();
      return new Outcome.Measured(runs.get(0), runs, OptionalLong.empty());
    }
  }

  @AfterEach
  void removeFiles() {
    measurements.close();
  }

  @Test
  void childJvmAgreesWithTheKnownSizeOfAChainsClosure() throws InterruptedException {
    measurements.measure(new Fake("formula", List.of(Integer.toString(20 * 21 / 2))), SMALL);
    assertThat(measurements.measure(SqlSystem.HERBRAND.on(1), SMALL))
        .isInstanceOfSatisfying(
            Outcome.Measured.class, measured -> assertThat(measured.counted()).hasSize(2));
    assertThat(report.finish()).isTrue();
  }

  @Test
  void disagreementFailsTheRunAndGivesNoRatio() throws InterruptedException {
    Outcome ours = measurements.measure(new Fake("ours", List.of("7")), SMALL);
    Outcome peer = measurements.measure(new Fake("peer", List.of("8")), SMALL);
    assertThat(ours.speedupOver(peer)).isNaN();
    assertThat(report.finish()).isFalse();
    assertThat(text.toString())
        .contains("peer on small, seed 1: its answer is 8, but that of ours was 7");
  }

  @Test
  void systemThatChangesItsAnswerFailsTheRun() throws InterruptedException {
    measurements.measure(new Fake("ours", List.of("7", "7", "6")), SMALL);
    assertThat(report.finish()).isFalse();
  }

  @Test
  void workloadWithoutItsGraphIsSkippedWithANote() {
    assertThat(measurements.instances(List.of(DeductionWorkloads.LOOKUP, DeductionWorkloads.SMALL)))
        .extracting(Instance::label)
        .containsExactly("small, seed 7", "small, seed 8");

    assertThat(report.finish()).isTrue();
    assertThat(text.toString()).contains("Skipped lookup", "debian-depends.csv");
  }
}
