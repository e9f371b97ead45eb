package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SpinLoop;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.measure.TrialLimits;
import io.herbrand.benchmarks.report.FigureTexts;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** What a second thread gains, on the SQL query alone. */
final class ThreadsSuite implements Suite {
  /** For the first several, the JIT compiler has the second core. */
  private static final int RUNS = 101;

  /** At this scale, which decides no target, the fixed cost of a query matters less. */
  private static final double LARGER = 3;

  @Override
  public String name() {
    return "threads";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(Deduction.TC_RANDOM, Deduction.SG_RANDOM, Deduction.TRIANGLES);
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget target = SpeedTarget.atLeast(1.6, "speedup of two threads over one");
    report.table(List.of("Workload", "Seed", "Scale", "One thread s", "Two threads s", "Ratio"));
    for (Instance instance : lab.instances(workloads())) {
      target.add(instance.label(), compare(instance, lab, report));
    }
    for (Instance usual : lab.instances(List.of(Deduction.TC_RANDOM, Deduction.SG_RANDOM))) {
      compare(
          new Instance(usual.workload(), usual.seed(), usual.scale().times(LARGER)), lab, report);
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
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }

  private static double compare(Instance instance, Measurements lab, Report report)
      throws InterruptedException {
    TrialLimits limits = lab.settings().limits().withRuns(RUNS);
    Outcome one = lab.measure(SqlSystem.HERBRAND.on(1), instance, limits);
    Outcome two = lab.measure(SqlSystem.HERBRAND.on(2), instance, limits);
    report.row(
        List.of(
            instance.name(),
            Long.toString(instance.seed()),
            FigureTexts.setting(instance.scale().factor()),
            FigureTexts.seconds(one),
            FigureTexts.seconds(two),
            FigureTexts.speedup(two, one)));
    return two.speedupOver(one);
  }
}
