package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.DeductionWorkloads;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** The suite that shows how the time and memory of a query grow with its output. */
final class ScaleSuite implements Suite {
  private static final double SMALL = 0.2;
  private static final double LARGE = 2;

  /** At this size tc-random has 14,400 nodes, of which over 99% reach each other. */
  private static final double HUGE = 3.6;

  private static final int HUGE_PATIENCE = 5;

  @Override
  public String name() {
    return "scale";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(
        DeductionWorkloads.TC_RANDOM,
        DeductionWorkloads.SG_RANDOM,
        DeductionWorkloads.REACH,
        DeductionWorkloads.ORG_CHART);
  }

  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {

    report.table(
        List.of("Workload", "Seed", "Scale", "Answer", "Herbrand s", "First s", "Peak MB"));
    TrialLimits limits = measurements.settings().limits();
    for (Instance instance : measurements.instances(workloads())) {
      add(measurements, report, instance.times(SMALL), limits);
      add(measurements, report, instance.times(LARGE), limits);
    }
    TrialLimits patient = new TrialLimits(1, limits.timeout().multipliedBy(HUGE_PATIENCE));
    for (Instance instance : measurements.instances(List.of(DeductionWorkloads.TC_RANDOM))) {
      add(measurements, report, instance.times(HUGE), patient);
    }
  }

  private static void add(
      Measurements measurements, Report report, Instance instance, TrialLimits limits)
      throws InterruptedException {
    Outcome outcome =
        measurements.measure(
            SqlSystem.HERBRAND.on(measurements.settings().threads()), instance, limits);
    report.row(
        List.of(
            instance.name(),
            Long.toString(instance.seed()),
            FigureTexts.setting(instance.scale().factor()),
            FigureTexts.answer(outcome),
            FigureTexts.seconds(outcome),
            FigureTexts.firstSeconds(outcome),
            FigureTexts.peak(outcome)));
  }
}
