package io.herbrand.benchmarks.suite;

import io.herbrand.benchmarks.report.Report;
import io.herbrand.benchmarks.workload.BestValueWorkloads;
import io.herbrand.benchmarks.workload.DeductionWorkloads;
import io.herbrand.benchmarks.workload.Sales;
import io.herbrand.benchmarks.workload.VariantWorkloads;
import io.herbrand.benchmarks.workload.Workload;
import java.util.List;

/** A group of measurements that {@code benchmarks/run} takes and reports under one name. */
public interface Suite {
  /** In the order in which they run. */
  static List<Suite> all() {
    return List.of(
        new QuerySuite("sql", "SQL, against DuckDB", DeductionWorkloads.IN_SQL),
        new RulesSuite(),
        new SearchSuite(),
        new ThreadsSuite(),
        new ScaleSuite(),
        new StartupSuite(),
        new QuerySuite("tables", "Tables, against DuckDB", List.of(Sales.DASHBOARD)),
        new FilesSuite(),
        new QuerySuite("variants", "Variants, against DuckDB", VariantWorkloads.ALL),
        new QuerySuite(
            "paths", "Least values, against DuckDB's USING KEY", BestValueWorkloads.ALL));
  }

  /** The word that chooses it on the command line. */
  String name();

  /** Those that {@code --only} may choose. A suite that makes its own data has none. */
  default List<Workload> workloads() {
    return List.of();
  }

  void run(Measurements measurements, Report report) throws InterruptedException;
}
