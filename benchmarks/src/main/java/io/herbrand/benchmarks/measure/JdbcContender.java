package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.util.List;

/** The contender that runs the query of a workload through JDBC, on a number of threads. */
record JdbcContender(SqlSystem system, int threads) implements Contender {
  private static final int MOST_LOOKUPS = 1_000;

  @Override
  public String title() {
    return system.title();
  }

  @Override
  public WorkloadLanguage language() {
    return system == SqlSystem.DUCKDB ? WorkloadLanguage.DUCKDB_SQL : WorkloadLanguage.SQL;
  }

  @Override
  public Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    String query = folder.text(language());
    List<String> keys = query.contains("?") ? folder.sampleKeys(MOST_LOOKUPS) : List.of();
    return Trial.inChild(
        new SqlJob(system.url(threads), folder.loadingStatements(), query, keys),
        folder.path(),
        limits);
  }
}
