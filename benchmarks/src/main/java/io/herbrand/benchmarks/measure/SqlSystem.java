package io.herbrand.benchmarks.measure;

/** The systems that are timed through JDBC, each on a database in memory. */
public enum SqlSystem {
  HERBRAND("Herbrand", "jdbc:herbrand:mem:"),
  DUCKDB("DuckDB", "jdbc:duckdb:");

  private final String title;
  private final String memoryUrl;

  SqlSystem(String title, String memoryUrl) {
    this.title = title;
    this.memoryUrl = memoryUrl;
  }

  public String title() {
    return title;
  }

  public Contender on(int threads) {
    return new JdbcContender(this, threads);
  }

  String url(int threads) {
    return memoryUrl + ";threads=" + threads;
  }
}
