package io.herbrand.benchmarks.measure;

import io.herbrand.benchmarks.measure.Outcome.Run;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.List;
import java.util.UUID;

/** Reads of one table of a server, each in a process of its own with a small heap. */
public final class SourceTrials implements AutoCloseable {
  /** Those that a copy is checked by. Every choice of columns starts with them. */
  public static final String ORDER_COLUMNS = "id, shop, cents, note";

  private final SourceServer server;
  private final String url;
  private final String table = "orders_" + UUID.randomUUID().toString().replace("-", "");
  private final int rows;
  private final TrialLimits limits;

  /** Fills the table. */
  public SourceTrials(SourceServer server, int rows, TrialLimits limits) throws SQLException {
    this.server = server;
    this.url = server.url().orElseThrow();
    this.rows = rows;
    this.limits = limits;
    execute(server.create(table, rows));
    execute(server.settle(table));
  }

  /** Streams the columns through the driver alone. */
  public Outcome bareRead(String columns) throws IOException, InterruptedException {
    return apart(
        new BareRead(url, "SELECT " + columns + " FROM " + table, server.fetchSize(), rows));
  }

  /** Copies the columns into a new database. */
  public Outcome copy(String columns, boolean inFiles) throws IOException, InterruptedException {
    return apart(new Copy(url, "SELECT " + columns + " FROM source." + table, inFiles, rows));
  }

  private Outcome apart(Trial.Job job) throws IOException, InterruptedException {
    try (ScratchDirectory own = new ScratchDirectory()) {
      return Trial.inChild(job, own.path(), limits, List.of(FileTrials.SMALL_HEAP));
    }
  }

  private void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    execute("DROP TABLE " + table);
  }

  /** It takes each value with the getter for its type, and keeps none. */
  private record BareRead(String url, String sql, int fetchSize, int rows) implements Trial.Job {
    @Override
    public List<Run> perform(Trial trial) throws Exception {
      try (Connection connection = DriverManager.getConnection(url)) {
        connection.setAutoCommit(false);
        return trial.repeat(() -> trial.time(() -> read(connection), Double.NaN));
      }
    }

    private String read(Connection connection) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        statement.setFetchSize(fetchSize);
        ResultSet result = statement.executeQuery(sql);
        int[] types = new int[result.getMetaData().getColumnCount()];
        for (int i = 0; i < types.length; i++) {
          types[i] = result.getMetaData().getColumnType(i + 1);
        }
        long count = 0;
        long digest = 0;
        for (; result.next(); count++) {
          for (int i = 0; i < types.length; i++) {
            digest += fetch(result, i + 1, types[i]);
          }
        }
        if (count != rows) {
          throw new IllegalStateException("read " + count + " rows of " + rows);
        }
        return String.valueOf(digest);
      }
    }

    private static long fetch(ResultSet result, int column, int type) throws SQLException {
      return switch (type) {
        case Types.INTEGER, Types.BIGINT -> result.getLong(column);
        case Types.DECIMAL, Types.NUMERIC -> result.getBigDecimal(column).signum();
        case Types.TIMESTAMP -> result.getObject(column, LocalDateTime.class).getSecond();
        default -> result.getString(column).length();
      };
    }
  }

  /** The time is that of the one statement, with its commit. */
  private record Copy(String url, String query, boolean inFiles, int rows) implements Trial.Job {
    @Override
    public List<Run> perform(Trial trial) throws Exception {
      return trial.repeat(() -> copy(trial));
    }

    private Run copy(Trial trial) throws Exception {
      String database = inFiles ? "file:" + UUID.randomUUID() : "mem:";
      try (Connection connection = DriverManager.getConnection("jdbc:herbrand:" + database);
          Statement statement = connection.createStatement()) {
        statement.execute("ATTACH '" + url.replace("'", "''") + "' AS source");
        Run run =
            trial.time(
                () -> String.valueOf(statement.executeUpdate("CREATE TABLE orders AS " + query)),
                Double.NaN);
        FileJobs.ask(connection, Orders.TOTALS, Orders.totals(rows));
        return run;
      }
    }
  }
}
