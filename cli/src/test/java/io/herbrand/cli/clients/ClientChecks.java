package io.herbrand.cli.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import schemacrawler.inclusionrule.IncludeAll;
import schemacrawler.schema.Catalog;
import schemacrawler.schema.NamedObject;
import schemacrawler.schema.Table;
import schemacrawler.schemacrawler.LimitOptionsBuilder;
import schemacrawler.schemacrawler.LoadOptionsBuilder;
import schemacrawler.schemacrawler.SchemaCrawlerOptions;
import schemacrawler.schemacrawler.SchemaCrawlerOptionsBuilder;
import schemacrawler.schemacrawler.SchemaInfoLevelBuilder;
import schemacrawler.tools.utility.SchemaCrawlerUtility;
import us.fatehi.utility.datasource.DatabaseConnectionSource;
import us.fatehi.utility.datasource.DatabaseConnectionSources;

/** Real clients, and the calls and SQL of those that cannot run in a test, on the packaged jar. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class ClientChecks {
  private Path directory;
  private String url;
  private DataSource source;

  /** Returns the URL of an empty database. */
  abstract String start(Path directory) throws IOException;

  @BeforeAll
  void fill(@TempDir Path scratch) throws Exception {
    directory = scratch;
    url = start(scratch);
    source = PackagedDriver.dataSource(url);
    try (Connection connection = source.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(
          """
          CREATE TABLE staff (name VARCHAR(20) PRIMARY KEY, boss VARCHAR(20),
                              pay DECIMAL(8, 2) DEFAULT 0, hired DATE, seen TIMESTAMP)
          """);
      statement.execute(
          """
          INSERT INTO staff VALUES ('ann', NULL, 30, '2020-01-05', '2024-03-01 10:00'),
            ('bob', 'ann', 20, '2021-06-01', '2024-03-02 11:00'), ('cy', 'bob', NULL, '2021-07-01', NULL)
          """);
      statement.execute("CREATE INDEX by_boss ON staff (boss)");
      statement.execute(
          "CREATE VIEW reports AS SELECT name, boss FROM staff WHERE boss IS NOT NULL");
      statement.execute(
          """
          CREATE PROGRAM chart AS $$
            above(Name, Boss) :- reports(Name, Boss).
            above(Name, Boss) :- above(Name, Between), above(Between, Boss).
          $$
          """);
      statement.execute(
          "CREATE PROGRAM up AS $$ endless(1). endless(M) :- endless(N), M = N + 1. $$");
      statement.execute("CREATE PROGRAM none AS $$ side(l) v side(r). :- side(X). $$");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "shapes.txt",
      delimiterString = "=>",
      quoteCharacter = '`',
      emptyValue = "")
  void answersTheShapesThatToolsSend(String sql, String expected) throws SQLException {
    try (Connection connection = source.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setQueryTimeout(15);
      assertThat("[" + String.join("; ", rows(statement.executeQuery())) + "]").isEqualTo(expected);
    }
  }

  @Test
  void sqlLineBrowsesAndQueries() throws Exception {
    Path script = directory.resolve("script.sql");
    Files.writeString(
        script,
        """
        !tables
        !columns above
        !primarykeys staff
        !indexes staff
        !importedkeys staff
        !typeinfo
        !dbinfo
        SELECT name || '>' || boss FROM above WHERE name = 'cy';
        UPDATE staff SET pay = pay WHERE name = 'ann';
        """);
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Duser.home=" + directory,
            "-cp",
            PackagedDriver.JAR + File.pathSeparator + Path.of("target", "clients", "sqlline.jar"),
            "sqlline.SqlLine",
            "-u",
            url,
            "-n",
            "",
            "-p",
            "",
            "--outputformat=csv",
            "--run=" + script);
    Path out = directory.resolve("sqlline.out");
    Process sqlLine = builder.redirectErrorStream(true).redirectOutput(out.toFile()).start();
    sqlLine.getOutputStream().close();
    int code = sqlLine.waitFor();

    assertThat(Files.readString(out))
        .contains("'public','endless','VIEW'", "'above','boss'", "'staff_pkey'", "'by_boss'")
        .contains("'cy>ann'", "1 row affected")
        .doesNotContain("Error", "Exception", "not supported");
    assertThat(code).isZero();
  }

  @Test
  void schemaCrawlerReadsEverything() throws Exception {
    SchemaCrawlerOptions options =
        SchemaCrawlerOptionsBuilder.newSchemaCrawlerOptions()
            .withLimitOptions(
                LimitOptionsBuilder.builder().includeRoutines(new IncludeAll()).toOptions())
            .withLoadOptions(
                LoadOptionsBuilder.builder()
                    .withSchemaInfoLevel(SchemaInfoLevelBuilder.maximum())
                    .toOptions());
    Catalog catalog;
    try (HikariDataSource pool = pool(4);
        DatabaseConnectionSource connections = DatabaseConnectionSources.fromDataSource(pool)) {
      catalog = SchemaCrawlerUtility.getCatalog(connections, options);
    }

    assertThat(catalog.getTables()).map(Table::getName).contains("above", "endless", "side");
    Table staff =
        catalog.getTables().stream()
            .filter(each -> each.getName().equals("staff"))
            .findAny()
            .orElseThrow();
    assertThat(staff.getColumns())
        .map(NamedObject::getName)
        .containsExactly("name", "boss", "pay", "hired", "seen");
    assertThat(staff.getColumns().get(2).getDefaultValue()).isEqualTo("0");
    assertThat(staff.getPrimaryKey().getConstrainedColumns())
        .map(NamedObject::getName)
        .containsExactly("name");
    assertThat(staff.getIndexes()).map(NamedObject::getName).contains("by_boss");
    assertThat(staff.getPrivileges()).map(NamedObject::getName).contains("SELECT", "UPDATE");
  }

  @Test
  void hikariKeepsItsConnectionThroughTableausProbes() throws SQLException {
    List<String> probes =
        List.of(
            "CREATE LOCAL TEMPORARY TABLE \"#Tableau_1\" (\"COL\" INTEGER) ON COMMIT PRESERVE ROWS",
            "CREATE GLOBAL TEMPORARY TABLE \"#Tableau_1\" (\"COL\" INTEGER) ON COMMIT PRESERVE ROWS",
            "SELECT * INTO \"#Tableau_2\" FROM (SELECT 1 AS COL) AS CHECKTEMP LIMIT 1",
            "SELECT TOP 1 \"COL\" FROM (SELECT 1 AS \"COL\") AS \"CHECKTOP\"",
            "DROP TABLE \"#Tableau_1\"");
    try (HikariDataSource pool = pool(1)) {
      Connection physical;
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement()) {
        physical = connection.unwrap(Connection.class);
        connection.setAutoCommit(false);
        for (String probe : probes) {
          assertThatThrownBy(() -> statement.execute(probe)).isInstanceOf(SQLException.class);
          assertThat(rows(statement.executeQuery("SELECT 1"))).containsExactly("1");
        }
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(connection.unwrap(Connection.class)).isSameAs(physical);
      }
    }
  }

  @Test
  void hikariResetsWhatABorrowerChanged() throws SQLException {
    try (HikariDataSource pool = pool(1)) {
      try (Connection connection = pool.getConnection()) {
        connection.setAutoCommit(false);
        connection.createStatement().execute("DELETE FROM staff");
        connection.setSchema("information_schema");
        assertThat(rows(connection.createStatement().executeQuery("SELECT count(*) FROM programs")))
            .containsExactly("3");
      }
      try (Connection connection = pool.getConnection()) {
        assertThat(connection.getAutoCommit()).isTrue();
        assertThat(rows(connection.createStatement().executeQuery("SELECT count(*) FROM staff")))
            .containsExactly("3");
      }
    }
  }

  @Test
  void takesMetabasesCalls() throws SQLException {
    try (Connection connection = source.getConnection()) {
      connection.setTransactionIsolation(Connection.TRANSACTION_READ_UNCOMMITTED);
      connection.setReadOnly(true);
      connection.setNetworkTimeout(Runnable::run, 60_000);
      connection.setHoldability(ResultSet.CLOSE_CURSORS_AT_COMMIT);
      String[] types = {"TABLE", "PARTITIONED TABLE", "MATERIALIZED VIEW"};
      assertThat(rows(connection.getMetaData().getTables(null, "public", "%", types))).hasSize(1);
      PreparedStatement statement =
          connection.prepareStatement(
              "-- Metabase:: userID: 1\nSELECT hired, seen FROM staff WHERE hired > ? AND seen < ?",
              ResultSet.TYPE_FORWARD_ONLY,
              ResultSet.CONCUR_READ_ONLY,
              ResultSet.CLOSE_CURSORS_AT_COMMIT);
      assertThat(statement.getParameterMetaData().getParameterTypeName(2)).isEqualTo("TIMESTAMP");
      statement.setObject(1, LocalDate.of(2021, 1, 1));
      statement.setObject(2, LocalDateTime.of(2025, 1, 1, 0, 0));
      ResultSet result = statement.executeQuery();
      assertThat(result.next()).isTrue();
      assertThat(result.getObject(1, LocalDate.class)).isEqualTo("2021-06-01");
      assertThat(result.getObject(2, LocalDateTime.class)).isEqualTo("2024-03-02T11:00");
      statement.cancel();
      assertThat(rows(statement.executeQuery())).hasSize(1);
    }
  }

  @Test
  void givesSparkItsSchema() throws SQLException {
    try (Connection connection = source.getConnection()) {
      ResultSetMetaData columns =
          connection
              .prepareStatement(
                  "SELECT * FROM (SELECT pay, name FROM staff) SPARK_GEN_SUBQ_0 WHERE 1=0")
              .executeQuery()
              .getMetaData();
      assertThat(List.of(columns.getPrecision(1), columns.getScale(1), columns.getPrecision(2)))
          .containsExactly(8, 2, 20);
      assertThat(columns.isSigned(1)).isTrue();
      assertThat(columns.isNullable(2)).isEqualTo(ResultSetMetaData.columnNoNulls);
    }
  }

  @Test
  void stopsAFixpointOnTimeoutAndOnCancel() throws SQLException {
    try (Connection connection = source.getConnection();
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery("TABLE endless"))
          .isInstanceOf(SQLTimeoutException.class);
      statement.setQueryTimeout(0);
      CompletableFuture<String> state =
          CompletableFuture.supplyAsync(() -> stateOf(statement, "TABLE endless"));
      while (!state.isDone()) {
        statement.cancel();
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      }
      assertThat(state.join()).isEqualTo("57014");
    }
  }

  private static String stateOf(Statement statement, String sql) {
    try {
      statement.execute(sql);
      return "00000";
    } catch (SQLException e) {
      return e.getSQLState();
    }
  }

  private HikariDataSource pool(int size) {
    HikariDataSource pool = new HikariDataSource();
    pool.setDataSource(source);
    pool.setMaximumPoolSize(size);
    pool.setSchema("public");
    return pool;
  }

  private static List<String> rows(ResultSet result) throws SQLException {
    List<String> rows = new ArrayList<>();
    while (result.next()) {
      StringJoiner row = new StringJoiner("|");
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        row.add(result.getString(i));
      }
      rows.add(row.toString());
    }
    return rows;
  }
}
