package io.herbrand.jdbc;

import static io.herbrand.jdbc.JdbcFixture.assertFails;
import static io.herbrand.jdbc.JdbcFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Savepoint;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two connections to one database, of which the first has auto-commit off. */
@Timeout(60)
class TransactionTest {
  private static final AtomicLong DATABASES = new AtomicLong();

  private final String url = JdbcFixture.MEMORY_URL + "transactions" + DATABASES.incrementAndGet();
  private Connection first;
  private Connection second;

  @BeforeEach
  void connect() throws SQLException {
    first = DriverManager.getConnection(url);
    second = DriverManager.getConnection(url);
    run(first, "CREATE TABLE edge (a INT, b INT)");
    run(first, "CREATE TABLE note (n INT PRIMARY KEY)");
    run(first, "INSERT INTO edge VALUES (1, 2)");
    run(first, "CREATE PROGRAM p AS $$ tc(X,Y) :- edge(X,Y). tc(X,Y) :- tc(X,Z), edge(Z,Y). $$");
    first.setAutoCommit(false);
  }

  @AfterEach
  void disconnect() throws SQLException {
    first.close();
    second.close();
  }

  @Test
  void othersSeeWritesAndWhatFollowsFromThemOnlyAfterCommit() throws SQLException {
    run(first, "INSERT INTO edge VALUES (2, 3)");
    run(first, "CREATE TABLE fresh (a INT)");
    assertThat(count(first, "tc")).isEqualTo(3);
    assertThat(count(second, "tc")).isEqualTo(1);
    assertThat(tablesNamedFresh(first)).hasSize(1);
    assertThat(tablesNamedFresh(second)).isEmpty();
    first.commit();
    assertThat(count(second, "tc")).isEqualTo(3);
    assertThat(tablesNamedFresh(second)).hasSize(1);
  }

  @Test
  void preparedStatementFollowsTheDefinitionsOfItsTransaction() throws SQLException {
    run(first, "CREATE TABLE fresh AS SELECT 7 AS a");
    PreparedStatement select = first.prepareStatement("SELECT a FROM fresh");
    assertThat(rows(select.executeQuery())).containsExactly("7");
    first.rollback();
    assertFails("42P01", select::executeQuery);
  }

