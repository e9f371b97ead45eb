package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.measure.Outcome.Run;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;

/** What the child processes of {@link FileTrials} do. Each fails if an answer is wrong. */
final class FileJobs {
  private FileJobs() {}

  /** Loads a new database once, and closes it. */
  record Load(String url, int rows) implements Trial.Job {
    @Override
    public List<Run> perform(Trial trial) throws Exception {
      Run only =
          trial.time(
              () -> {
                try (Connection connection = DriverManager.getConnection(url)) {
                  Orders.load(connection, rows, Orders.LOAD_BATCH_ROWS, List.of());
                }
                return String.valueOf(rows);
              },
              Double.NaN);
      return List.of(only, only);
    }
  }

  /** Opens a database anew for each run of a query. The time of that counts as loading. */
  record Query(String url, String sql, String expected) implements Trial.Job {
    @Override
    public List<Run> perform(Trial trial) throws Exception {
      return trial.repeat(
          () -> {
            long start = System.nanoTime();
            try (Connection connection = DriverManager.getConnection(url)) {
              double opening = (System.nanoTime() - start) / 1e9;
              return trial.time(() -> ask(connection, sql, expected), opening);
            }
          });
    }
  }

  /** Inserts batches into a new database for each run. Closing it is not timed. */
  record Batches(String urlPrefix, int rows, int batchRows, List<String> afterBatch)
      implements Trial.Job {
    @Override
    public List<Run> perform(Trial trial) throws Exception {
      AtomicLong databases = new AtomicLong();
      return trial.repeat(() -> insert(trial, urlPrefix + databases.incrementAndGet()));
    }

    private Run insert(Trial trial, String url) throws Exception {
      try (Connection connection = DriverManager.getConnection(url)) {
        Run run =
            trial.time(
                () -> {
                  Orders.load(connection, rows, batchRows, afterBatch);
                  return String.valueOf(rows);
                },
                Double.NaN);
        ask(connection, Orders.TOTALS, Orders.totals(rows));
        return run;
      }
    }
  }

  /**
   * One-row writes that each commit, each followed by a read of its row. A run has the mean time of
   * such a pair, and the kind of write as its answer.
   */
  record OneRowWrites(String url, int rows) implements Trial.Job {
    private static final int PAIRS = 1000;
    private static final int WARM_ROUNDS = 10;
    private static final int COUNTED_ROUNDS = 9;

    /** A prime, so that no id comes twice in a round of a table that has enough. */
    private static final long STRIDE = 1_000_003;

    private interface Write {
      /** Returns the cents that the row then has, or nothing if it is gone. */
      String to(long id) throws SQLException;
    }

    @Override
    public List<Run> perform(Trial trial) throws Exception {
      try (Connection connection = DriverManager.getConnection(url)) {
        Orders.load(connection, rows, Orders.LOAD_BATCH_ROWS, List.of());
        PreparedStatement read =
            connection.prepareStatement("SELECT cents FROM orders WHERE id = ?");
        Map<String, Write> writes = writes(connection);
        List<Run> runs = new ArrayList<>();
        for (int round = 0; round < WARM_ROUNDS + COUNTED_ROUNDS; round++) {
          for (String kind : List.of("UPDATE", "DELETE", "INSERT")) {
            Run run = time(trial, kind, Objects.requireNonNull(writes.get(kind)), read, round);
            if (runs.isEmpty() || round >= WARM_ROUNDS) {
              runs.add(run);
            }
          }
        }
        ask(connection, Orders.TOTALS, Orders.totals(rows));
        return runs;
      }
    }

    private Run time(Trial trial, String kind, Write write, PreparedStatement read, int round)
        throws Exception {
      int pairs = Math.min(PAIRS, rows);
      Run all =
          trial.time(
              () -> {
                for (int i = 0; i < pairs; i++) {
                  long id = (round * pairs + i) * STRIDE % rows;
                  String expected = write.to(id);
                  read.setLong(1, id);
                  check(read.executeQuery(), expected);
                }
                return kind;
              },
              Double.NaN);
      return new Run(kind, all.seconds() / pairs, Double.NaN);
    }

    private static Map<String, Write> writes(Connection connection) throws SQLException {
      PreparedStatement update =
          connection.prepareStatement("UPDATE orders SET cents = cents + 1 WHERE id = ?");
      PreparedStatement delete = connection.prepareStatement("DELETE FROM orders WHERE id = ?");
      PreparedStatement insert = connection.prepareStatement(Orders.INSERT);
      return Map.of(
          "UPDATE",
          id -> {
            update.setLong(1, id);
            update.execute();
            return String.valueOf(Orders.cents(id) + 1);
          },
          "DELETE",
          id -> {
            delete.setLong(1, id);
            delete.execute();
            return "";
          },
          "INSERT",
          id -> {
            Orders.bind(insert, id);
            insert.execute();
            return String.valueOf(Orders.cents(id));
          });
    }
  }

  private static String ask(Connection connection, String sql, String expected)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return check(statement.executeQuery(sql), expected);
    }
  }

  private static String check(ResultSet result, String expected) throws SQLException {
    StringJoiner answer = new StringJoiner(",");
    try (result) {
      while (result.next()) {
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          answer.add(result.getString(column));
        }
      }
    }
    if (!answer.toString().equals(expected)) {
      throw new IllegalStateException("the answer is " + answer + ", and not " + expected);
    }
    return expected;
  }
}
