package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A test with a server of its own in this JVM, on a free loopback port. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class ServerFixture {
  /** Never ends by itself, and needs little memory for a long time. */
  static final String RUNAWAY =
      "WITH RECURSIVE n(i) AS (SELECT CAST(1 AS BIGINT) UNION SELECT i + 1 FROM n) SELECT count(*) FROM n";

  @TempDir Path directory;
  Server server;
  final List<String> log = new CopyOnWriteArrayList<>();
  final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Connection> connections = new CopyOnWriteArrayList<>();

  /** With no login. */
  void start(String... options) {
    startAsGiven(Stream.concat(Stream.of("--trust"), Stream.of(options)).toArray(String[]::new));
  }

  void startAsGiven(String... options) {
    List<String> args = new ArrayList<>(List.of("--db", directory + "/db", "--port", "0"));
    args.addAll(List.of(options));
    server = Server.start(ServeArguments.parse(args), log::add);
  }

  /** With the admin ada and the read-only user rob, whose passwords are their names and "-pw". */
  void startWithUsers() {
    setUser("ada", "admin");
    setUser("rob", "read-only");
    startAsGiven("--users", usersFile().toString());
  }

  void setUser(String name, String role) {
    UsersFile.replace(usersFile(), name, role + " " + PasswordHash.of(name + "-pw", 1));
  }

  Path usersFile() {
    return directory.resolve("users");
  }

  @AfterEach
  void stop() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
    threads.shutdown();
    if (server != null) {
      server.close();
    }
  }

  Connection connect(String properties) throws SQLException {
    Connection connection = DriverManager.getConnection(server.url() + properties);
    connections.add(connection);
    return connection;
  }

  Connection connect() throws SQLException {
    return connect("");
  }

  Connection logIn(String user) throws SQLException {
    return connect(";user=" + user + ";password=" + user + "-pw");
  }

  static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  static List<String> query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(sql));
    }
  }

  /** Each row as text, with a bar between its columns. */
  static List<String> rows(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    int count = result.getMetaData().getColumnCount();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int i = 1; i <= count; i++) {
        row.add(result.getString(i));
      }
      rows.add(row.toString());
    }
    return rows;
  }

  /** A table {@code numbers(n)} that counts from 1. */
  static void createNumbers(Connection connection, int count) throws SQLException {
    execute(
        connection,
        "CREATE TABLE numbers AS WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT n + 1 FROM c WHERE n < "
            + count
            + ") SELECT n FROM c");
  }

  static Exception assertFails(String sqlState, ThrowingCallable call) {
    SQLException failure = catchThrowableOfType(SQLException.class, call);
    assertThat((Exception) failure).isNotNull();
    assertThat(failure.getSQLState()).as(failure.getMessage()).isEqualTo(sqlState);
    return failure;
  }

  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(10);
    }
  }
}
