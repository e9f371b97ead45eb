package io.herbrand.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatementTest extends JdbcFixture {
  @BeforeEach
  void createEdges() throws SQLException {
    statement.execute("CREATE TABLE edge (a INT NOT NULL, b INT)");
    assertThat(statement.executeUpdate("INSERT INTO edge VALUES (1, 2), (2, 3), (3, 4)"))
        .isEqualTo(3);
  }

  @Test
  void executeTellsRowsFromCounts() throws SQLException {
    assertThat(statement.execute("SELECT a FROM edge")).isTrue();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getResultSet()).isNull();
    assertThat(statement.execute("INSERT INTO edge VALUES (4, 5)")).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(1);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
  }

  @Test
  void wrongKindOfStatementIsRefusedBeforeItRuns() throws SQLException {
    assertFails("07005", () -> statement.executeQuery("INSERT INTO edge VALUES (4, 5)"));
    assertFails("07003", () -> statement.executeUpdate("SELECT a FROM edge"));
    assertThat(query("SELECT count(*) FROM edge")).containsExactly("3");
  }

  @Test
  void errorsAreTheDatabasesOwn() {
    String sql = "SELECT *\nFROM missing";
    for (Exception failure :
        List.of(
            assertFails("42P01", () -> statement.execute(sql)),
            assertFails("42P01", () -> connection.prepareStatement(sql)))) {
      assertThat(failure)
          .isInstanceOf(SQLSyntaxErrorException.class)
          .hasMessageStartingWith("sql:2:");
    }
  }

  @Test
  void preparedQueryRunsWithEachValue() throws SQLException {
    PreparedStatement reach =
        connection.prepareStatement(
            """
            WITH RECURSIVE tc(a, b) AS (
              SELECT a, b FROM edge UNION SELECT tc.a, edge.b FROM tc JOIN edge ON tc.b = edge.a)
            SELECT b FROM tc WHERE a = ? ORDER BY b
            """);
    assertThat(reach.getParameterMetaData().getParameterType(1)).isEqualTo(Types.INTEGER);
    assertThat(reach.getMetaData().getColumnLabel(1)).isEqualTo("b");
    reach.setInt(1, 2);
    assertThat(rows(reach.executeQuery())).containsExactly("3", "4");
    reach.setString(1, "3");
    assertThat(rows(reach.executeQuery())).containsExactly("4");
    reach.setNull(1, Types.INTEGER, "INTEGER");
    assertThat(rows(reach.executeQuery())).isEmpty();
  }

  @Test
  void parameterNeverKeepsAnOldValueUnasked() throws SQLException {
    PreparedStatement insert = connection.prepareStatement("INSERT INTO edge VALUES (?, 0)");
    assertFails("07001", insert::execute);
    insert.setInt(1, 9);
    insert.setCharacterStream(1, new StringReader("8"));
    assertFails("0A000", insert::execute);
    assertFails("0A000", () -> insert.setObject(1, new Object()));
    assertThat(query("SELECT count(*) FROM edge")).containsExactly("3");
  }

  @Test
  void failedBatchWritesNothing() throws SQLException {
    PreparedStatement insert = connection.prepareStatement("INSERT INTO edge VALUES (?, 0)");
    for (Integer value : Arrays.asList(5, 6, null, 7)) {
      insert.setObject(1, value);
      insert.addBatch();
    }
    BatchUpdateException failure =
        (BatchUpdateException) assertFails("23502", insert::executeBatch);
    assertThat(failure.getUpdateCounts()).hasSize(4).containsOnly(Statement.EXECUTE_FAILED);
    assertThat(failure.getMessage()).contains("entry 3 of the batch");
    assertThat(query("SELECT a FROM edge WHERE b = 0 ORDER BY a")).isEmpty();
    assertThat(insert.executeBatch()).isEmpty();
  }

  @Test
  void batchOfStatementsRunsInOrder() throws SQLException {
    statement.addBatch("CREATE TABLE t (a INT)");
    statement.addBatch("INSERT INTO t SELECT a FROM edge");
    assertThat(statement.executeBatch()).containsExactly(0, 3);
  }

  @Test
  void maxRowsCutsTheResult() throws SQLException {
    String sql = "SELECT a FROM edge ORDER BY a DESC";
    statement.setMaxRows(2);
    assertThat(query(sql)).containsExactly("3", "2");
    PreparedStatement prepared = connection.prepareStatement(sql);
    prepared.setMaxRows(1);
    assertThat(rows(prepared.executeQuery())).containsExactly("3");
  }

  @Test
  void timeoutStopsAFixpoint() throws SQLException {
    statement.setQueryTimeout(1);
    assertThat(assertFails("57014", () -> statement.executeQuery(RUNAWAY)))
        .isInstanceOf(SQLTimeoutException.class);
    assertThat(query("SELECT count(*) FROM edge")).containsExactly("3");
  }

  @Test
  void cancelStopsAFixpointFromAnotherThread() throws SQLException {
    PreparedStatement runaway = connection.prepareStatement(RUNAWAY);
    CompletableFuture<Exception> failure =
        CompletableFuture.supplyAsync(() -> assertFails("57014", runaway::executeQuery));
    while (!failure.isDone()) {
      runaway.cancel();
      Thread.yield();
    }
    assertThat(failure.join()).isNotInstanceOf(SQLTimeoutException.class);
  }

  @Test
  void lateCancelIsHarmless() throws SQLException {
    assertThat(query("SELECT a FROM edge")).hasSize(3);
    statement.cancel();
    assertThat(query("SELECT a FROM edge")).hasSize(3);
  }

  @Test
  void cancelEndsTheReadingOfALongResult() throws SQLException {
    ResultSet result = statement.executeQuery("SELECT * FROM generate_series(1, 100000)");
    assertThat(result.next()).isTrue();
    statement.cancel();
    assertFails("57014", () -> rows(result));
    assertThat(query("SELECT 1")).containsExactly("1");
  }

  @Test
  void timeoutStopsTheSolver() throws SQLException {
    statement.execute("CREATE TABLE coin AS SELECT * FROM generate_series(1, 60)");
    statement.execute("CREATE PROGRAM toss AS $$ heads(C) v tails(C) :- coin(C). $$");
    statement.setQueryTimeout(1);
    assertFails("57014", () -> query("SELECT count(*) FROM models.heads"));
  }

  @Test
  void aResultKnowsWhereItStands() throws SQLException {
    ResultSet none = statement.executeQuery("SELECT 1 WHERE FALSE");
    assertThat(none.isBeforeFirst()).isFalse();
    assertThat(none.next()).isFalse();
    assertThat(none.isAfterLast()).isFalse();

    ResultSet two = statement.executeQuery("VALUES (1), (2)");
    assertThat(two.isBeforeFirst()).isTrue();
    assertThat(two.next() && two.isFirst() && !two.isLast()).isTrue();
    assertThat(two.next() && two.isLast()).isTrue();
    assertThat(two.getInt(1)).isEqualTo(2);
    assertThat(!two.next() && two.isAfterLast()).isTrue();
  }

  @Test
  void theLongestTimeoutLetsAStatementRun() throws SQLException {
    statement.setQueryTimeout(Integer.MAX_VALUE);
    assertThat(statement.getQueryTimeout()).isEqualTo(Integer.MAX_VALUE);
    assertThat(query("SELECT 1")).containsExactly("1");
  }

  @Test
  void aFailureLeavesNoUpdateCount() throws SQLException {
    statement.execute("CREATE TABLE inverse (n INT)");
    PreparedStatement insert = connection.prepareStatement("INSERT INTO inverse VALUES (1 / ?)");
    insert.setInt(1, 1);
    assertThat(insert.executeUpdate()).isOne();
    insert.setInt(1, 0);
    assertFails("22012", insert::executeUpdate);
    assertThat(insert.getUpdateCount()).isEqualTo(-1);
  }

  @Test
  void whatALoadSkipsIsAWarningUntilTheNextExecution(@TempDir Path directory) throws Exception {
    Path file = Files.writeString(directory.resolve("parts.csv"), "sep=;\nid;name\n1;nut\n");
    statement.execute("CREATE TABLE parts FROM '" + file + "'");
    assertThat((Exception) statement.getWarnings()).hasMessageContaining("parts.csv:1: skipped");
    assertThat(statement.getWarnings().getSQLState()).isEqualTo("01000");
    statement.execute("SELECT 1");
    assertThat((Exception) statement.getWarnings()).isNull();

    PreparedStatement copy = connection.prepareStatement("COPY parts FROM '" + file + "' (HEADER)");
    copy.addBatch();
    copy.executeBatch();
    assertThat((Exception) copy.getWarnings()).hasMessageContaining("parts.csv:1: skipped");
    copy.clearWarnings();
    assertThat((Exception) copy.getWarnings()).isNull();
  }
}
