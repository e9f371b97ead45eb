package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SpinLoop;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.DeductionWorkloads;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** The suite that shows what a second thread gains on a query. */
final class ThreadsSuite implements Suite {
  /** For the first several, the JIT compiler has the second core. */
  private static final int RUNS = 101;

  /** At this scale the fixed cost of a query matters less. */
  private static final double LARGER = 3;

  @Override
  public String name() {
    return "threads";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(
        DeductionWorkloads.TC_RANDOM, DeductionWorkloads.SG_RANDOM, DeductionWorkloads.TRIANGLES);
  }

  @Override
  public void run(Measurements measurements, Report report) throws InterruptedException {

    report.table(List.of("Workload", "Seed", "Scale", "One thread s", "Two threads s", "Ratio"));
    for (Instance instance : measurements.instances(workloads())) {
      compare(instance, measurements, report);
    }
    for (Instance usual :
        measurements.instances(
            List.of(DeductionWorkloads.TC_RANDOM, DeductionWorkloads.SG_RANDOM))) {
      compare(usual.times(LARGER), measurements, report);
    }
    double alone = SpinLoop.medianSeconds(1);
    double split = SpinLoop.medianSeconds(2);
    report.row(
        List.of(
            "plain arithmetic",
            "-",
            "-",
            FigureTexts.number(alone),
            FigureTexts.number(split),
            FigureTexts.speedup(alone / split)));
  }

  private static void compare(Instance instance, Measurements measurements, Report report)
      throws InterruptedException {
    TrialLimits limits = measurements.settings().limits().withRuns(RUNS);
    Outcome one = measurements.measure(SqlSystem.HERBRAND.on(1), instance, limits);
    Outcome two = measurements.measure(SqlSystem.HERBRAND.on(2), instance, limits);
    report.row(
        List.of(
            instance.name(),
            Long.toString(instance.seed()),
            FigureTexts.setting(instance.scale().factor()),
            FigureTexts.seconds(one),
            FigureTexts.seconds(two),
            FigureTexts.speedup(two, one)));
  }
}
