package io.herbrand.benchmarks.measure;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The table of orders that the measurements of files write. Each row follows from its id. */
final class Orders {
  static final String CREATE =
      "CREATE TABLE orders (id BIGINT PRIMARY KEY, shop INT, cents INT, note VARCHAR)";
  static final String INSERT = "INSERT INTO orders VALUES (?, ?, ?, ?)";
  static final String TOTALS = "SELECT count(*), sum(cents), max(note) FROM orders";
  static final int LOAD_BATCH_ROWS = 20_000;

  private static final int SHOPS = 1000;
  private static final int NOTES = 100_000;

  private Orders() {}

  static int shop(long id) {
    return (int) (id * 31 % SHOPS);
  }

  static int cents(long id) {
    return (int) (id * 7919 % 10_007);
  }

  static String note(long id) {
    return "note " + id % NOTES;
  }

  static void bind(PreparedStatement insert, long id) throws SQLException {
    insert.setLong(1, id);
    insert.setInt(2, shop(id));
    insert.setInt(3, cents(id));
    insert.setString(4, note(id));
  }

  /** Makes the table, and inserts the ids from 0 on. Each batch is followed by the statements. */
  static void load(Connection connection, int rows, int batchRows, List<String> afterBatch)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(CREATE);
      connection.setAutoCommit(false);
      List<PreparedStatement> afterwards = new ArrayList<>();
      for (String sql : afterBatch) {
        afterwards.add(connection.prepareStatement(sql));
      }
      PreparedStatement insert = connection.prepareStatement(INSERT);
      for (int id = 0; id < rows; id++) {
        bind(insert, id);
        insert.addBatch();
        if ((id + 1) % batchRows == 0 || id + 1 == rows) {
          insert.executeBatch();
          connection.commit();
          for (PreparedStatement next : afterwards) {
            next.execute();
          }
        }
      }
      connection.setAutoCommit(true);
    }
  }

  /** The answer to {@link #TOTALS}, worked out without a database. */
  static String totals(int rows) {
    long cents = IntStream.range(0, rows).mapToLong(Orders::cents).sum();
    String note =
        IntStream.range(0, Math.min(rows, NOTES))
            .mapToObj(Orders::note)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    return rows + "," + cents + "," + note;
  }

  /** The shop that takes the most, and how much. */
  static String bestShop(int rows) {
    long[] cents = new long[SHOPS];
    for (int id = 0; id < rows; id++) {
      cents[shop(id)] += cents(id);
    }
    int best = 0;
    for (int shop = 1; shop < SHOPS; shop++) {
      best = cents[shop] > cents[best] ? shop : best;
    }
    return best + "," + cents[best];
  }
}
