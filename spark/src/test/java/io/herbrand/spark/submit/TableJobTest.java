package io.herbrand.spark.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchException;

import io.herbrand.spark.LocalSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Jobs from the predicate {@code a} to {@code b}, which are tables of another database. */
class TableJobTest {
  private static final String PAIRS = "b(Node,Part) :- a(Node,Part).";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private OtherDatabase database;

  @TempDir Path folder;

  @AfterEach
  void dropSchema() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void decimalsThatAreTooWideForSparkKeepTheirDigits(String product) throws Exception {
    String wide = "12345678901234567890.1234567890123456789012345";
    database = new OtherDatabase(product);
    database.run(
        "CREATE TABLE amounts (n DECIMAL(50,25))", "INSERT INTO amounts VALUES (" + wide + ")");
    job("b(N) :- a(N).", "a.table=amounts", "b.table=copied").run();
    assertThat(database.lines("SELECT * FROM copied")).containsExactly(wide);
    assertThat(printed("b(N) :- a(N).", "a.table=copied")).endsWith(wide);
  }

  @Test
  void enumIsMatchedButNotOrdered() throws Exception {
    database = new OtherDatabase("h2");
    database.run("CREATE TABLE t (u ENUM('low', 'high'))", "INSERT INTO t VALUES 'low', 'high'");
    assertThat(printed("b(U) :- a(U), U != low.", "a.table=t")).containsExactly("high");
    assertThat(catchException(() -> printed("c(U) :- a(U). b(U) :- c(U), U > low.", "a.table=t")))
        .hasMessageContaining("ordering by a.U is not supported");
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void replacesTheRowsOfATableInOneTransaction(String product) throws Exception {
    database = new OtherDatabase(product);
    database.run(
        "CREATE TABLE edges (source INT, target INT)",
        "INSERT INTO edges VALUES (1, 4), (2, 2)",
        "CREATE TABLE kept (part INT, node INT, note INT DEFAULT 7,"
            + " CONSTRAINT small CHECK (part < 4))",
        "INSERT INTO kept VALUES (0, 0, 0)");
    assertRefused("the table kept exists", "a.table=edges", "b.table=kept");
    assertRefused("overlaps the place of a", "a.table=edges", "b.table=EDGES", "--overwrite");

    SubmitJob failing = job(PAIRS, "a.table=edges", "b.table=kept", "--overwrite");
    assertThat(SubmitMain.describe(catchException(failing::run))).containsIgnoringCase("small");
    assertThat(database.lines("SELECT * FROM kept")).containsExactly("0,0,0");

    database.run("ALTER TABLE kept DROP CONSTRAINT small");
    job(PAIRS, "a.table=edges", "b.table=kept", "--overwrite").run();
    assertThat(database.lines("SELECT * FROM kept")).containsExactlyInAnyOrder("4,1,7", "2,2,7");

    job(PAIRS, "a.table=edges", "b.table=" + database.schema + ".made").run();
    assertThat(database.lines("SELECT node, part FROM made"))
        .containsExactlyInAnyOrder("1,4", "2,2");

    job("b(Node,Part) :- a(Node,Part), Node > 9.", "a.table=edges", "b.table=kept", "--overwrite")
        .run();
    assertThat(database.lines("SELECT * FROM kept")).isEmpty();
    assertThat(database.tables()).containsExactlyInAnyOrder("edges", "kept", "made");
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void valuesComeAndGoUnchanged(String product) throws Exception {
    database = new OtherDatabase(product);
    String timestamp = product.equals("mysql") ? "DATETIME(6)" : "TIMESTAMP(6)";
    database.run(
        "CREATE TABLE t (t VARCHAR(40), n BIGINT, x DECIMAL(50,25), r DOUBLE PRECISION, f FLOAT(20),"
            + " d DATE, s %s, h TIME(6), u UUID)".formatted(timestamp),
        """
        INSERT INTO t VALUES (' it''s \\ Zürich 😀', -9223372036854775807, 0.0000000000000000000000001,
          1e300, 0.1, '1582-10-10', '2024-03-31 02:30:00.123456', '23:59:59.5',
          '123e4567-e89b-12d3-a456-426614174000')""",
        "INSERT INTO t (t) VALUES ('')",
        "INSERT INTO t (t) VALUES (NULL)");
    String copy = "b(T,N,X,R,F,D,S,H,U) :- a(T,N,X,R,F,D,S,H,U).";
    job(copy, "a.table=t", "b.table=made").run();
    database.run("CREATE TABLE same AS SELECT * FROM t WHERE 1 = 0");
    job(copy, "a.table=made", "b.table=same", "--overwrite").run();
    assertThat(database.lines("SELECT * FROM same"))
        .containsExactlyInAnyOrderElementsOf(database.lines("SELECT * FROM t"));
    assertThat(printed(copy, "a.table=made"))
        .contains(
            "\" it's \\ Zürich 😀\",-9223372036854775807,0.0000000000000000000000001,1e+300,0.1,"
                + "1582-10-10,2024-03-31 02:30:00.123456,\"23:59:59.5\","
                + "123e4567-e89b-12d3-a456-426614174000");
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void rulesSeeEveryDigitOfAWideDecimal(String product) throws Exception {
    database = new OtherDatabase(product);
    String large = "1".repeat(30) + "." + "0".repeat(19);
    database.run(
        "CREATE TABLE t (x DECIMAL(60,20))",
        "INSERT INTO t VALUES (%s1), (%s3)".formatted(large, large));
    assertThat(printed("b(D) :- a(X), a(Y), X < Y, D = Y - X.", "a.table=t"))
        .containsExactly("0." + "0".repeat(19) + "2");
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void partitionsLoseNoRow(String product) throws Exception {
    database = new OtherDatabase(product);
    database.run(
        "CREATE TABLE t (n INT NOT NULL, d DATE NOT NULL)",
        "INSERT INTO t VALUES (-5, '1999-01-01'), (1, '2024-01-01'), (2, '2024-01-02'),"
            + " (3, '2024-01-03'), (99, '2099-01-01')");
    String query = "a.query=SELECT l.n, r.n AS m, r.d FROM t l LEFT JOIN t r ON r.n = -l.n - 2;";
    String rules = "b(N,M) :- a(N,M,_).";
    List<String> rows = List.of("-5,3", "1,", "2,", "3,-5", "99,");
    for (String range : List.of("n 1 3", "m 1 3", "m 2 2", "d 2024-01-01 2024-01-04")) {
      assertThat(printed(rules, partitioned(query, range)))
          .as(range)
          .containsExactlyInAnyOrderElementsOf(rows);
    }
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void namesStayNames(String product) throws Exception {
    database = new OtherDatabase(product);
    database.run(
        "CREATE TABLE t (\"x\"\" INT); --\" INT, \"a.b\" INT)", "INSERT INTO t VALUES (1, 2)");
    String name = "odd; DROP TABLE t";
    job("b(Select,Order) :- a(Select,Order).", "a.table=t", "b.table=" + name).run();
    assertThat(database.lines("SELECT * FROM \"" + name + "\"")).containsExactly("1,2");
    assertThat(database.tables()).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource(OtherDatabase.PRODUCTS)
  void refusesBeforeAnyJob(String product) throws Exception {
    database = new OtherDatabase(product);
    database.run("CREATE TABLE t (n SMALLINT, s VARCHAR(9))", "CREATE TABLE u (node INT)");
    assertRefused("either a table or a query", "a.table=t", "a.query=SELECT 1");
    assertRefused("has no table none", "a.table=none");
    assertRefused("are incomplete", "a.table=t", "a.partitions=2");
    assertRefused("no column z", partitioned("a.table=t", "z 1 9"));
    assertRefused("is of type VARCHAR", partitioned("a.table=t", "s 1 9"));
    assertRefused("swap them", partitioned("a.table=t", "n 9 1"));
    assertRefused("upper_bound is no integer", partitioned("a.table=t", "n 1 x"));
    assertRefused("bounds that the column", partitioned("a.table=t", "n 1 999999"));
    assertRefused("needs the name of a table", "a.table=t", "b.table=\"u\"");
    assertRefused("no column part", "a.table=t", "b.table=u", "--overwrite");
    assertRefused("_404", "a.table=t", "b.table=_404.u");
    assertThat(database.tables()).containsExactlyInAnyOrder("t", "u");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_POSTGRESQL", matches = ".+")
  void readsOnlyTheColumnsThatRulesLookAt() throws Exception {
    database = new OtherDatabase("postgresql");
    database.run(
        "CREATE TABLE t (z TIMESTAMPTZ, l NUMERIC[], y BYTEA, bad DATE, i INTERVAL)",
        "INSERT INTO t VALUES ('1500-03-01 12:00+05', '{1.5,NULL}', '\\x00ff', 'infinity', '1 day')");
    job("b(Z,L,Y) :- a(Z,L,Y,_,_).", "a.table=t", "b.table=made").run();
    assertThat(database.lines("SELECT made.z = t.z, made.l[1] + 1, made.y FROM made, t"))
        .containsExactly("t,2.5,\\x00ff");
    assertThat(SubmitMain.describe(catchException(job("b(D) :- a(_,_,_,D,_).", "a.table=t")::run)))
        .startsWith("cannot read column bad");
    assertThatThrownBy(() -> job("b(I) :- a(_,_,_,_,I).", "a.table=t").run())
        .hasMessageContaining("rules cannot read the column i");
  }

  /** The range is a column and its two bounds. */
  private static String[] partitioned(String source, String range) {
    String[] words = range.split(" ");
    return new String[] {
      source,
      "a.partition_column=" + words[0],
      "a.lower_bound=" + words[1],
      "a.upper_bound=" + words[2],
      "a.partitions=3"
    };
  }

  /** Without an option for {@code b}, that goes to standard output. */
  private SubmitJob job(String rules, String... settings) throws IOException {
    List<String> words = new ArrayList<>();
    words.add(Files.writeString(folder.resolve("rules.dl"), rules).toString());
    words.addAll(place("--input", "a"));
    boolean toTable = List.of(settings).stream().anyMatch(setting -> setting.startsWith("b."));
    words.addAll(toTable ? place("--output", "b") : List.of("--output", "b=-"));
    for (String setting : settings) {
      words.addAll(setting.startsWith("--") ? List.of(setting) : List.of("--option", setting));
    }
    return new SubmitJob(
        LocalSpark.session(),
        SubmitRequest.of(SubmitArguments.parse(words)),
        Map.of("SECRET", database.password)::get,
        new PrintStream(out, true, UTF_8));
  }

  private List<String> place(String flag, String name) {
    return List.of(
        flag,
        name + "=" + database.url,
        "--option",
        name + ".user=herbrand",
        "--option",
        name + ".password_env=SECRET");
  }

  private List<String> printed(String rules, String... settings) throws IOException {
    out.reset();
    job(rules, settings).run();
    return out.toString(UTF_8).lines().skip(1).toList();
  }

  private void assertRefused(String message, String... settings) {
    assertThatThrownBy(() -> job(PAIRS, settings), String.join(" ", settings))
        .hasMessageContaining(message)
        .hasMessageNotContaining(database.password);
  }
}
