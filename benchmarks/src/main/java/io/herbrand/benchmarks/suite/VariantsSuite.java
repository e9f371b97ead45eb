package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.Target;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Variants;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** Shows whether speed hangs on how a query is spelled. */
final class VariantsSuite implements Suite {

  @Override
  public String name() {
    return "variants";
  }

  @Override
  public List<Workload> workloads() {
    return Variants.ALL;
  }

  @Override
  public void run(Lab lab, Report report) throws InterruptedException {
    Target target = Target.atLeast(1, "speedup over DuckDB on each variant");
    SqlTable table = new SqlTable(lab, report, "Variants, against DuckDB");
    for (Instance instance : lab.instances(workloads())) {
      target.add(instance.label(), table.add(instance).speedupOverDuckDb());
    }
    report.verdicts(List.of(target.lacking(lab.leftOut(workloads())).judgeEach()));
  }
}
