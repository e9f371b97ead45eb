package io.herbrand.jdbc;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/**
 * The process that {@link CrashTest} kills. It commits one numbered step after another, and prints
 * each number once its commit has returned. What a database holds follows from its last number.
 */
final class CrashWriter {
  static final String READY = "ready";
  static final String CHECKPOINT_STARTS = "checkpoint";
  static final String CHECKPOINT_ENDS = "checkpointed";

  private static final long IDS_PER_STEP = 100_000;
  private static final int UPDATE_LAG = 3;
  private static final int DELETE_LAG = 12;
  private static final int STEPS_PER_DEFINITION = 5;

  private final Connection connection;
  private final Statement statement;
  private final PreparedStatement insert;
  private final PreparedStatement update;
  private final PreparedStatement delete;
  private final PreparedStatement advance;

  private CrashWriter(Connection connection) throws SQLException {
    this.connection = connection;
    connection.setAutoCommit(false);
    statement = connection.createStatement();
    insert = connection.prepareStatement("INSERT INTO item VALUES (?, ?, 0)");
    update = connection.prepareStatement("UPDATE item SET label = ?, amount = ? WHERE id = ?");
    delete = connection.prepareStatement("DELETE FROM item WHERE id > ? AND id < ?");
    advance = connection.prepareStatement("UPDATE progress SET step = step + 1");
  }

  /** Loads its classes on a database in memory, and opens the real one when it is told to. */
  public static void main(String[] arguments) throws SQLException, IOException {
    Connection practice = DriverManager.getConnection("jdbc:herbrand:mem:");
    create(practice);
    new CrashWriter(practice).commit(STEPS_PER_DEFINITION);
    System.out.println(READY);
    if (System.in.read() < 0) {
      return;
    }
    Connection connection = DriverManager.getConnection(arguments[0]);
    CrashWriter writer = new CrashWriter(connection);
    // Printing fails once the test has gone, so this cannot outlive it.
    for (int step = lastStep(connection) + 1; !System.out.checkError(); step++) {
      writer.commit(step);
      System.out.println(step);
      if (step % 4 == 0) {
        System.out.println(CHECKPOINT_STARTS);
        writer.statement.execute("CHECKPOINT");
        System.out.println(CHECKPOINT_ENDS);
      }
    }
  }

  static void create(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE progress AS SELECT 0 AS step");
      statement.execute("CREATE TABLE item (id BIGINT PRIMARY KEY, label VARCHAR, amount INT)");
      statement.execute("CREATE TABLE mark0 AS SELECT 0 AS step");
      statement.execute("CREATE VIEW mark AS SELECT step FROM mark0");
    }
  }

  static int lastStep(Connection connection) throws SQLException {
    try (ResultSet result = connection.createStatement().executeQuery("TABLE progress")) {
      result.next();
      return result.getInt(1);
    }
  }

  /** The step that made the table which the view {@code mark} reads. */
  static int markAfter(int lastStep) {
    return lastStep - lastStep % STEPS_PER_DEFINITION;
  }

  /** The rows of {@code item} in the order of their ids. The first of each step stays for good. */
  static List<String> itemsAfter(int lastStep) {
    List<String> items = new ArrayList<>();
    for (int step = 1; step <= lastStep; step++) {
      int count = step + DELETE_LAG <= lastStep ? 1 : rowsOf(step);
      for (int row = 0; row < count; row++) {
        long id = step * IDS_PER_STEP + row;
        boolean updated = row == 0 && step + UPDATE_LAG <= lastStep;
        items.add(id + "|" + (updated ? label(-id) + "|" + (step + UPDATE_LAG) : label(id) + "|0"));
      }
    }
    return items;
  }

  /** Now and then a step fills a whole group of rows. */
  private static int rowsOf(int step) {
    return step % 97 == 0 ? 70_000 : 1 + step * 7919 % 300;
  }

  private static String label(long id) {
    return "größe " + id;
  }

  private void commit(int step) throws SQLException {
    advance.execute();
    for (int row = 0; row < rowsOf(step); row++) {
      insert.setLong(1, step * IDS_PER_STEP + row);
      insert.setString(2, label(step * IDS_PER_STEP + row));
      insert.addBatch();
    }
    insert.executeBatch();
    long updated = (step - UPDATE_LAG) * IDS_PER_STEP;
    update.setString(1, label(-updated));
    update.setInt(2, step);
    update.setLong(3, updated);
    update.execute();
    delete.setLong(1, (step - DELETE_LAG) * IDS_PER_STEP);
    delete.setLong(2, (step - DELETE_LAG + 1) * IDS_PER_STEP);
    delete.execute();
    if (markAfter(step) == step) {
      statement.execute("CREATE TABLE mark" + step + " (step INT)");
      statement.execute("INSERT INTO mark" + step + " VALUES (" + step + ")");
      statement.execute("CREATE OR REPLACE VIEW mark AS SELECT step FROM mark" + step);
      statement.execute("DROP TABLE mark" + (step - STEPS_PER_DEFINITION));
    }
    connection.commit();
  }
}
