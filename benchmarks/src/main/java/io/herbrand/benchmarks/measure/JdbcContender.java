package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.workload.InstanceFolder;
import io.herbrand.benchmarks.workload.WorkloadLanguage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** An SQL system on a number of threads. */
record JdbcContender(SqlSystem system, int threads) implements Contender {
  private static final int MOST_LOOKUPS = 1_000;

  @Override
  public String title() {
    return system.title();
  }

  @Override
  public WorkloadLanguage dialect() {
    return system.dialect();
  }

  @Override
  public Outcome measure(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    return switch (system) {
      case HERBRAND -> measure("jdbc:herbrand:mem:;threads=" + threads, folder, limits);
      case DUCKDB -> measure("jdbc:duckdb:;threads=" + threads, folder, limits);
      case H2 -> measure("jdbc:h2:mem:", folder, limits);
      case POSTGRESQL -> measureServer(folder, limits);
    };
  }

  private Outcome measure(String url, InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    // What comes before the last statement defines what it reads, and is part of loading.
    List<String> statements = List.of(folder.text(dialect()).split(";\n"));
    List<String> loading = new ArrayList<>(system.loading(folder));
    loading.addAll(statements.subList(0, statements.size() - 1));
    String query = statements.get(statements.size() - 1);
    List<String> keys = query.contains("?") ? folder.sampleKeys(MOST_LOOKUPS) : List.of();
    return Trial.inChild(new SqlJob(url, loading, query, keys), folder.path(), limits);
  }

  /** The child is only the client, so its memory says nothing of the server's. */
  private Outcome measureServer(InstanceFolder folder, TrialLimits limits)
      throws IOException, InterruptedException {
    try (PostgresCluster cluster = new PostgresCluster()) {
      Outcome outcome = measure(cluster.start(folder, threads), folder, limits);
      return outcome instanceof Outcome.Measured client
          ? new Outcome.Measured(client.first(), client.counted(), OptionalLong.empty())
          : outcome;
    }
  }
}
