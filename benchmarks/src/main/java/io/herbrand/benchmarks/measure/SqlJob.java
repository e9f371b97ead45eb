package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.measure.Outcome.Run;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/**
 * A query through JDBC. Each run loads a new database and then times the query alone, from its text
 * to its last row, so planning and index building count and nothing is cached.
 *
 * @param keys if there are any, the query is instead prepared once, and run for one key after
 *     another
 */
record SqlJob(String url, List<String> loading, String query, List<String> keys)
    implements Trial.Job {
  private static final int COUNTED_LOOKUPS = 7;
  private static final double WARM_UP_SECONDS = 3;

  @Override
  public List<Run> perform(Trial trial) throws Exception {
    return keys.isEmpty() ? trial.repeat(() -> loadAndQuery(trial)) : lookUp(trial);
  }

  private Run loadAndQuery(Trial trial) throws Exception {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      double loadSeconds = load(connection);
      return trial.time(() -> digest(statement.executeQuery(query)), loadSeconds);
    }
  }

  /**
   * No key is used twice, so no cache of results can answer. The first keys are the counted ones.
   */
  private List<Run> lookUp(Trial trial) throws Exception {
    try (Connection connection = DriverManager.getConnection(url)) {
      load(connection);
      try (PreparedStatement statement = connection.prepareStatement(query)) {
        int counted = Math.min(COUNTED_LOOKUPS, keys.size() - 1);
        Run first = lookUp(trial, statement, keys.get(counted));
        double spent = 0;
        for (int i = counted + 1; i < keys.size() && spent < WARM_UP_SECONDS; i++) {
          spent += lookUp(trial, statement, keys.get(i)).seconds();
        }
        List<Run> runs = new ArrayList<>(List.of(first));
        for (String key : keys.subList(0, counted)) {
          runs.add(lookUp(trial, statement, key));
        }
        String answer = digest(runs.stream().map(Run::answer).toList(), "lookups");
        return runs.stream().map(run -> new Run(answer, run.seconds(), run.loadSeconds())).toList();
      }
    }
  }

  private static Run lookUp(Trial trial, PreparedStatement statement, String key) throws Exception {
    statement.setString(1, key);
    return trial.time(() -> digest(statement.executeQuery()), Double.NaN);
  }

  private double load(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      long start = System.nanoTime();
      for (String sql : loading) {
        statement.execute(sql);
      }
      return (System.nanoTime() - start) / 1e9;
    }
  }

  /** A single row as it is, and otherwise a count and a hash that ignores the order of the rows. */
  private static String digest(ResultSet result) throws SQLException {
    try (result) {
      int columns = result.getMetaData().getColumnCount();
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int column = 1; column <= columns; column++) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
      Collections.sort(rows);
      return rows.size() == 1 ? rows.get(0) : digest(rows, "rows");
    }
  }

  private static String digest(List<String> parts, String unit) {
    return parts.size() + " " + unit + " #" + Integer.toHexString(parts.hashCode());
  }
}
