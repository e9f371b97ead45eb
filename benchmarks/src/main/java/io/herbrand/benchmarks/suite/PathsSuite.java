package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.Target;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Paths;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** A MIN that moves into its recursion, beside DuckDB's keyed recursion. */
final class PathsSuite implements Suite {
  @Override
  public String name() {
    return "paths";
  }

  @Override
  public List<Workload> workloads() {
    return Paths.ALL;
  }

  @Override
  public void run(Lab lab, Report report) throws InterruptedException {
    Target target = Target.atLeast(3, "speedup over DuckDB's USING KEY");
    SqlTable table = new SqlTable(lab, report, "Least values, against DuckDB's USING KEY");
    for (Instance instance : lab.instances(workloads())) {
      target.add(instance.label(), table.add(instance).speedupOverDuckDb());
    }
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }
}
