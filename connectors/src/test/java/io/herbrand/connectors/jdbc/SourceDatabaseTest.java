package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceDatabaseTest {
  private static final String PRODUCTS = "io.herbrand.connectors.jdbc.Sandbox#products";

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void namesAreQuotedAndValuesStayValues(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      String name = "Order \"x\" `?`";
      sandbox.run(
          "CREATE TABLE \"Order \"\"x\"\" `?`\" (\"select\" INT NOT NULL, \"Mixed 'Case?\" VARCHAR(40))",
          "CREATE VIEW \"v\" AS SELECT 1 AS one");
      assertThat(sandbox.source.tables(null, Sandbox.NEVER))
          .extracting(table -> table.name() + " " + table.isView())
          .containsExactlyInAnyOrder(name + " false", "v true");
      List<SourceColumn> columns = sandbox.columns(name);
      assertThat(columns)
          .extracting(column -> column.name() + " " + column.nullable())
          .containsExactly("select false", "Mixed 'Case? true");

      Value text = new Value.Text("\\'); DROP TABLE v; --");
      List<Value> row = List.of(new Value.Int(1), text);
      sandbox.write(
          sandbox.insertion(name, List.of(row, List.of(new Value.Int(2), Value.NULL)), null));
      assertThat(
              sandbox.read(name, new SourceFilter(columns.get(1), ColumnTest.EQUAL, List.of(text))))
          .containsExactly(row);
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  @Timeout(60)
  void cursorGivesEveryRowAndMayBeLeftEarly(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      SourceRelation query =
          new SourceRelation.Query(
              "SELECT concat('n', n) AS t FROM " + sandbox.numbers(50_000) + " -- all");
      List<SourceColumn> columns = sandbox.source.columns(query, Sandbox.NEVER);
      try (SourceCursor cursor = sandbox.source.open(query, columns, List.of(), Sandbox.NEVER)) {
        assertThat(cursor.next()).containsExactly(new Value.Text("n1"));
      }
      try (SourceCursor cursor = sandbox.source.open(query, columns, List.of(), Sandbox.NEVER)) {
        for (int n = 1; n <= 50_000; n++) {
          assertThat(cursor.next()).isEqualTo(List.of(new Value.Text("n" + n)));
        }
        assertThat(cursor.hasNext()).isFalse();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void noFilterLosesARowThatWeWouldKeep(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      String text =
          switch (product) {
            case "h2" -> "VARCHAR_IGNORECASE";
            case "mysql" -> "VARCHAR(9) CHARACTER SET latin1";
            default -> "TEXT COLLATE loose";
          };
      if (product.equals("postgresql")) {
        sandbox.run(
            "CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false)");
      }
      sandbox.run(
          "CREATE TABLE t (s " + text + ", n SMALLINT, d DECIMAL(4,1), born DATE)",
          "INSERT INTO t VALUES ('a', 1, 1.5, '2024-01-01'), ('A', 2, 2, '2024-01-02'),"
              + " ('a ', -1, 0, NULL), ('á', 0, 1.6, '1000-01-01'), ('B', NULL, NULL, NULL), ('', 3, 3, NULL)");
      List<SourceColumn> columns = sandbox.columns("t");
      List<Value> numbers =
          List.of(
              new Value.Int(2),
              new Value.Int(1L << 40),
              Value.exact(new BigDecimal("1.55")),
              new Value.Real(1.5));
      checkFilters(
          sandbox,
          columns,
          0,
          Stream.of("a", "B", "á", "a ", "", "🦊", "\0").<Value>map(Value.Text::new).toList());
      checkFilters(sandbox, columns, 1, numbers);
      checkFilters(sandbox, columns, 2, numbers);
      checkFilters(
          sandbox,
          columns,
          3,
          List.of(
              new Value.Date(LocalDate.of(2024, 1, 1)), new Value.Date(LocalDate.of(-5, 1, 1))));

      SourceFilter few =
          new SourceFilter(columns.get(1), ColumnTest.IN, List.of(new Value.Int(2), Value.NULL));
      assertThat(sandbox.read("t", few)).hasSize(1);
      assertThat(sandbox.source.explain(sandbox.table("t"), columns, List.of(few), Sandbox.NEVER))
          .endsWith(" IN (?)");
    }
  }

  private static void checkFilters(
      Sandbox sandbox, List<SourceColumn> columns, int column, List<Value> values) {
    Dictionary words = sandbox.dictionary;
    List<List<Value>> all = sandbox.read("t");
    Map<ColumnTest, List<Integer>> signs =
        Map.of(
            ColumnTest.EQUAL, List.of(0),
            ColumnTest.NOT_EQUAL, List.of(-1, 1),
            ColumnTest.LESS, List.of(-1),
            ColumnTest.AT_LEAST, List.of(0, 1));
    for (Value value : values) {
      for (ColumnTest operator : signs.keySet()) {
        List<List<Value>> found =
            sandbox.read("t", new SourceFilter(columns.get(column), operator, List.of(value)));
        for (List<Value> row : all) {
          int sign =
              Integer.signum(words.compare(words.encode(row.get(column)), words.encode(value)));
          if (!(row.get(column) instanceof Value.Null) && signs.get(operator).contains(sign)) {
            assertThat(found).as("%s %s", operator, value).contains(row);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void failedWriteLeavesTheTableAsItWas(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      sandbox.run("CREATE TABLE t (n INT PRIMARY KEY)", "INSERT INTO t VALUES (-1)");
      List<List<Value>> rows =
          IntStream.range(0, 1500).mapToObj(n -> List.<Value>of(new Value.Int(n % 1400))).toList();
      assertThatThrownBy(() -> sandbox.write(sandbox.insertion("t", rows, "1 = 1")))
          .isInstanceOf(HerbrandException.class)
          .hasMessageMatching("(?s).*(uplicate|primary key violation).*");
      assertThat(sandbox.read("t")).containsExactly(List.of(new Value.Int(-1)));
    }
  }

  /** No heap would hold these rows, and no test would live to see their end. */
  @ParameterizedTest
  @MethodSource(PRODUCTS)
  @Timeout(60)
  void endlessResultStreamsAndCanBeLeft(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      String sql = "SELECT n FROM " + sandbox.numbers(1_000_000_000_000L);
      long[] seen = {0};
      sandbox.query(
          sandbox.source,
          sql,
          Sandbox.NEVER,
          columns -> (words, count) -> (seen[0] += count) < 5000);
      assertThat(seen[0]).isBetween(5000L, 5000L + BatchConsumer.MAX_ROWS);

      RunContext soon = new RunContext(Duration.ofMillis(100));
      assertThatThrownBy(
              () ->
                  sandbox.query(
                      sandbox.source,
                      sql + " WHERE n % 7 = 8",
                      soon,
                      columns -> (words, count) -> true))
          .hasMessageContaining("time limit");
      assertThat(sandbox.source.tables(null, Sandbox.NEVER)).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void changedColumnIsNotMisread(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      String single = product.equals("mysql") ? "FLOAT" : "REAL";
      assertThatThrownBy(() -> readAfterChange(sandbox, "INT", "DECIMAL(3,1)", "1.5"))
          .hasMessageContaining("has changed from INTEGER to DECIMAL(3,1)");
      assertThatThrownBy(() -> readAfterChange(sandbox, single, "DOUBLE PRECISION", "0.123456789"))
          .hasMessageContaining("has changed from REAL to DOUBLE");
      assertThatThrownBy(() -> readAfterChange(sandbox, "DOUBLE PRECISION", single, "1234567"))
          .hasMessageContaining("has changed from DOUBLE to REAL");
      assertThat(readAfterChange(sandbox, "CHAR(3)", "VARCHAR(3)", "'a '"))
          .isEqualTo(new Value.Text("a "));
      assertThat(readAfterChange(sandbox, "VARCHAR(3)", "CHAR(3)", "'a'"))
          .isEqualTo(new Value.Text("a"));
      if (product.equals("mysql")) {
        assertThatThrownBy(() -> readAfterChange(sandbox, "BIT(8)", "BIGINT", "7"))
            .hasMessageContaining("has changed from BIT");
      }
    }
  }

  private static Value readAfterChange(Sandbox sandbox, String from, String to, String literal)
      throws SQLException {
    sandbox.run("DROP TABLE IF EXISTS t", "CREATE TABLE t (n " + from + ")");
    List<SourceColumn> old = sandbox.columns("t");
    sandbox.run(
        "DROP TABLE t", "CREATE TABLE t (n " + to + ")", "INSERT INTO t VALUES (" + literal + ")");
    return sandbox.read("t", old).get(0).get(0);
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void brokenConstraintHasItsUsualState(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      sandbox.run("CREATE TABLE t (n INT PRIMARY KEY)", "INSERT INTO t VALUES (1)");
      Map<Value, ErrorCode> codes =
          Map.of(
              new Value.Int(1),
              ErrorCode.UNIQUE_VIOLATION,
              Value.NULL,
              ErrorCode.NOT_NULL_VIOLATION);
      codes.forEach(
          (value, code) ->
              assertThatThrownBy(
                      () ->
                          sandbox.write(
                              sandbox.insertion(
                                  "t", List.of(List.of(new Value.Int(2)), List.of(value)), null)))
                  .isInstanceOfSatisfying(
                      HerbrandException.class, e -> assertThat(e.code()).isEqualTo(code)));
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void listIsWrittenAsItIsPrinted(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      sandbox.run("CREATE TABLE t (s VARCHAR(9))");
      Value list = new Value.Sequence(List.of(new Value.Int(1), new Value.Symbol("a")));
      sandbox.write(sandbox.insertion("t", List.of(List.of(list)), null));
      assertThat(sandbox.read("t")).containsExactly(List.of(new Value.Text("[1,a]")));
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void wrongPasswordIsNotShown(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source =
            SourceDatabase.of(
                sandbox.url.replaceAll("(?i)(password=)\\w+", "$1hunter22"), "", "")) {
      assertThatThrownBy(() -> source.tables(null, Sandbox.NEVER))
          .hasMessageContaining("refused the login")
          .hasMessageNotContaining("hunter22")
          .hasNoCause();
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void readOnlyLoginWritesNothing(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source =
            new SourceDatabase(new SourceLogin(sandbox.url, "", "", /* readOnly= */ true))) {
      sandbox.run("CREATE TABLE t (n INT)", "INSERT INTO t VALUES (1)");
      List<Insertion> emptying = List.of(sandbox.insertion("t", List.of(), "1 = 1"));
      assertThatThrownBy(() -> source.write(emptying, sandbox.dictionary, Sandbox.NEVER))
          .hasMessageContaining("read-only");
      assertThat(source.columns(sandbox.table("t"), Sandbox.NEVER)).hasSize(1);
      assertThat(sandbox.read("t")).hasSize(1);
    }
  }

  @ParameterizedTest
  @MethodSource(PRODUCTS)
  void controlCharactersAndBackslashesStayText(String product) throws SQLException {
    try (Sandbox sandbox = new Sandbox(product)) {
      sandbox.run("CREATE TABLE t (a VARCHAR(20), b VARCHAR(20))");
      List<List<Value>> rows =
          Stream.of("\\N", "\\", "\\.", "", "\t", "a\r\n\b\f\013\001", "\\'; --", "{d 'x'}")
              .map(text -> List.<Value>of(new Value.Text(text), Value.NULL))
              .toList();
      sandbox.write(sandbox.insertion("t", rows, null));
      assertThat(sandbox.query("SELECT * FROM t")).isEqualTo(rows);
      SourceColumn first = sandbox.columns("t").get(0);
      for (List<Value> row : rows) {
        assertThat(sandbox.read("t", new SourceFilter(first, ColumnTest.EQUAL, row.subList(0, 1))))
            .contains(row);
      }
    }
  }

  /** A copy of the open file is what a killed process would leave. */
  @ParameterizedTest
  @ValueSource(strings = {"owner", "clerk"})
  void h2HasWrittenACommitWhenItReturns(String user, @TempDir Path folder) throws Exception {
    String url = "jdbc:h2:" + folder.resolve("live");
    try (Connection owner = DriverManager.getConnection(url, "owner", "pw");
        Statement statement = owner.createStatement();
        SourceDatabase source = SourceDatabase.of(url, user, "pw")) {
      statement.execute("CREATE TABLE t (n INT); CREATE USER clerk PASSWORD 'pw'");
      statement.execute("GRANT ALL ON t TO clerk; SET WRITE_DELAY 60000; CHECKPOINT");
      SourceTable table = source.table("t", Sandbox.NEVER);
      Rows rows = new Rows(1, MemoryBudget.unlimited());
      rows.add(new long[] {7});
      source.write(
          List.of(new Insertion(table, source.columns(table, Sandbox.NEVER), rows, null)),
          new Dictionary(),
          Sandbox.NEVER);
      Files.copy(folder.resolve("live.mv.db"), folder.resolve("left.mv.db"));
    }
    try (Connection left =
            DriverManager.getConnection("jdbc:h2:" + folder.resolve("left"), "owner", "pw");
        ResultSet found = left.createStatement().executeQuery("SELECT n FROM t WHERE n = 7")) {
      assertThat(found.next()).isTrue();
    }
  }
}
