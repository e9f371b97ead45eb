package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.measure.Outcome;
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
    report.table(
        List.of(
            "Workload", "Seed", "One thread s", "Peak MB", "Two threads s", "Peak MB", "Ratio"));
    for (Instance instance : lab.instances(workloads())) {
      Outcome one = lab.measure(SqlSystem.HERBRAND.on(1), instance);
      Outcome two = lab.measure(SqlSystem.HERBRAND.on(2), instance);
      report.row(
          List.of(
              instance.name(),
              Long.toString(instance.seed()),
              Cells.seconds(one),
              Cells.peak(one),
              Cells.seconds(two),
              Cells.peak(two),
              Cells.speedup(two, one)));
      target.add(instance.label(), two.speedupOver(one));
    }
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }
}
