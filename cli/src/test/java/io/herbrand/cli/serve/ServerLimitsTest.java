package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.herbrand.jdbc.wire.Protocol;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server's limits, and how it gets back what clients hold. */
class ServerLimitsTest extends ServerFixture {
  private static final String PAIRS = "SELECT a.n, b.n FROM numbers a, numbers b";

  @Test
  void fullServerRefusesUntilAConnectionCloses() throws SQLException {
    start("--max-connections", "2");
    Connection first = connect();
    connect();
    assertThat(assertFails("53300", this::connect)).hasMessageContaining("--max-connections");
    first.close();
    assertThat(query(connect(), "SELECT 1")).containsExactly("1");
  }

  @Test
  void idleConnectionGivesWayOnlyWhenItsPlaceIsNeeded() throws Exception {
    start("--max-connections", "2", "--idle-timeout", "1ms");
    Connection idlest = connect();
    Connection reading = connect();
    reading.setAutoCommit(false);
    query(reading, "SELECT 1");
    Thread.sleep(450);
    assertThat(idlest.isValid(0)).isTrue();
    connect();
    assertThat(assertFails("08006", () -> query(idlest, "SELECT 1"))).hasMessageContaining("idle");
    assertThat(query(reading, "SELECT 1")).containsExactly("1");
  }

  @Test
  void idleWriterIsRolledBackAndToldSo() throws SQLException {
    start("--idle-timeout", "50ms");
    Connection other = connect();
    execute(other, "CREATE TABLE t (a INT)");
    Connection forgetful = connect();
    execute(forgetful, "BEGIN", "INSERT INTO t VALUES (1)");
    execute(other, "INSERT INTO t VALUES (2)");
    assertThat(assertFails("08006", forgetful::commit))
        .hasMessageContaining("idle in a transaction");
    assertThat(query(other, "SELECT a FROM t")).containsExactly("2");
  }

  @Test
  void vanishedClientLosesItsStatementAndItsLock() throws Exception {
    start();
    Connection other = connect();
    execute(other, "CREATE TABLE t (a INT)");
    Connection dying = connect();
    execute(dying, "BEGIN", "INSERT INTO t VALUES (1)");
    Future<Exception> running =
        threads.submit(() -> assertFails("08003", () -> execute(dying, RUNAWAY)));
    Thread.sleep(100);
    dying.abort(Runnable::run);
    running.get();
    execute(other, "INSERT INTO t VALUES (2)");
    assertThat(query(other, "SELECT a FROM t")).containsExactly("2");
  }

  @Test
  void largeRequestIsRefusedByTheDriverAndByTheServer() throws Exception {
    start("--max-request", "1KB");
    Connection connection = connect();
    assertThat(assertFails("54000", () -> query(connection, "SELECT '" + "x".repeat(2000) + "'")))
        .hasMessageContaining("--max-request");
    assertThat(query(connection, "SELECT 1")).containsExactly("1");
    for (String length : List.of("Content-Length: 5000000000", "Transfer-Encoding: chunked")) {
      try (RawClient client = new RawClient(server)) {
        String token = "Authorization: Bearer " + client.open("anyone") + "\r\n";
        String headers = RawClient.HEADERS + token + length + "\r\n";
        assertThat(client.send("POST /v1/run", headers, new byte[0]).state()).isEqualTo("54000");
      }
    }
  }

  @Test
  void clientCannotRaiseTheTimeLimit() throws SQLException {
    start("--query-timeout", "100ms");
    Statement statement = connect().createStatement();
    for (int seconds : new int[] {0, 1000}) {
      statement.setQueryTimeout(seconds);
      assertThat(assertFails("57014", () -> statement.execute(RUNAWAY)))
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageContaining("100 ms");
    }
  }

  @Test
  void memoryLimitCoversStatementsAndRequests() throws SQLException {
    start("--memory", "16MB");
    Connection connection = connect(";memory=1TB");
    createNumbers(connection, 3000);
    assertFails("53200", () -> query(connection, PAIRS + " ORDER BY a.n * b.n"));
    assertFails("53200", () -> query(connection, "SELECT 1 -- " + "x".repeat(400_000)));
    PreparedStatement length = connection.prepareStatement("SELECT length(CAST(? AS VARCHAR))");
    length.setString(1, "x".repeat(4_000_000));
    assertFails("53200", length::executeQuery);
    length.setString(1, "x".repeat(100_000));
    assertThat(rows(length.executeQuery())).containsExactly("100000");
  }

