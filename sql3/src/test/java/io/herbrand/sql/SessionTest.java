package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
  private static final String ENDLESS =
      "WITH RECURSIVE n(i) AS (SELECT 0::bigint UNION ALL SELECT i + 1 FROM n) SELECT i FROM n";

  private final Database database = new Database();
  private final Session session = database.openSession(SessionOptions.defaults());

  @BeforeEach
  void createEdges() {
    session.execute("CREATE TABLE edge (a INTEGER, b INTEGER, PRIMARY KEY (b, a))");
    session.execute("INSERT INTO edge VALUES (1, 2), (2, 3), (3, 4), (7, 8)");
  }

  @Test
  void preparingEvaluatesNothing() {
    assertThat(prepare(ENDLESS).describe().columns())
        .containsExactly(new ResultColumn("i", Type.of(Kind.BIGINT), false));
    assertThat(query(ENDLESS + " LIMIT 0")).isEmpty();
    prepare("DROP TABLE edge");
    assertThat(session.tables()).hasSize(1);
  }

  @Test
  void columnsAreNamedAsInPostgresql() {
    String sql = "SELECT *, x.a::text, abs(x.b), x.a + 1, 1 AS \"One\" FROM edge x, edge y";
    assertThat(prepare(sql).describe().columns())
        .extracting(ResultColumn::name)
        .containsExactly("a", "b", "a", "b", "a", "abs", "column7", "One");
    assertThat(prepare("SELECT b, -b FROM edge ORDER BY a").describe().columns())
        .extracting(ResultColumn::table)
        .containsExactly("edge", "");
  }

  @Test
  void theCatalogListsTablesAndPredicates() {
    session.execute("CREATE PROGRAM p AS $$ source(Node) :- edge(Node,_). $$");
    assertThat(session.tables())
        .extracting(TableInfo::name, TableInfo::kind, TableInfo::primaryKey, TableInfo::program)
        .containsExactly(
            tuple("edge", TableInfo.Kind.TABLE, List.of("b", "a"), ""),
            tuple("source", TableInfo.Kind.PREDICATE, List.of(), "p"));
  }

  @Test
  void parametersGetTypesFromWhereTheyStand() {
    Prepared prepared =
        prepare(
            "WITH e AS (SELECT * FROM edge WHERE a >= ?) SELECT b || ? FROM e ORDER BY b LIMIT ?");
    assertThat(prepared.describe().parameterTypes())
        .extracting(Type::kind)
        .containsExactly(Kind.INTEGER, Kind.VARCHAR, Kind.INTEGER);
    assertThat(run(prepared, new Value.Text("2"), new Value.Text("';--"), new Value.Int(2)))
        .containsExactly("3';--", "4';--");
    assertThat(run(prepared, Value.NULL, Value.NULL, Value.NULL)).isEmpty();
    fails(ErrorCode.INVALID_ARGUMENT, () -> run(prepared));
  }

  @Test
  void aParameterThatStartsARecursionTakesTheTypeOfItsSteps() {
    for (String start : List.of("SELECT ?", "SELECT ? AS first", "VALUES (?)")) {
      Prepared prepared =
          prepare(
              "WITH RECURSIVE r(n) AS (%s UNION SELECT b FROM edge JOIN r ON a = n) TABLE r"
                  .formatted(start));
      assertThat(prepared.describe().parameterTypes()).containsExactly(Type.of(Kind.INTEGER));
      assertThat(run(prepared, new Value.Int(2))).containsExactlyInAnyOrder("2", "3", "4");
    }
    Prepared open = prepare("WITH RECURSIVE r(n) AS (SELECT ? UNION SELECT -n FROM r) TABLE r");
    assertThat(run(open, new Value.Real(1.5))).containsExactlyInAnyOrder("1.5", "-1.5");
  }

  @Test
  void aParameterCanStandInOrderBy() {
    Prepared prepared = prepare("SELECT a FROM edge ORDER BY abs(a - ?) DESC, b * ? LIMIT 2");
    assertThat(run(prepared, new Value.Int(4), new Value.Int(-1))).containsExactly("7", "1");
  }

  @Test
  void aFractionIsNotRoundedToMatchAnInteger() {
    Prepared prepared = prepare("SELECT b FROM edge WHERE a = ?");
    assertThat(run(prepared, new Value.Real(2))).containsExactly("3");
    assertThat(run(prepared, new Value.Real(1.5))).isEmpty();
  }

  @Test
  void aPreparedStatementSeesNewRowsAndDefinitions() {
    Prepared select = prepare("SELECT max(b) FROM edge");
    run(prepare("INSERT INTO edge VALUES (?, ? + 1)"), new Value.Int(8), new Value.Int(8));
    assertThat(run(select)).containsExactly("9");
    session.execute("DROP TABLE edge");
    fails(ErrorCode.UNKNOWN_TABLE, () -> run(select));
    session.execute("CREATE TABLE edge (b TEXT)");
    session.execute("INSERT INTO edge VALUES ('z')");
    assertThat(run(select)).containsExactly("z");
  }

  @Test
  void maxRowsCutsAfterSorting() {
    Prepared prepared = prepare("SELECT a FROM edge ORDER BY a DESC OFFSET 1");
    assertThat(Answers.lines(prepared.execute(List.of(), new RunContext(), 2)))
        .containsExactly("3", "2");
  }

  /** The whole closure of this chain does not fit the budget, but one search does. */
  @Test
  void constantsReachRecursion() {
    session.execute("CREATE TABLE chain (a INTEGER, b INTEGER)");
    session.execute(
        "INSERT INTO chain WITH RECURSIVE n(i) AS (SELECT 0 UNION SELECT i + 1 FROM n"
            + " WHERE i < 19999) SELECT i, i + 1 FROM n");
    session.execute(
        "CREATE PROGRAM p AS $$ far(A,B) :- chain(A,B). far(A,B) :- far(A,M), chain(M,B). $$");
    Session small = database.openSession(SessionOptions.defaults().withMemoryBytes(16 << 20));
    String closure =
        "WITH RECURSIVE t(a, b) AS (TABLE chain UNION SELECT t.a, c.b FROM t JOIN chain c"
            + " ON t.b = c.a) SELECT sum(b - a) FROM t";
    fails(ErrorCode.OUT_OF_MEMORY, () -> small.execute("SELECT * FROM far"));
    assertThat(Answers.lines(small.execute(closure + " WHERE a = 19997"))).containsExactly("6");
    assertThat(Answers.lines(small.execute(closure + " WHERE b = 3.0"))).containsExactly("6");
    assertThat(Answers.lines(small.execute(closure + " WHERE b IN (2, 3)"))).containsExactly("9");
    Prepared bound = small.prepare(SqlText.of("SELECT sum(b - a) FROM far WHERE b = ?"));
    assertThat(run(bound, new Value.Int(3))).containsExactly("6");
  }

  @Test
  void explainShowsThePlanWithoutRunningIt() {
    assertThat(query("EXPLAIN " + ENDLESS + " ORDER BY i DESC LIMIT 3"))
        .anyMatch(line -> line.contains("fixpoint"))
        .endsWith("ORDER BY 1 DESC LIMIT 3");
  }

  @Test
  void aRunawayFailsAlone() {
    Session small = database.openSession(SessionOptions.defaults().withMemoryBytes(1 << 20));
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> small.execute(ENDLESS))
        .withMessageContaining("use UNION");
    RunContext deadline = new RunContext(Duration.ofMillis(50));
    fails(
        ErrorCode.TIMEOUT, () -> prepare(ENDLESS + " ORDER BY i").execute(List.of(), deadline, 1));
    assertThat(Answers.lines(small.execute("SELECT count(*) FROM edge"))).containsExactly("4");
  }

  @Test
  void anErrorShowsItsPlaceInTheScript() {
    SqlText second = ScriptSplitter.split("a.sql", "SELECT 1;\n\nSELECT a,\n  c FROM edge;").get(1);
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> session.prepare(second))
        .withMessage(
            """
            a.sql:4:3: there is no column c
                c FROM edge
                ^
            hint: the known names are a, b""");
  }

  @Test
  void deepNestingIsAnErrorAndNoCrash() {
    String sql = "SELECT " + "(".repeat(50_000) + "1" + ")".repeat(50_000);
    fails(ErrorCode.LIMIT_EXCEEDED, () -> prepare(sql));
  }

  @Test
  void aFailedLoadAddsNoRow(@TempDir Path folder) throws IOException {
    String good = literal(Files.writeString(folder.resolve("it's.csv"), "b;a\n10;9\n"));
    String broken = literal(Files.writeString(folder.resolve("broken.csv"), "20,21\nx,22\n"));
    String repeated = literal(Files.writeString(folder.resolve("again.csv"), "30,31\n1,2\n"));
    assertThat(session.execute("COPY edge (b, a) FROM " + good + " WITH CSV HEADER DELIMITER ';'"))
        .isEqualTo(new Result.Update("COPY", 1));
    fails(ErrorCode.UNIQUE_VIOLATION, () -> session.execute("COPY edge FROM " + repeated));
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(() -> session.execute("COPY edge FROM " + broken + " (FORMAT csv, HEADER off)"))
        .withMessageContaining("broken.csv:2");
    assertThat(query("SELECT a, b FROM edge WHERE a > 7")).containsExactly("9 | 10");
  }

  @Test
  void tablesAndProgramsComeFromFiles(@TempDir Path folder) throws IOException {
    Path table = Files.writeString(folder.resolve("t.csv"), "name,age\nIda,7\nJo,41\n");
    Path rules =
        Files.writeString(folder.resolve("p.dl"), "adult(Name) :- person(Name,A), A > 17.");
    session.execute("CREATE TABLE person FROM " + literal(table));
    session.execute("CREATE PROGRAM p FROM " + literal(rules));
    assertThat(query("SELECT name FROM adult")).containsExactly("Jo");
    fails(ErrorCode.IO, () -> session.execute("CREATE PROGRAM q FROM " + literal(folder)));
  }

  @Test
  void readersSeeWholeStatementsOnly() throws Exception {
    session.execute("CREATE TABLE entry (name TEXT UNIQUE, amount INTEGER)");
    Prepared insert = prepare("INSERT INTO entry VALUES (?, 5), (?, -5)");
    Prepared balance = prepare("SELECT coalesce(sum(amount), 0), count(name) % 2 FROM entry");
    List<Callable<Void>> clients = new ArrayList<>();
    for (String client : List.of("a", "b", "c", "d")) {
      clients.add(
          () -> {
            for (int i = 0; i < 50; i++) {
              run(insert, new Value.Text(client + "+" + i), new Value.Text(client + "-" + i));
              assertThat(run(balance)).containsExactly("0 | 0");
            }
            return null;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(clients.size());
    try {
      for (Future<Void> done : threads.invokeAll(clients)) {
        done.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(query("SELECT count(DISTINCT name) FROM entry")).containsExactly("400");
  }

  private Prepared prepare(String sql) {
    return session.prepare(SqlText.of(sql));
  }

  private List<String> query(String sql) {
    return Answers.lines(session.execute(sql));
  }

  private static List<String> run(Prepared prepared, Value... parameters) {
    return Answers.lines(
        prepared.execute(
            Stream.of(parameters).map(BoundValue::of).toList(),
            new RunContext(),
            Prepared.ALL_ROWS));
  }

  private static String literal(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }

  private static void fails(ErrorCode code, Runnable statement) {
    assertThatExceptionOfType(HerbrandException.class)
        .isThrownBy(statement::run)
        .extracting(HerbrandException::code)
        .isEqualTo(code);
  }
}
