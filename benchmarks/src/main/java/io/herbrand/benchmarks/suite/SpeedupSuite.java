package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.PathWorkloads;
import io.herbrand.benchmarks.workload.Variants;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** Queries that must each reach one speedup over DuckDB. */
record SpeedupSuite(
    String name, List<Workload> workloads, double least, String goal, String chartGroup)
    implements Suite {
  /** Shows whether speed hangs on how a query is spelled. */
  static Suite variants() {
    return new SpeedupSuite(
        "variants",
        Variants.ALL,
        1,
        "speedup over DuckDB on each variant",
        "Variants, against DuckDB");
  }

  /** A MIN that moves into its recursion, beside DuckDB's keyed recursion. */
  static Suite paths() {
    return new SpeedupSuite(
        "paths",
        PathWorkloads.ALL,
        3,
        "speedup over DuckDB's USING KEY",
        "Least values, against DuckDB's USING KEY");
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget target = SpeedTarget.atLeast(least, goal);
    SqlTable table = new SqlTable(lab, report, chartGroup);
    for (Instance instance : lab.instances(workloads())) {
      target.add(instance.label(), table.add(instance).speedupOverDuckDb());
    }
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }
}
