package io.herbrand.jdbc;

import static io.herbrand.jdbc.JdbcFixture.assertFails;
import static io.herbrand.jdbc.JdbcFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileDatabaseTest {
  private static final String URL = "jdbc:herbrand:file:";
  private static final String ODD_NAME = "\"a\t\"\"b\\0041.\uD83D\uDE00\"";

  @TempDir Path directory;

  private Connection connection;

  @BeforeEach
  void open() throws SQLException {
    connection = DriverManager.getConnection(URL + directory.resolve("db"));
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyItsOwnerCanEnterANewDatabaseOrBackup() throws IOException, SQLException {
    Path backup = directory.resolve("backups").resolve("first");
    run("BACKUP TO '" + backup + "'");
    for (Path made : List.of(directory.resolve("db"), backup)) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(made)))
          .isEqualTo("rwx------");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"COMMIT", "CHECKPOINT"})
  void keepsTablesWithTheirDefaultsKeysAndIndexes(String last) throws SQLException {
    String table = ODD_NAME + "." + ODD_NAME;
    run("CREATE SCHEMA " + ODD_NAME, "CREATE SCHEMA empty");
    run(
        "CREATE TABLE "
            + table
            + " (a INT PRIMARY KEY, b INT UNIQUE, c INT, d TEXT DEFAULT 'x\n\\')");
    run("INSERT INTO " + table + " VALUES (1, 1, 1, 'one')");
    run(
        "CREATE INDEX plain ON " + table + " (d)",
        "CREATE UNIQUE INDEX u ON " + table + " (c)",
        last);
    reopen();
    for (String row : List.of("1, 2, 2", "2, 1, 2", "2, 2, 1")) {
      assertFails("23505", () -> run("INSERT INTO " + table + " VALUES (" + row + ")"));
    }
    assertFails("42P07", () -> run("CREATE SCHEMA empty"));
    run("DROP INDEX " + ODD_NAME + ".u, " + ODD_NAME + ".plain", last);
    reopen();
    run("INSERT INTO " + table + " VALUES (2, 2, 1)");
    assertThat(query("SELECT d FROM " + table + " ORDER BY a")).containsExactly("one", "x\n\\");
  }

  @Test
  void keepsViewsAndProgramsThatReadEachOther() throws Exception {
    Path rules = Files.writeString(directory.resolve("rules.dl"), "on(X) v off(X) :- ends(X).");
    run(
        "CREATE TABLE edge AS SELECT * FROM (VALUES (1, 2), (2, 3)) AS t(a, b)",
        "CREATE VIEW link AS SELECT * FROM edge -- a comment",
        "CREATE PROGRAM p AS $$ tc(X,Y) :- link(X,Y). tc(X,Y) :- tc(X,Z), link(Z,Y). $$",
        "CREATE VIEW ends AS SELECT y FROM tc WHERE x = 1",
        "CREATE PROGRAM guess FROM '" + rules + "'");
    Files.delete(rules);
    reopen();
    assertThat(query("SELECT * FROM brave.\"on\" ORDER BY 1")).containsExactly("2", "3");
    assertThat(query("SELECT count(DISTINCT model) FROM models.off")).containsExactly("3");
    reopen();
    assertFails("2BP01", () -> run("DROP VIEW link"));
    assertFails("42P19", () -> run("CREATE OR REPLACE VIEW link AS TABLE tc"));
    run("CREATE OR REPLACE VIEW link AS SELECT a, b + 10 AS b FROM edge");
    assertThat(query("TABLE brave.off")).containsExactly("12");
    reopen();
    run("DROP PROGRAM p CASCADE");
    reopen();
    assertThat(
            rows(
                connection
                    .getMetaData()
                    .getTables(null, null, null, new String[] {"TABLE", "VIEW"}),
                "TABLE_NAME"))
        .containsExactly("edge", "link");
  }

  @Test
  void opensALongChainOfViews() throws SQLException {
    run("BEGIN", "CREATE TABLE v0 AS SELECT 0 AS n");
    for (int i = 1; i <= 200; i++) {
      run("CREATE VIEW v" + i + " AS SELECT n + 1 AS n FROM v" + (i - 1));
    }
    run("COMMIT");
    reopen();
    assertThat(query("TABLE v200")).containsExactly("200");
  }

  @Test
  void keepsNothingUncommitted() throws SQLException {
    run("CREATE TABLE t (a TEXT)", "BEGIN", "INSERT INTO t VALUES ('undone')", "ROLLBACK");
    run("INSERT INTO t VALUES ('kept')", "BEGIN", "INSERT INTO t VALUES ('open')", "DROP TABLE t");
    reopen();
    assertThat(query("TABLE t")).containsExactly("kept");
  }

  @Test
  void resultsAndSnapshotsOutliveCheckpointsThatReclaimTheirRows() throws SQLException {
    run("CREATE TABLE t (label TEXT PRIMARY KEY)", "CREATE VIEW v AS SELECT DISTINCT label FROM t");
    run("INSERT INTO t SELECT repeat('x', 100) || i FROM generate_series(1, 70000) AS g(i)");
    run("INSERT INTO t VALUES ('last')", "CHECKPOINT");
    try (Connection reader = DriverManager.getConnection(URL + directory.resolve("db"))) {
      reader.setAutoCommit(false);
      ResultSet open = reader.createStatement().executeQuery("TABLE t");
      run("DELETE FROM t WHERE label <> 'last'");
      assertThat(query("TABLE v")).containsExactly("last");
      run("CHECKPOINT");
      assertThat(query("TABLE v")).containsExactly("last");
      assertFails("23505", () -> run("INSERT INTO t VALUES ('last')"));
      assertThat(rows(open)).hasSize(70_001).contains("x".repeat(100) + 70_000, "last");
      assertThat(rows(reader.createStatement().executeQuery("SELECT min(label), count(*) FROM v")))
          .containsExactly("last|70001");
    }
  }

  @Test
  void checkpointIsNoConflict() throws SQLException {
    run("CREATE TABLE t AS SELECT 1 AS n", "BEGIN", "TABLE t", "CHECKPOINT");
    run("UPDATE t SET n = 2", "COMMIT");
    reopen();
    assertThat(query("TABLE t")).containsExactly("2");
  }

  @Test
  void connectionsShareADirectoryUnderAnyOfItsNames() throws Exception {
    Path link = Files.createSymbolicLink(directory.resolve("link"), directory.resolve("db"));
    try (Connection other = DriverManager.getConnection(URL + link + "/../db/.")) {
      other.createStatement().execute("CREATE TABLE t (a INT)");
    }
    run("INSERT INTO t VALUES (1)");
    assertThat(query("TABLE t")).containsExactly("1");
  }

  @Test
  void secondProcessIsRefusedUntilTheLastClose() throws Exception {
    run("CREATE TABLE t (a INT)", "BACKUP TO '" + directory.resolve("copy") + "'");
    DriverManager.getConnection(URL + directory.resolve("db")).close();
    assertThat(openInAnotherProcess()).contains("another process", "herbrand serve");
    connection.close();
    assertThat(openInAnotherProcess()).isEqualTo("opened");
  }

  @Test
  void interruptedWriterLeavesTheFilesOpenForOthers() throws SQLException {
    run("CREATE TABLE t (a INT)");
    try (Connection other = DriverManager.getConnection(URL + directory.resolve("db"))) {
      Thread.currentThread().interrupt();
      try {
        other.createStatement().execute("INSERT INTO t VALUES (1)");
        other.createStatement().execute("CHECKPOINT");
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
    }
    run("INSERT INTO t VALUES (2)");
    reopen();
    assertThat(query("SELECT a FROM t ORDER BY a")).containsExactly("1", "2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void backupHoldsTheLastCommitAndWaitsForNoWriter(boolean inMemory) throws SQLException {
    String url = inMemory ? "jdbc:herbrand:mem:backup" : URL + directory.resolve("db");
    String backup = "BACKUP TO '" + directory.resolve("copy") + "'";
    connection.close();
    connection = DriverManager.getConnection(url);
    run("CREATE TABLE t AS SELECT 'kept' AS a", "CREATE PROGRAM p AS $$ q(X) :- t(X). $$");
    run("BEGIN", "INSERT INTO t VALUES ('open')");
    try (Connection other = DriverManager.getConnection(url)) {
      other.createStatement().execute(backup);
      assertFails("58030", () -> other.createStatement().execute(backup));
    }
    run("COMMIT");
    connection.close();
    connection = DriverManager.getConnection(URL + directory.resolve("copy"));
    assertThat(query("TABLE q")).containsExactly("kept");
  }

  @Test
  void damagedRowsFailTheirQueryAlone() throws Exception {
    run("CREATE TABLE t AS SELECT i FROM generate_series(1, 1000) AS g(i)", "CHECKPOINT");
    connection.close();
    Path damaged;
    try (Stream<Path> files = Files.list(directory.resolve("db"))) {
      damaged = files.filter(file -> file.toString().contains("rows-")).findFirst().orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(damaged);
    bytes[bytes.length / 2] ^= 1;
    Files.write(damaged, bytes);
    open();
    for (String sql : List.of("TABLE t", "SELECT sum(i) FROM t")) {
      assertThat(assertFails("XX001", () -> query(sql)))
          .hasMessageContaining(damaged.getFileName().toString());
    }
    run("DROP TABLE t", "CHECKPOINT");
  }

  @Test
  void urlNeedsADirectory() {
    assertFails("22023", () -> DriverManager.getConnection(URL));
  }

  /** Opens a database, and prints what came of it. */
  static final class Opener {
    private Opener() {}

    public static void main(String[] arguments) {
      try {
        DriverManager.getConnection(arguments[0]).close();
        System.out.print("opened");
      } catch (SQLException e) {
        System.out.print(e.getMessage());
      }
    }
  }

  private String openInAnotherProcess() throws IOException, InterruptedException {
    Process process = Processes.start(Opener.class, URL + directory.resolve("db"));
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }

  private void reopen() throws SQLException {
    close();
    open();
  }

  private void run(String... statements) throws SQLException {
    for (String sql : statements) {
      connection.createStatement().execute(sql);
    }
  }

  private List<String> query(String sql) throws SQLException {
    return rows(connection.createStatement().executeQuery(sql));
  }
}
