package io.herbrand.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs {@code #import} and {@code #export} on H2, and on the servers of {@code .ci/with-servers}.
 */
class TransferTest {
  private static final String REACH =
      """
      #import(@, "SELECT * FROM road", road).
      reach(A,B) :- road(A,B).
      reach(A,C) :- reach(A,B), road(B,C).
      """;

  private static final String SHIFTS =
      """
      works(P,early) v works(P,late) :- person(P).
      :- works(P,S), works(Q,S), P != Q.
      :- works(1,late).
      person(1). person(2).
      """;

  @TempDir Path home;
  private String url = "jdbc:h2:mem:transfer;USER=me;PASSWORD=opensesame";
  private String account = "\"" + url + "\", \"\", \"\"";
  private Connection connection;

  private record Run(int exitCode, String out, String err) {}

  static Stream<String> products() {
    return Stream.of("h2", "postgresql", "mysql")
        .filter(product -> product.equals("h2") || serverUrl(product) != null);
  }

  private static String serverUrl(String product) {
    return System.getenv("HERBRAND_TEST_" + product.toUpperCase(Locale.ROOT));
  }

  private void connect(String product) throws SQLException {
    url = product.equals("h2") ? url : serverUrl(product);
    account = "\"" + url + "\", \"\", \"\"";
    connection = DriverManager.getConnection(url);
    // .ci/check-server-tests looks for this.
    System.out.println("testing on " + product);
    sql(
        "CREATE TABLE road (origin CHAR(5), goal CHAR(5))",
        "CREATE TABLE reach (origin CHAR(5), goal CHAR(5))",
        "CREATE TABLE rota (person INT PRIMARY KEY, shift VARCHAR(9))",
        "INSERT INTO road VALUES ('ulm', 'hof'), ('hof', 'Kiel')");
  }

  @AfterEach
  void dropTables() throws SQLException {
    if (connection != null) {
      sql("DROP TABLE road", "DROP TABLE reach", "DROP TABLE rota");
      connection.close();
    }
  }

  @ParameterizedTest
  @MethodSource("products")
  void closureOfOneTableIsWrittenToAnother(String product) throws SQLException {
    connect(product);
    assertThat(run(REACH, "-filter=road").out())
        .isEqualTo("{road(\"hof\",\"Kiel\"), road(\"ulm\",\"hof\")}\n");
    assertThat(run(REACH + "#export(@, reach, reach).", "-n=1", "-filter=road").err()).isEmpty();
    assertThat(rows("reach")).containsExactlyInAnyOrder("ulm hof", "ulm Kiel", "hof Kiel");
  }

  @Test
  void importsSeeOneMoment() throws SQLException {
    connect("h2");
    // The first import has another connection add a road.
    sql(
        """
        CREATE ALIAS build AS $$ int build(String url) throws Exception {
          try (java.sql.Connection other = java.sql.DriverManager.getConnection(url)) {
            return other.createStatement().executeUpdate("INSERT INTO road VALUES ('a', 'b')");
          }
        } $$""");
    String imports =
        "#import(@, \"SELECT build('%s')\", built). #import(@, \"SELECT count(*) FROM road\", n).";
    assertThat(run(imports.formatted(url)).out()).isEqualTo("{built(1), n(2)}\n");
    assertThat(rows("road")).hasSize(3);
  }

  @ParameterizedTest
  @MethodSource("products")
  void dataSourceIsFoundByItsName(String product) throws Exception {
    connect(product);
    Matcher server =
        Pattern.compile("jdbc:(\\w+)://(.*):(\\d+)/(\\w+)\\?user=(\\w+)&password=(\\w+)")
            .matcher(url);
    String entry = "URL = " + url;
    account = "herbrand_towns, \"\", \"\"";
    if (server.matches()) {
      entry = server.replaceFirst("Driver = $1\nServer = $2\nPort = $3\nDatabase = $4");
      account = server.replaceFirst("herbrand_towns, \"$5\", \"$6\"");
    }
    Files.writeString(home.resolve(".odbc.ini"), "[herbrand_towns]\n" + entry);
    String realHome = System.setProperty("user.home", home.toString());
    try {
      assertThat(run("#import(@, \"SELECT count(*) FROM road\", n)."))
          .isEqualTo(new Run(0, "{n(2)}\n", ""));
    } finally {
      System.setProperty("user.home", realHome);
    }
  }

  @ParameterizedTest
  @MethodSource("products")
  void columnsAreConverted(String product) throws SQLException {
    connect(product);
    assertThat(
            run("#import(@, \"SELECT '12', 2.5, 2.5, origin, 7, 7, CAST(1.5 AS DECIMAL(3,2)), goal FROM road WHERE origin = 'hof'\",\n"
                    + "  p, type: U_INT, UT_INT, UR_INT, CONST, CONST, Q_CONST, Q_CONST, Q_CONST).")
                .out())
        .isEqualTo("{p(12,2,3,hof,7,\"7\",\"1.50\",\"Kiel\")}\n");
    assertThat(
            run(
                    "#dialect database. #import(@, \"SELECT -2.5 AS Amount, NULL AS note\", p).\n"
                        + "q(X) :- p(amount: A, note: N), #null(N), X = A * 2.",
                    "-filter=q")
                .out())
        .isEqualTo("{q(-5)}\n");
  }

  @ParameterizedTest
  @MethodSource("products")
  void answerSetIsAddedOrReplacesRows(String product) throws SQLException {
    connect(product);
    sql("INSERT INTO rota VALUES (9, 'night')");
    assertThat(run("#export(@, works, rota)." + SHIFTS, "-n=1").exitCode()).isZero();
    assertThat(rows("rota")).containsExactlyInAnyOrder("1 early", "2 late", "9 night");

    sql("UPDATE rota SET shift = 'off'");
    run("#export(@, works, rota, \"REPLACE where person < 5\")." + SHIFTS, "-n=1");
    assertThat(rows("rota")).containsExactlyInAnyOrder("1 early", "2 late", "9 off");

    run("#export(@, w, rota, \"REPLACE\"). w(4,\"it's\"). w(4,\"it's\").", "-n=1", "-nofacts");
    assertThat(rows("rota")).containsExactly("4 it's");
  }

  @ParameterizedTest
  @MethodSource("products")
  void failedExportChangesNoTable(String product) throws SQLException {
    connect(product);
    String emptying = "#export(@, r, road, \"REPLACE\"). r(a,b). ";
    Run clash = run(emptying + "#export(@, w, rota). w(1,a). w(1,b).", "-n=1");
    assertThat(clash.exitCode()).isEqualTo(1);
    assertThat(clash.out()).isEmpty();
    assertThat(run(emptying + ":- r(a,b).", "-n=1").err()).contains("nothing was exported");
    assertThat(run(emptying).err()).contains("pass -n=1");
    assertThat(rows("road")).hasSize(2);
    assertThat(rows("rota")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `#import(@, "SELECT -1 AS n", p).`                    | column N holds '-1', which is no integer
          `#import(@, "SELECT 1.5", p, type: U_INT).`           | UT_INT truncates
          `#import(@, "SELECT 'Kiel'", p, type: CONST).`        | 'Kiel', which is no constant
          `#import(@, "SELECT NULL", p).`                       | holds NULL
          `#import(@, "SELECT 1, 2", p, type: U_INT).`          | has 2 columns, but the list of types has 1
          `#import(@, "SELECT 9", p). #maxint = 5.`             | 9 is above the integer limit 5
          `#import(@, "SELECT 1", p). p(1,2).`                  | p has 2 arguments here, but 1
          `#import(@, "SELECT * FROM nowhere", p).`             | not found
          `#import(@, "SELECT 1", p, type: INT).`               | expected U_INT, UT_INT
          `#export(@, p, rota). p(1).`                          | table ROTA has 2 columns
          `#export(@, p, rota). p(a,b).`                        | cannot write column PERSON
          `#export(@, p, nowhere). p(1).`                       | has no table nowhere
          `#export(@, q, rota, "REPLACE"). p(1).`               | does not define q
          `#export(@, p, rota, "REPLACE where").`               | expected "REPLACE" or
          `#import(shop, "me", opensesame, "SELECT 1", p).`     | expected a password in quotes
          `#import(shop,~"me", "opensesame, "SELECT 1", p).`    | :2:
          `#import(shop,~"me",~"opensesame", $).`               | :3:
          `import(shop, "me", "opensesame", "Q", p, type: U_INT).` | :1:
          `p(1). EXPORT (shop, "me", "opensesame", p, t)`       | :1:
          `p(1).~import(shop,~"me", "opensesame" "SELECT 1").`  | :3:
          `#inport(shop, "me", "opensesame", "SELECT 1", p).`   | #inport
          `#imprt(shop,~"me",~"opensesame, "SELECT 1", p).`     | :3:
          `p(X). % #export(shop, "me", "opensesame", p, t).`    | X
          """)
  void mistakeIsExplainedWithoutThePassword(String program, String message) throws SQLException {
    connect("h2");
    Run run = run(program.replace('~', '\n'), "-n=1");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains(message).doesNotContain("opensesame");
  }

  @ParameterizedTest
  @MethodSource("products")
  void columnWithoutANameIsCounted(String product) throws SQLException {
    connect(product);
    assertThat(run("#import(@, \"SELECT 1, 1 - 3\", p).").err())
        .containsPattern("column (2|-2|1 - 3) holds '-2'");
  }

  private void sql(String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String each : statements) {
        statement.execute(each);
      }
    }
  }

  private List<String> rows(String table) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM " + table)) {
      while (result.next()) {
        rows.add(result.getString(1).strip() + " " + result.getString(2).strip());
      }
    }
    return rows;
  }

  /** An {@code @} in the program stands for the data source, the user and the password. */
  private Run run(String program, String... options) {
    List<String> args = new ArrayList<>(List.of("-silent", "--"));
    args.addAll(List.of(options));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        RulesCommand.run(
            args,
            new ByteArrayInputStream(
                program.replace("@", account).getBytes(StandardCharsets.UTF_8)),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8));
    return new Run(
        exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}
