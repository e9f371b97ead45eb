package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.Target;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Dialect;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** The deduction workloads that standard SQL can state, timed on the query alone. */
final class SqlSuite implements Suite {

  @Override
  public String name() {
    return "sql";
  }

  @Override
  public List<Workload> workloads() {
    return Deduction.ALL.stream()
        .filter(each -> each.text(Dialect.HERBRAND_SQL).isPresent())
        .toList();
  }

  @Override
  public void run(Lab lab, Report report) throws InterruptedException {
    Target mean = Target.atLeast(4, "speedup over DuckDB");
    Target each = Target.atMost(1.5, "time over DuckDB's on each workload");
    Target memory = SqlTable.memoryTarget();
    SqlTable table = new SqlTable(lab, report, "SQL, against DuckDB");
    for (Instance instance : lab.instances(workloads())) {
      SqlTable.Row row = table.add(instance);
      mean.add(instance.label(), row.speedupOverDuckDb());
      each.add(instance.label(), 1 / row.speedupOverDuckDb());
      row.addMemoryTo(memory);
    }
    List<String> leftOut = lab.leftOut(workloads());
    report.verdicts(
        List.of(
            mean.lacking(leftOut).judgeMean(),
            each.lacking(leftOut).judgeEach(),
            memory.lacking(leftOut).judgeEach()));
  }
}
