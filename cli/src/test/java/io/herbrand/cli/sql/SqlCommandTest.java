package io.herbrand.cli.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqlCommandTest {
  private static final String AWKWARD =
      """
      CREATE TABLE t (id INT, "a,b" VARCHAR, price DECIMAL(5, 2));
      INSERT INTO t VALUES (1, 'say "é"\\', 5), (2, '', NULL), (30, 'two
      lines\t', 0.5), (4, NULL, -1);
      SELECT * FROM t ORDER BY id;
      """;

  private static final String CATALOG =
      """
      CREATE TABLE edge (src INT, dst INT, PRIMARY KEY (src, dst));
      CREATE SCHEMA shop;
      CREATE TABLE shop."Order Items" (sku VARCHAR(8));
      CREATE VIEW starts AS SELECT src FROM edge;
      CREATE PROGRAM graph AS $$
        path(X, Y) :- edge(X, Y).
        path(X, Z) :- path(X, Y), edge(Y, Z).
      $$;
      """;

  @TempDir Path directory;

  private record Run(int code, String out, String err) {}

  private static Run run(String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        SqlCommand.run(
            List.of(args),
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            utf8(out),
            utf8(err));
    return new Run(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static PrintStream utf8(ByteArrayOutputStream bytes) {
    return new PrintStream(bytes, true, StandardCharsets.UTF_8);
  }

  @Test
  void eachStatementsNoticesGoToStandardError() throws IOException {
    Path file = Files.writeString(directory.resolve("parts.csv"), "sep=;\nid;name\n1;nut\n");
    Run run =
        run(
            "CREATE TABLE a FROM '%s'; CREATE TABLE b FROM '%s'; TABLE b".formatted(file, file),
            "--format=csv");
    assertThat(run.out()).isEqualTo("id,name\n1,nut\n");
    assertThat(run.err().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("notice: " + file + ":1: skipped"));
  }

  @Test
  void databaseKeepsWhatWasCommitted() {
    String db = directory.resolve("db").toString();
    assertThat(run("CREATE TABLE t (a INT); INSERT INTO t VALUES (1)", "--db", db))
        .isEqualTo(new Run(0, "", ""));
    Run unfinished = run("BEGIN; INSERT INTO t VALUES (2)", "--db", db);
    assertThat(unfinished.code()).isEqualTo(1);
    assertThat(unfinished.err()).contains("had no COMMIT, and was rolled back");
    Run failed = run("BEGIN; INSERT INTO t VALUES (3); SELECT 1 / 0; COMMIT", "--db", db);
    assertThat(failed.err()).contains("division by zero", "was rolled back");
    assertThat(run("TABLE t", "--db=" + db, "--format=csv")).isEqualTo(new Run(0, "a\n1\n", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:herbrand://localhost:8765;password=hush, JDBC client",
    "jdbc:herbrand:file:data, the directory alone",
    "jdbc:postgresql:shop?password=hush, ATTACH",
    "postgresql://me:hush@localhost/shop, a path on this machine"
  })
  void urlIsNoDirectory(String url, String hint) {
    Run run = run("SELECT 1", "--db", url);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("a URL in place of", hint).doesNotContain("hush");
    assertThat(Path.of(url).getName(0)).doesNotExist();
  }

  @Test
  void backupGoesToNoUrl() {
    assertThat(run("BACKUP TO 's3://bucket/db'").err()).contains("<stdin>:1:11", "a URL in place");
    assertThat(Path.of("s3:")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anyLineEndClosesACommentOrCommandAndCountsOnce(String end) {
    String script =
        """
        -- it's a script
        \\format csv
        SELECT 1 -- first; and
          + 2 AS n;
        CREATE PROGRAM p AS $$ % rules
          a(7). % one
          b(X) :- a(X).
        $$;
        SELECT x FROM b; -- last
        """;
    assertThat(run(script.replace("\n", end))).isEqualTo(new Run(0, "n\n3\nx\n7\n", ""));
    assertThat(run((script + "SELECT 1,\n  lost").replace("\n", end)).err())
        .startsWith("<stdin>:11:3:");
    assertThat(run((script + "SELECT 1,\n  'open").replace("\n", end)).err())
        .startsWith("<stdin>:11:3:");
    assertThat(run(script.replace("a(X).", "a(X)?!").replace("\n", end)).err())
        .contains("<stdin>:7:");
  }

  @Test
  void tableAlignsAndShowsControlCharacters() {
    String table =
        """
        id | a,b          | price
        ---+--------------+------
         1 | say "é"\\     |  5.00
         2 |              |  NULL
         4 | NULL         | -1.00
        30 | two\\nlines\\t |  0.50
        (4 rows)
        """;
    assertThat(run(AWKWARD)).isEqualTo(new Run(0, table, ""));
  }

  @Test
  void csvTellsNullFromEmptyText() {
    assertThat(run(AWKWARD, "--format", "csv").out())
        .isEqualTo(
            "id,\"a,b\",price\n1,\"say \"\"é\"\"\\\",5.00\n2,\"\",\n4,,-1.00\n30,\"two\nlines\t\",0.50\n");
  }

  @Test
  void csvLoadsBackUnchanged() throws IOException {
    String csv = run(AWKWARD, "--format=csv").out();
    Path file = Files.writeString(directory.resolve("t.csv"), csv);
    String script =
        "CREATE TABLE t (id INT, \"a,b\" VARCHAR, price DECIMAL(5, 2)); COPY t FROM '%s' (FORMAT csv, HEADER); SELECT * FROM t ORDER BY id";
    assertThat(run(script.formatted(file), "--format=csv")).isEqualTo(new Run(0, csv, ""));
  }

  @Test
  void jsonEscapesText() {
    assertThat(run(AWKWARD, "--format", "json").out())
        .isEqualTo(
            """
            [
            {"id":1,"a,b":"say \\"é\\"\\\\","price":5.00},
            {"id":2,"a,b":"","price":null},
            {"id":4,"a,b":null,"price":-1.00},
            {"id":30,"a,b":"two\\nlines\\t","price":0.50}
            ]
            """);
  }

  @Test
  void jsonNestsArraysAndRows() {
    String query = "SELECT ARRAY[1, NULL] AS a, ARRAY[ROW(1.50, 'x', ARRAY[true])] AS r";
    assertThat(run(query, "--format", "json").out())
        .contains("{\"a\":[1,null],\"r\":[{\"f1\":1.50,\"f2\":\"x\",\"f3\":[true]}]}");
  }

  @Test
  void jsonKeepsColumnsOfOneName() {
    assertThat(run("SELECT 1 AS a, true AS a, 3 AS a_2", "--format", "json").out())
        .contains("{\"a\":1,\"a_3\":true,\"a_2\":3}");
  }

  @Test
  void inputsRunInOrderOnOneDatabase() throws IOException {
    Path file = Files.writeString(directory.resolve("fill.sql"), "\uFEFFINSERT INTO t VALUES (1)");
    assertThat(
            run(
                "INSERT INTO t VALUES (2);",
                "--format",
                "csv",
                "-e",
                "CREATE TABLE t (a INT)",
                file.toString(),
                "-",
                "-e",
                "SELECT sum(a) AS s FROM t"))
        .isEqualTo(new Run(0, "s\n3\n", ""));
  }

  @Test
  void stopsAtTheFirstErrorAndNamesItsPlace() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("bad.sql"), "SELECT 1 AS a;\nSELECT *\n  FROM missing;\nSELECT 2;");
    Run run = run("", "--format", "csv", file.toString());
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.err()).startsWith(file + ":3:8: ").contains("missing");
  }

  @Test
  void errorWhileRunningNamesItsStatement() {
    Run run = run("CREATE TABLE t (a INT);\nINSERT INTO t VALUES (0);\nSELECT 1 / a FROM t;");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).startsWith("<stdin>:3").contains("zero");
  }

  @Test
  void unreadableScriptStopsAllBeforeItStarts() throws IOException {
    Path file = Files.write(directory.resolve("latin.sql"), new byte[] {'\n', (byte) 0xE9, ';'});
    Run badText = run("", "-e", "SELECT 1", file.toString());
    assertThat(badText.out()).isEmpty();
    assertThat(badText.err()).startsWith(file + ":2: the text is not valid UTF-8");
    Files.writeString(file, "-- a note\nSELECT 1;", StandardCharsets.UTF_16LE);
    assertThat(run("", file.toString()).err()).contains("not valid UTF-8", "UTF-16");
    assertThat(run("", "absent.sql").err()).startsWith("absent.sql: no such file");
    assertThat(run("", directory.toString()).code()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "--db, --db needs a value",
    "--format xml, unknown format",
    "-e, -e needs a value",
    "--fast, unknown option"
  })
  void refusesArguments(String args, String message) {
    Run run = run("", args.split(" "));
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void tableAlignsWideAndCombiningCharacters() {
    assertThat(
            run("SELECT * FROM (VALUES ('日本語', 1), ('e\u0301', 2), ('🙂', 3)) AS t(a, n) ORDER BY n")
                .out())
        .startsWith("a      | n\n-------+--\n日本語 | 1\ne\u0301      | 2\n🙂     | 3\n");
  }

  @Test
  void caretStandsUnderTheMistake() {
    assertThat(run("SELECT 1;\nSELECT '日本',\tnope;").err())
        .contains("\n  SELECT '日本', nope\n" + " ".repeat(17) + "^\n");
    assertThat(run("SELECT '\033[2J', nope").err()).contains("nope").doesNotContain("\033");
  }

  @Test
  void listsWhatTheDatabaseHolds() {
    assertThat(csvAfterCatalog("\\d"))
        .isEqualTo(
            """
            schema,name,kind,program
            public,edge,table,
            public,path,predicate,graph
            public,starts,view,
            shop,Order Items,table,
            """);
    assertThat(csvAfterCatalog("\\dt shop.*;")).endsWith("program\nshop,Order Items,table,\n");
    assertThat(csvAfterCatalog("\\dv P*")).endsWith("program\npublic,path,predicate,graph\n");
    assertThat(csvAfterCatalog("\\dp")).isEqualTo("name,predicates\ngraph,path\n");
    assertThat(csvAfterCatalog("\\dn s*")).isEqualTo("name\nshop\n");
  }

  @Test
  void describesTablesViewsAndPrograms() {
    assertThat(
            csvAfterCatalog(
                "CREATE TABLE t (a INT DEFAULT 7 UNIQUE, b INT); CREATE INDEX i ON t (b); \\d t"))
        .isEqualTo(
            "column,type,nullable,default,keys\na,INTEGER,yes,\"7\",UNIQUE (a)\nb,INTEGER,yes,,INDEX i (b)\n");
    assertThat(csvAfterCatalog("\\d edge")).contains("src,INTEGER,no,", "PRIMARY KEY (src, dst)");
    assertThat(csvAfterCatalog("\\d \"Order Items\"")).contains("sku,VARCHAR(8),yes,");
    assertThat(run(CATALOG + "\\d starts").out())
        .startsWith("view public.starts\n")
        .endsWith("\nCREATE VIEW starts AS SELECT src FROM edge\n");
    assertThat(run(CATALOG + "\\d graph").out())
        .isEqualTo(
            "program graph\npath(X, Y) :- edge(X, Y).\npath(X, Z) :- path(X, Y), edge(Y, Z).\n");
  }

  @Test
  void describesAStoredProgramWithoutEvaluatingIt() {
    String db = directory.resolve("db").toString();
    run("CREATE PROGRAM p AS $$ z(0). bad(Y) :- z(X), Y = 1 / X. $$", "--db", db);
    assertThat(run("\\d bad\n\\d p", "--db", db).out())
        .contains("predicate public.bad of program p", "Y = 1 / X");
    assertThat(run("TABLE bad", "--db", db).err()).contains("zero");
  }

  @Test
  void commandsSwitchFormatAndTimingAndQuit() {
    Run run =
        run(
            "\\format csv\nSELECT 1 AS a; \\timing on\nSELECT 2 AS b;\n\\q\nSELECT 1 / 0;",
            "-",
            "-e",
            "oops");
    assertThat(run.code()).isZero();
    assertThat(run.out()).isEqualTo("a\n1\nb\n2\n");
    assertThat(run.err()).matches("Time: \\d+\\.\\d{3} ms\\R");
    assertThat(run("\\?").out()).contains("\\timing [on|off]");
  }

  @Test
  void includedFileRunsInPlaceAndNamesItsOwnErrors() throws IOException {
    Path file =
        Files.writeString(
            directory.resolve("it's a.sql"), "SELECT 1 AS a;\r\n\\format json\r\nSELECT nope;");
    Run run = run("\\i " + file + "\nSELECT 2;", "--format=csv");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("a\n1\n");
    assertThat(run.err()).startsWith(file + ":3:8: ");

    Path loop = directory.resolve("loop.sql");
    Files.writeString(loop, "\\i '" + loop + "'");
    assertThat(run("", loop.toString()).err()).contains("runs itself");
  }

  @ParameterizedTest
  @CsvSource({
    "\\x, unknown command \\x",
    "\\q now, takes no argument",
    "\\i, needs a file",
    "\\i absent.sql, no such file",
    "\\timing maybe, is on or off",
    "\\format xml, unknown format",
    "\\d absent, there is no table",
    "\\d a b, is not a name",
    "\\dt a.b.c, is not a name",
    "SELECT 1 \\d, before the end of this statement"
  })
  void badCommandStopsTheScript(String command, String message) {
    Run run = run(command + "\nSELECT 2;");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("<stdin>:1:1: ").contains(message, "\n  ^\n");
  }

  private static String csvAfterCatalog(String command) {
    return run(CATALOG + command, "--format=csv").out();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ATTACH 'jdbc:none:' AS x (PASSWORD 'hunter2')",
        "attach 'host' as x (pass 'hunter2",
        "-e=ATTACH 'jdbc:none:?password=hunter2' AS x",
        "jdbc:none://me:hunter2@db/shop"
      })
  void statementThatIsTakenForAFileIsNotShown(String argument) {
    for (String padding : List.of("", " ".repeat(5000))) {
      Run run = run("", argument + padding);
      assertThat(run.code()).isNotZero();
      assertThat(run.err()).contains("may hold a password").doesNotContain("hunter2");
    }
  }
}
