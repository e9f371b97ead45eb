package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.report.SpeedTarget;
import io.herbrand.benchmarks.workload.Instance;
import io.herbrand.benchmarks.workload.Sales;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** Plain tables: a query without recursion, and the loading of its CSV files. */
final class TablesSuite implements Suite {

  @Override
  public String name() {
    return "tables";
  }

  @Override
  public List<Workload> workloads() {
    return List.of(Sales.DASHBOARD);
  }

  @Override
  public void run(Measurements lab, Report report) throws InterruptedException {
    SpeedTarget query = SpeedTarget.atMost(3, "time over DuckDB's for a filter, join and GROUP BY");
    SpeedTarget loading = SpeedTarget.atMost(3, "time over DuckDB's for loading CSV");
    SpeedTarget memory = SqlTable.memoryTarget();
    SqlTable table = new SqlTable(lab, report, "Tables, against DuckDB");
    for (Instance instance : lab.instances(workloads())) {
      SqlTable.Row row = table.add(instance);
      table.print("loading CSV", row.loading());
      query.add(instance.label(), 1 / row.speedupOverDuckDb());
      loading.add(instance.label(), 1 / row.loading().speedupOverDuckDb());
      row.addMemoryTo(memory);
    }
    report.verdicts(List.of(query.judgeEach(), loading.judgeEach(), memory.judgeEach()));
  }
}