  @Test
  void transactionReadsOneSnapshot() throws SQLException {
    assertThat(count(first, "note")).isZero();
    run(second, "INSERT INTO edge VALUES (2, 3)");
    assertThat(count(second, "tc")).isEqualTo(3);
    assertThat(count(first, "tc")).isEqualTo(1);
    first.commit();
    assertThat(count(first, "tc")).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO edge VALUES (2, 3)",
        "DROP PROGRAM p",
        "CREATE OR REPLACE PROGRAM p AS $$ tc(X,Y) :- edge(Y,X). $$"
      })
  void writeAfterAStaleReadFailsUntilRollback(String change) throws SQLException {
    count(first, "tc");
    run(second, change);
    assertThat(assertFails("40001", () -> run(first, "INSERT INTO note VALUES (1)")))
        .isInstanceOf(SQLTransactionRollbackException.class);
    assertFails("40001", () -> run(first, "INSERT INTO note VALUES (1)"));
    run(second, "INSERT INTO note VALUES (2)");
    first.rollback();
    run(first, "INSERT INTO note VALUES (1)");
    assertThat(count(first, "note")).isEqualTo(2);
  }

  @Test
  void writeGoesOnIfOnlyUnreadTablesChanged() throws SQLException {
    count(first, "tc");
    Savepoint start = first.setSavepoint();
    run(second, "INSERT INTO note VALUES (1)");
    run(first, "DELETE FROM note");
    first.rollback(start);
    run(first, "INSERT INTO note VALUES (2)");
    first.commit();
    assertThat(count(second, "note")).isEqualTo(2);
  }

  @Test
  @Tag("embedded")
  void readThatGoesStaleDuringTheWaitFailsAndFreesTheLock() throws Exception {
    run(first, "INSERT INTO edge VALUES (2, 3)");
    run(second, "BEGIN");
    count(second, "edge");
    Waiter waiter = new Waiter(second);
    first.commit();
    assertThat(waiter.outcome()).isEqualTo("40001");
    run(first, "INSERT INTO note VALUES (5)");
  }

  @Test
  @Tag("embedded")
  void writerWaitsForACommitFromAnyThread() throws Exception {
    run(first, "INSERT INTO note VALUES (1)");
    Waiter waiter = new Waiter(second);
    FutureTask<Boolean> commit = new FutureTask<>(() -> first.createStatement().execute("COMMIT"));
    new Thread(commit).start();
    assertThat(commit.get()).isFalse();
    assertThat(waiter.outcome()).isEqualTo("written");
    assertThat(count(second, "note")).isEqualTo(2);
  }

  @Test
  void waitEndsAtTheLockTimeout() throws SQLException {
    run(first, "INSERT INTO note VALUES (1)");
    try (Connection hasty = DriverManager.getConnection(url + ";lock_timeout=30ms")) {
      assertFails("55P03", () -> run(hasty, "INSERT INTO note VALUES (2)"));
      first.commit();
      run(hasty, "INSERT INTO note VALUES (2)");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cancel", "interrupt", "close"})
  @Tag("embedded")
  void stoppingAWaiterHarmsNobodyElse(String how) throws Exception {
    run(first, "INSERT INTO note VALUES (1)");
    try (Connection third = DriverManager.getConnection(url)) {
      Waiter waiter = new Waiter(third);
      switch (how) {
        case "cancel" -> waiter.statement.cancel();
        case "interrupt" -> waiter.thread.interrupt();
        default -> third.abort(Runnable::run);
      }
      assertThat(waiter.outcome()).isEqualTo("57014");
    }
    first.commit();
    run(second, "INSERT INTO note VALUES (2)");
    assertThat(count(second, "note")).isEqualTo(2);
  }

  @Test
  void closingRollsBack() throws SQLException {
    run(first, "INSERT INTO note VALUES (1)");
    first.close();
    run(second, "INSERT INTO note VALUES (1)");
    assertThat(count(second, "note")).isEqualTo(1);
  }

  @Test
  void turningAutoCommitOnCommits() throws SQLException {
    run(first, "INSERT INTO note VALUES (1)");
    first.setAutoCommit(false);
    assertThat(count(second, "note")).isZero();
    first.setAutoCommit(true);
    assertThat(count(second, "note")).isEqualTo(1);
    assertFails("25000", first::rollback);
    assertFails("25000", first::setSavepoint);
  }

  @Test
  void savepointMayHaveAnyName() throws SQLException {
    run(first, "INSERT INTO note VALUES (1)");
    Savepoint odd = first.setSavepoint("a\"; COMMIT --");
    run(first, "INSERT INTO note VALUES (2)");
    first.rollback(odd);
    first.releaseSavepoint(odd);
    assertFails("3B001", () -> first.rollback(odd));
    assertThat(count(first, "note")).isEqualTo(1);
    assertThat(count(second, "note")).isZero();
  }

  @Test
  void failedBatchIsUndoneAlone() throws SQLException {
    run(first, "INSERT INTO note VALUES (1)");
    assertFails("23505", () -> batch("INSERT INTO note VALUES (?)", 2, 3, 2));
    assertFails("22012", () -> batch("UPDATE note SET n = 10 / ?", 1, 0));
    first.commit();
    assertThat(rows(second.createStatement().executeQuery("TABLE note"))).containsExactly("1");
  }

  @Test
  void entryOfABatchSeesThoseBeforeIt() throws SQLException {
    assertThat(batch("INSERT INTO note VALUES (? + (SELECT count(*) FROM note))", 0, 0, 0))
        .containsExactly(1, 1, 1);
    assertThat(batch("DELETE FROM note WHERE n < ?", 2, 2, 3)).containsExactly(2, 0, 1);
    assertThat(batch("INSERT INTO edge VALUES (?, 0), (0, 0)", 5, 6)).containsExactly(2, 2);
  }

  @Test
  void metadataTellsOfTransactions() throws SQLException {
    DatabaseMetaData metaData = first.getMetaData();
    assertThat(first.getAutoCommit()).isFalse();
    assertThat(metaData.supportsTransactions()).isTrue();
    assertThat(metaData.dataDefinitionCausesTransactionCommit()).isFalse();
    assertThat(metaData.getDefaultTransactionIsolation())
        .isEqualTo(first.getTransactionIsolation());
    assertFails("0A000", () -> first.setTransactionIsolation(Connection.TRANSACTION_NONE));
  }

  /**
   * An insert in another thread. The constructor returns once that waits for the lock, which only
   * the state of an embedded connection's thread shows.
   */
  private static final class Waiter {
    final PreparedStatement statement;
    final Thread thread;
    private final FutureTask<String> task = new FutureTask<>(this::insert);

    Waiter(Connection connection) throws SQLException {
      statement = connection.prepareStatement("INSERT INTO note VALUES (99)");
      thread = new Thread(task);
      thread.start();
      while (thread.getState() != Thread.State.TIMED_WAITING) {
        assertThat(task.isDone()).as("it did not wait").isFalse();
        LockSupport.parkNanos(100_000);
      }
    }

    private String insert() {
      try {
        statement.execute();
        return "written";
      } catch (SQLException e) {
        return e.getSQLState();
      }
    }

    String outcome() throws Exception {
      return task.get();
    }
  }

  private int[] batch(String sql, int... values) throws SQLException {
    PreparedStatement statement = first.prepareStatement(sql);
    for (int value : values) {
      statement.setInt(1, value);
      statement.addBatch();
    }
    return statement.executeBatch();
  }

  private static List<String> tablesNamedFresh(Connection connection) throws SQLException {
    return rows(connection.getMetaData().getTables(null, null, "fresh", null));
  }

  private static void run(Connection connection, String sql) throws SQLException {
    connection.createStatement().execute(sql);
  }

  private static int count(Connection connection, String table) throws SQLException {
    return rows(connection.createStatement().executeQuery("SELECT * FROM " + table)).size();
  }
}
