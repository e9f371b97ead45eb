package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Limits;
import io.herbrand.benchmarks.measure.Outcome;
import io.herbrand.benchmarks.measure.SpinLoop;
import io.herbrand.benchmarks.measure.SqlSystem;
import io.herbrand.benchmarks.report.Cells;
import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.Target;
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
  public void run(Lab lab, Report report) throws InterruptedException {
    Target target = Target.atLeast(1.6, "speedup of two threads over one");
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
            Cells.number(alone),
            Cells.number(split),
            Cells.speedup(alone / split)));
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }

  private static double compare(Instance instance, Lab lab, Report report)
      throws InterruptedException {
    Limits limits = lab.settings().limits().withRuns(RUNS);
    Outcome one = lab.measure(SqlSystem.HERBRAND.on(1), instance, limits);
    Outcome two = lab.measure(SqlSystem.HERBRAND.on(2), instance, limits);
    report.row(
        List.of(
            instance.name(),
            Long.toString(instance.seed()),
            Cells.setting(instance.scale().factor()),
            Cells.seconds(one),
            Cells.seconds(two),
            Cells.speedup(two, one)));
    return two.speedupOver(one);
  }
}
