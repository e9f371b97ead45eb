package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.sql.Role;
import io.herbrand.sql.SessionOptions;
import io.herbrand.storage.limit.RunLimits;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionTest extends JdbcFixture {
  @Test
  void namedDatabaseOutlivesItsConnections() throws SQLException {
    try (Connection first = DriverManager.getConnection("jdbc:herbrand:mem:outlives")) {
      first.createStatement().execute("CREATE TABLE t (a INT)");
      first.createStatement().execute("INSERT INTO t VALUES (7)");
    }
    try (Connection same = DriverManager.getConnection("jdbc:herbrand:mem:outlives;threads=1");
        Connection other = DriverManager.getConnection("jdbc:herbrand:mem:another")) {
      assertThat(rows(same.createStatement().executeQuery("SELECT a FROM t"))).containsExactly("7");
      assertFails("42P01", () -> other.createStatement().executeQuery("SELECT a FROM t"));
    }
  }

  @Test
  void unnamedDatabaseIsPrivate() throws SQLException {
    statement.execute("CREATE TABLE t (a INT)");
    try (Connection other = DriverManager.getConnection("jdbc:herbrand:mem:")) {
      assertThat(rows(other.getMetaData().getTables(null, "public", null, null))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "file:data?threads=2, a semicolon comes before",
    "mem:a;lock_timeout=soon, lock_timeout must be",
    "memory, names no kind of database",
    "mem:a;factory=java.lang.String, unknown property 'factory'",
    "mem:a;httpclient_impl=x, unknown property",
    "mem:a?threads=2, a semicolon comes before",
    "mem:a;threads=0, threads must be",
    "mem:a;threads, threads must be",
    "mem:a;threads=99999999999, threads must be",
    "mem:a;memory=lots, memory must be",
    "mem:a;memory=0, memory must be",
    "mem:a;memory=99999999999TB, memory must be"
  })
  void refusesUrl(String rest, String message) {
    Exception failure =
        assertFails("08001", () -> DriverManager.getConnection("jdbc:herbrand:" + rest));
    assertThat(failure).hasMessageContaining(message);
  }

  @Test
  void urlPropertiesWinOverPassedOnes() throws SQLException {
    Properties info = new Properties();
    info.putAll(Map.of("threads", 3, "memory", "1g", "user", "me"));
    assertThat(ConnectionUrl.parse("jdbc:herbrand:mem:a;Memory=64MB;lock_timeout=2s", info))
        .isEqualTo(
            new ConnectionUrl(
                ConnectionUrl.Kind.MEM,
                "a",
                new SessionOptions(
                    new RunLimits(3, 64L << 20), Duration.ofSeconds(2), Role.ADMIN)));
  }

  @Test
  void avaticaSeesNoPassedProperty() throws SQLException {
    Properties info = new Properties();
    info.putAll(Map.of("avatica.statement.retries", "no number", "fetch_size", "no number"));
    try (Connection other = DriverManager.getConnection("jdbc:herbrand:mem:", info)) {
      assertThat(other.createStatement().getFetchSize()).isPositive();
    }
  }

  @Test
  void leavesOtherUrlsToOtherDrivers() throws SQLException {
    assertThat(new HerbrandDriver().connect("jdbc:other:mem:a", null)).isNull();
  }

  @Test
  void memoryBudgetStopsARunaway() throws SQLException {
    try (Connection small = DriverManager.getConnection("jdbc:herbrand:mem:;memory=2MB")) {
      assertFails("53200", () -> small.createStatement().executeQuery(RUNAWAY));
    }
  }

  @Test
  void acceptsTuningWithoutClaimingIt() throws SQLException {
    connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    connection.setNetworkTimeout(Runnable::run, 1000);
    connection.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
    connection.setCatalog("other");
    assertThat(connection.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
    assertThat(connection.getCatalog()).isNull();
    assertThat(connection.getSchema()).isEqualTo("public");
    assertThat(connection.isReadOnly()).isFalse();
  }

  @Test
  void readOnlyConnectionWritesNothing() throws SQLException {
    statement.execute("CREATE TABLE t (a INT)");
    connection.setReadOnly(true);
    assertFails("25006", () -> statement.execute("INSERT INTO t VALUES (1)"));
    assertThat(query("SELECT a FROM t")).isEmpty();
  }

  @Test
  void closingClosesStatements() throws SQLException {
    connection.close();
    assertThat(statement.isClosed()).isTrue();
    assertThat(connection.isValid(1)).isFalse();
    assertFails("08003", connection::createStatement);
  }

  @Test
  void theSchemaDecidesWhatPlainNamesMean() throws SQLException {
    statement.execute("CREATE SCHEMA sales");
    statement.execute("CREATE TABLE t AS SELECT 1 AS n");
    statement.execute("CREATE VIEW v AS SELECT n FROM t");
    connection.setSchema("sales");
    statement.execute("CREATE TABLE t AS SELECT 2 AS n");
    statement.execute("UPDATE t SET n = n + 1");

    assertThat(query("SELECT * FROM t, sales.t s, public.v")).containsExactly("3|3|1");
    assertFails("42000", () -> statement.execute("CREATE VIEW w AS SELECT n FROM t"));
    assertThat(connection.getSchema()).isEqualTo("sales");
    connection.setSchema("absent");
    assertFails("42P01", () -> query("TABLE t"));
    connection.setSchema(null);
    assertThat(query("TABLE t")).containsExactly("1");
  }
}
