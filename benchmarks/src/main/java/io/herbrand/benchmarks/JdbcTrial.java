package io.herbrand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/**
 * The child process of a {@link JdbcContender}. Each run loads a new database and then times the
 * query alone, from its text to its row, so planning and index building count and nothing is
 * cached.
 */
final class JdbcTrial {
  /** Starts a line with the answer and the nanoseconds. */
  static final String RUN = "#run";

  /** Starts a line with the peak of resident bytes. */
  static final String PEAK = "#peak";

  private static final Path LINUX_STATUS = Path.of("/proc/self/status");

  private JdbcTrial() {}

  /** Takes the system, the runs, the threads, the statements that load, and last the query. */
  public static void main(String[] arguments) throws IOException, SQLException {
    JdbcContender system = JdbcContender.valueOf(arguments[0]);
    int runs = Integer.parseInt(arguments[1]);
    int threads = Integer.parseInt(arguments[2]);
    List<String> loading = List.of(arguments).subList(3, arguments.length - 1);
    for (int run = 0; run < runs; run++) {
      time(system.url(run, threads), loading, arguments[arguments.length - 1]);
      // The next run should pay for none of this one's garbage, in time or in memory.
      System.gc();
    }
    if (Files.exists(LINUX_STATUS)) {
      for (String line : Files.readAllLines(LINUX_STATUS)) {
        if (line.startsWith("VmHWM:")) {
          System.out.println(PEAK + " " + Long.parseLong(line.replaceAll("\\D", "")) * 1024);
        }
      }
    }
  }

  private static void time(String url, List<String> loading, String query) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      for (String sql : loading) {
        statement.execute(sql);
      }
      long start = System.nanoTime();
      try (ResultSet rows = statement.executeQuery(query)) {
        if (!rows.next()) {
          throw new SQLException("the query gave no row");
        }
        long answer = rows.getLong(1);
        long nanos = System.nanoTime() - start;
        System.out.println(RUN + " " + answer + " " + nanos);
      }
    }
  }
}
