package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Deduction;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Workload;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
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
        .filter(each -> each.text(WorkloadLanguage.HERBRAND_SQL).isPresent())
        .toList();
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget mean = SpeedTarget.atLeast(4, "speedup over DuckDB");
    SpeedTarget each = SpeedTarget.atMost(1.5, "time over DuckDB's on each workload");
    SpeedTarget memory = SqlTable.memoryTarget();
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
