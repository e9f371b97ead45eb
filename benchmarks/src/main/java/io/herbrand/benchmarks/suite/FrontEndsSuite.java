package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.BlocksPlanner;
import io.herbrand.benchmarks.measure.Contender;
import io.herbrand.benchmarks.measure.Diagnoser;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.report.Verdict;
import io.herbrand.benchmarks.workload.Blocks;
import io.herbrand.benchmarks.workload.Circuit;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** DLV's front ends, as whole processes. */
final class FrontEndsSuite implements Suite {
  private static final int SEEDS = 3;
  private static final int MANY_DIAGNOSES = 10_000;
  private static final double MAX_SECONDS = 10;

  @Override
  public String name() {
    return "frontends";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(Circuit.ADDER, Circuit.RANDOM, Blocks.TOWER);
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SuiteSettings settings = lab.settings();
    report.table(List.of("Workload", "Seed", "Answer", "Herbrand s", "Peak MB"));
    Verdict diagnosis =
        measure(
            new Diagnoser(settings.launcher(), settings.threads(), 0),
            List.of(Circuit.ADDER),
            "seconds for the minimal diagnoses of 100 gates with two faults",
            lab,
            report);
    Verdict many =
        measure(
            new Diagnoser(settings.launcher(), settings.threads(), MANY_DIAGNOSES),
            List.of(Circuit.RANDOM),
            "seconds for the first " + MANY_DIAGNOSES + " in a random circuit",
            lab,
            report);
    Verdict planning =
        measure(
            new BlocksPlanner(settings.launcher(), settings.threads()),
            List.of(Blocks.TOWER),
            "seconds for a plan for 8 blocks",
            lab,
            report);
    report.verdicts(List.of(diagnosis, many, planning));
  }

  private static Verdict measure(
      Contender contender, List<Workload> workloads, String claim, Measurements lab, Report report)
      throws InterruptedException {
    SpeedTarget target = SpeedTarget.atMost(MAX_SECONDS, claim);
    for (Instance instance : lab.instances(workloads, SEEDS)) {
      Outcome outcome = lab.measure(contender, instance);
      report.row(
          List.of(
              instance.name(),
              Long.toString(instance.seed()),
              FigureTexts.answer(outcome),
              FigureTexts.seconds(outcome),
              FigureTexts.peak(outcome)));
      boolean endedEarly = outcome instanceof Outcome.TimedOut && outcome.seconds() <= MAX_SECONDS;
      target.add(instance.label(), endedEarly ? Double.NaN : outcome.seconds());
    }
    return target.lacking(lab.leftOut(workloads)).judgeEach();
  }
}