  @Test
  @Tag("slow")
  void unreadResultsGiveWayAndNeverEndQuietly() throws SQLException {
    start("--memory", "24MB");
    Connection connection = connect();
    createNumbers(connection, 400);
    String sql = PAIRS + " ORDER BY a.n * b.n";
    List<ResultSet> unread = new ArrayList<>();
    int failures = 0;
    for (int i = 0; i < 12; i++) {
      try {
        unread.add(connection.createStatement().executeQuery(sql));
      } catch (SQLException e) {
        assertThat(e.getSQLState()).isEqualTo("53200");
        failures++;
      }
    }
    for (ResultSet result : unread) {
      try {
        assertThat(rows(result).size()).isEqualTo(160_000);
      } catch (SQLException e) {
        assertFails("53200", result::next);
        failures++;
      }
    }
    assertThat(failures).isBetween(1, 11);
    for (int i = 0; i < 12; i++) {
      // Closing a result frees its share.
      connection.createStatement().executeQuery(sql).close();
    }
  }

  @Test
  void preparedStatementsAreBounded() throws SQLException {
    start();
    Connection connection = connect();
    PreparedStatement first = connection.prepareStatement("COMMIT");
    for (int i = 1; i < ServerLimits.OPEN_STATEMENTS; i++) {
      connection.prepareStatement("COMMIT");
    }
    assertFails("54000", () -> connection.prepareStatement("SELECT 1"));
    first.close();
    assertThat(rows(connection.prepareStatement("SELECT 1").executeQuery())).containsExactly("1");
  }

  @Test
  void cancelGetsThroughWhenEverySocketIsBusy() throws Exception {
    start("--max-connections", "2");
    Connection holder = connect();
    execute(holder, "CREATE TABLE t (a INT)", "BEGIN", "INSERT INTO t VALUES (1)");
    Connection blocked = connect(";lock_timeout=0");
    List<Statement> statements = new ArrayList<>();
    List<Future<Exception>> failures = new ArrayList<>();
    for (int i = 0; i < Protocol.MAX_RUNNING + 2; i++) {
      Statement statement = blocked.createStatement();
      statements.add(statement);
      failures.add(
          threads.submit(() -> assertFails("57014", () -> statement.execute("DELETE FROM t"))));
    }
    Thread.sleep(200);
    await(
        () -> {
          for (Statement statement : statements) {
            statement.cancel();
          }
          return failures.stream().allMatch(Future::isDone);
        });
    for (Future<Exception> failure : failures) {
      assertThat(failure.get()).hasMessageContaining("cancelled");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"interrupt", "close"})
  void waitingWriterCanBeStopped(String how) throws Exception {
    start();
    execute(connect(), "CREATE TABLE t (a INT)", "BEGIN", "INSERT INTO t VALUES (1)");
    Connection blocked = connect();
    Statement statement = blocked.createStatement();
    FutureTask<Exception> write =
        new FutureTask<>(
            () ->
                catchThrowableOfType(SQLException.class, () -> statement.execute("DELETE FROM t")));
    Thread thread = new Thread(write);
    thread.start();
    if (how.equals("interrupt")) {
      thread.interrupt();
      assertThat(write.get()).hasMessageContaining("cancelled");
      assertThat(query(blocked, "SELECT a FROM t")).isEmpty();
    } else {
      Thread.sleep(100);
      blocked.close();
      assertThat(write.get()).hasMessageFindingMatch("cancelled|closed");
    }
  }

  @Test
  void lostConnectionIsNeverRenewed() throws SQLException {
    start();
    Connection connection = connect();
    execute(connection, "CREATE TABLE t (a INT)");
    connection.setAutoCommit(false);
    execute(connection, "INSERT INTO t VALUES (1)");
    String port = String.valueOf(server.port());
    server.close();
    start("--port", port);
    assertFails("08006", () -> execute(connection, "INSERT INTO t VALUES (2)"));
    assertFails("08006", connection::commit);
    assertFails("08006", () -> connection.getMetaData().getSchemas());
    assertThat(connection.isValid(1)).isFalse();
    assertThat(query(connect(), "SELECT a FROM t")).isEmpty();
  }

  @Test
  void networkTimeoutGivesTheConnectionUp() throws SQLException {
    start();
    Connection connection = connect();
    connection.setNetworkTimeout(Runnable::run, 50);
    assertFails("08006", () -> execute(connection, RUNAWAY));
    assertThat(connection.isValid(1)).isFalse();
  }
}
