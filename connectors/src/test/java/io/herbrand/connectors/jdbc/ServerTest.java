package io.herbrand.connectors.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_MYSQL", matches = ".+")
@Timeout(60)
class ServerTest {
  private static final String SERVERS = "io.herbrand.connectors.jdbc.Sandbox#servers";

  @ParameterizedTest
  @MethodSource(SERVERS)
  void serverThatDiesMidwayIsReported(String product) throws Exception {
    assertThatThrownBy(() -> readWhile(product, Relay::cut)).hasMessageContaining("was lost");
  }

  @ParameterizedTest
  @MethodSource(SERVERS)
  void serverThatHangsMidwayIsReported(String product) throws Exception {
    assertThatThrownBy(() -> readWhile(product, Relay::freeze))
        .hasMessageContaining("has not answered");
  }

  @ParameterizedTest
  @MethodSource(SERVERS)
  void slowQueryIsNoHang(String product) throws Exception {
    String sql = product.equals("mysql") ? "SELECT sleep(2.5)" : "SELECT pg_sleep(2.5)";
    int[] rows = {0};
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source = impatient(sandbox.url)) {
      sandbox.query(
          source, sql, Sandbox.NEVER, columns -> (words, count) -> (rows[0] += count) > 0);
    }
    assertThat(rows[0]).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource(SERVERS)
  void optionsOfTheUrlCannotChangeHowValuesTravel(String product) throws Exception {
    String options =
        "&prepareThreshold=-1&binaryTransfer=true&useServerPrepStmts=true&tinyInt1isBit=true";
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source = SourceDatabase.of(sandbox.url + options, "", "")) {
      sandbox.run("CREATE TABLE t (n INT)", "INSERT INTO t VALUES (825373492)");
      long[] value = {0};
      sandbox.read(
          source,
          sandbox.table("t"),
          sandbox.columns("t"),
          List.of(),
          (words, count) -> (value[0] = words[0][0]) > 0);
      assertThat(value[0]).isEqualTo(825373492);
    }
  }

  @Test
  void mysqlIsSentNoLocalFile(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("rows.txt"), "7\n");
    try (Sandbox sandbox = new Sandbox("mysql");
        Connection connection = Vendor.of(new SourceLogin(sandbox.url, "", "")).connect();
        Statement statement = connection.createStatement()) {
      sandbox.run("CREATE TABLE t (n INT)");
      assertThatThrownBy(
              () -> statement.execute("LOAD DATA LOCAL INFILE '" + file + "' INTO TABLE t"))
          .hasMessageMatching("(?is).*local.*");
    }
  }

  @Test
  void mysqlKeepsAKeyOfZero() throws Exception {
    try (Sandbox sandbox = new Sandbox("mysql")) {
      sandbox.run("CREATE TABLE t (n INT AUTO_INCREMENT PRIMARY KEY)");
      List<List<Value>> rows = List.of(List.of(new Value.Int(0)));
      sandbox.write(sandbox.insertion("t", rows, null));
      assertThat(sandbox.read("t")).isEqualTo(rows);
    }
  }

  @Test
  void mysqlTableWithoutTransactionsIsNotWritten() throws Exception {
    try (Sandbox sandbox = new Sandbox("mysql")) {
      sandbox.run("CREATE TABLE t (n INT) ENGINE = MyISAM", "INSERT INTO t VALUES (1)");
      assertThatThrownBy(() -> sandbox.write(sandbox.insertion("t", List.of(), "1 = 1")))
          .hasMessageContaining("has no transactions");
      assertThat(sandbox.read("t")).hasSize(1);
    }
  }

  @Test
  void mysqlViewIsAsTransactionalAsItsTables() throws Exception {
    try (Sandbox sandbox = new Sandbox("mysql")) {
      sandbox.run(
          "CREATE TABLE t (n INT) ENGINE = MyISAM",
          "CREATE VIEW near AS SELECT n FROM t",
          "CREATE VIEW far AS SELECT n FROM near",
          "CREATE TABLE u (n INT)",
          "CREATE VIEW safe AS SELECT n FROM u");
      List<List<Value>> rows = List.of(List.of(new Value.Int(1)));
      assertThatThrownBy(() -> sandbox.write(sandbox.insertion("far", rows, null)))
          .hasMessageContaining("has no transactions");
      sandbox.write(sandbox.insertion("safe", rows, null));
      assertThat(sandbox.read("u")).isEqualTo(rows);
    }
  }

  @Test
  void mysqlNameThatItsDriverWouldMisreadIsRefused() throws Exception {
    try (Sandbox sandbox = new Sandbox("mysql")) {
      sandbox.run("CREATE TABLE t (`a\\b` INT, `c\\` INT)", "INSERT INTO t VALUES (1, 2)");
      assertThatThrownBy(() -> sandbox.read("t")).hasMessageContaining("cannot send the name c\\");
      assertThat(sandbox.read("t", sandbox.columns("t").subList(0, 1)))
          .containsExactly(List.of(new Value.Int(1)));
    }
  }

  @ParameterizedTest
  @MethodSource(SERVERS)
  void urlThatLeadsToNoSchemaFindsOnlyQualifiedNames(String product) throws Exception {
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source =
            SourceDatabase.of(
                sandbox
                    .url
                    .replace(sandbox.schema, product.equals("mysql") ? "" : "typo")
                    .replace("&createDatabaseIfNotExist=true", ""),
                "",
                "")) {
      sandbox.run("CREATE TABLE t (n INT)");
      assertThatThrownBy(() -> source.tables(null, Sandbox.NEVER))
          .hasMessageMatching("(?s).* no (schema|database).*");
      assertThatThrownBy(() -> source.table("t", Sandbox.NEVER))
          .hasMessageMatching("(?s).* no (schema|database).*");
      assertThat(source.table(sandbox.schema + ".t", Sandbox.NEVER)).isEqualTo(sandbox.table("t"));
    }
  }

  @Test
  void postgresTableIsSoughtAlongTheSearchPath() throws Exception {
    try (Sandbox sandbox = new Sandbox("postgresql");
        SourceDatabase source =
            SourceDatabase.of(sandbox.url.replace("Schema=", "Schema=public,"), "", "")) {
      sandbox.run("CREATE TABLE later (n INT)");
      assertThat(source.table("later", Sandbox.NEVER)).isEqualTo(sandbox.table("later"));
    }
  }

  @Test
  void readOnlyUrlIsNotWritten() throws Exception {
    try (Sandbox sandbox = new Sandbox("postgresql");
        SourceDatabase source = SourceDatabase.of(sandbox.url + "&readOnly=true", "", "")) {
      sandbox.run("CREATE TABLE t (n INT)", "INSERT INTO t VALUES (1)");
      List<Insertion> emptying = List.of(sandbox.insertion("t", List.of(), "1 = 1"));
      assertThatThrownBy(() -> source.write(emptying, sandbox.dictionary, Sandbox.NEVER))
          .hasMessageContaining("read-only");
      assertThat(sandbox.read("t")).hasSize(1);
    }
  }

  @Test
  void serverThatDiesInAWriteKeepsItsRows() throws Exception {
    try (Sandbox sandbox = new Sandbox("postgresql")) {
      sandbox.run(
          "CREATE TABLE t (n INT CHECK (n < 1500 OR pg_terminate_backend(pg_backend_pid())))",
          "INSERT INTO t VALUES (-1)");
      List<List<Value>> rows =
          IntStream.range(0, 2000).mapToObj(n -> List.<Value>of(new Value.Int(n))).toList();
      assertThatThrownBy(() -> sandbox.write(sandbox.insertion("t", rows, "1 = 1")))
          .hasMessageContaining("was lost");
      assertThat(sandbox.read("t")).containsExactly(List.of(new Value.Int(-1)));
    }
  }

  @Test
  void lackOfSslIsNotBlamedOnThePassword() throws Exception {
    try (Sandbox sandbox = new Sandbox("postgresql");
        SourceDatabase source = SourceDatabase.of(sandbox.url + "&sslmode=require", "", "")) {
      assertThatThrownBy(() -> source.tables(null, Sandbox.NEVER))
          .hasMessageContaining("SSL")
          .hasMessageNotContaining("password");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"useSsl=true", "sslMode=trust", "sslMode=verify-full"})
  void mariadbWithoutTlsIsNotUsedIfTheUrlAsksForIt(String option) throws Exception {
    try (Sandbox sandbox = new Sandbox("mysql");
        SourceDatabase source =
            SourceDatabase.of(
                sandbox.url.replace("jdbc:mysql", "jdbc:mariadb") + "&" + option, "", "")) {
      assertThatThrownBy(() -> source.tables(null, Sandbox.NEVER))
          .hasMessageContaining("SSL Connection required");
    }
  }

  @ParameterizedTest
  @MethodSource(SERVERS)
  void databaseMayBeNamedByAnOption(String product) throws Exception {
    boolean mysql = product.equals("mysql");
    String other = mysql ? "information_schema" : "template1";
    String asking = mysql ? "SELECT database()" : "SELECT current_database()";
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source = SourceDatabase.of(sandbox.url + "&dbname=" + other, "", "")) {
      long[] name = {0};
      sandbox.query(
          source, asking, Sandbox.NEVER, columns -> (words, count) -> (name[0] = words[0][0]) != 0);
      assertThat(sandbox.dictionary.decode(name[0])).isEqualTo(new Value.Text(other));
    }
  }

  @ParameterizedTest
  @MethodSource(SERVERS)
  void lockedTableIsAFailureAndUnreadableViewANotice(String product) throws Exception {
    boolean mysql = product.equals("mysql");
    String impatience =
        mysql
            ? "&sessionVariables=lock_wait_timeout=0"
            : "&options=-c%20statement_timeout=1000%20-c%20role=pg_monitor";
    try (Sandbox sandbox = new Sandbox(product);
        SourceDatabase source = SourceDatabase.of(sandbox.url + impatience, "", "")) {
      sandbox.run("CREATE TABLE t (n INT, m INT)");
      if (mysql) {
        sandbox.run("CREATE VIEW v AS SELECT m FROM t", "ALTER TABLE t DROP m");
      } else {
        sandbox.run(
            "CREATE VIEW v AS SELECT m FROM t",
            "GRANT USAGE ON SCHEMA " + sandbox.schema + " TO pg_monitor",
            "GRANT SELECT ON t TO pg_monitor");
      }
      RunContext told = new RunContext();
      assertThat(source.readableColumns(sandbox.table("v"), told)).isEmpty();
      assertThat(told.notices()).singleElement().asString().startsWith("v is left out");

      SourceTable table = sandbox.table("t");
      sandbox.run("BEGIN", mysql ? "LOCK TABLE t WRITE" : "LOCK TABLE t");
      assertThatThrownBy(() -> source.readableColumns(table, told)).hasMessageContaining("timeout");
      sandbox.run(mysql ? "UNLOCK TABLES" : "ROLLBACK");
    }
  }

  /** The sequence counts the rows that the server has sent, or is about to. */
  @Test
  void postgresSendsFewWideRowsAheadAfterNarrowOnes() throws Exception {
    try (Sandbox sandbox = new Sandbox("postgresql")) {
      sandbox.run(
          "CREATE SEQUENCE sent",
          """
          CREATE VIEW v AS SELECT CASE WHEN n > 5000 THEN repeat('x', 1000000) || nextval('sent') END
          FROM (SELECT generate_series(1, 6000) AS n) AS numbers""");
      BatchConsumer untilWide = (words, count) -> words[0][count - 1] == Words.NULL;
      sandbox.read(sandbox.source, sandbox.table("v"), sandbox.columns("v"), List.of(), untilWide);
      sandbox.query(sandbox.source, "TABLE v", Sandbox.NEVER, columns -> untilWide);
      Value sent = sandbox.query("SELECT last_value FROM sent").get(0).get(0);
      assertThat(((Value.Int) sent).value()).isLessThan(200);
    }
  }

  @Test
  void postgresQueryNeedNotBeASubquery() throws Exception {
    try (Sandbox sandbox = new Sandbox("postgresql")) {
      assertThat(Sandbox.texts(sandbox.query("SHOW TimeZone"))).hasToString("[[UTC]]");
      assertThat(Sandbox.texts(sandbox.query("SELECT {fn ucase('a')}"))).hasToString("[[A]]");
      assertThat(Sandbox.texts(sandbox.query("SELECT 'a' x, '{\"k\":1}'::jsonb ? 'k' x;")))
          .hasToString("[[a, true]]");
    }
  }

  @Test
  void mysqlProcedureLeavesItsTransactionUsable() throws Exception {
    try (Sandbox sandbox = new Sandbox("mysql");
        SourceTransaction transaction = sandbox.source.begin()) {
      sandbox.run("CREATE PROCEDURE p() BEGIN SELECT 2; SELECT 100; END");
      long[] sum = {0};
      for (String sql : List.of("CALL p()", "SELECT 3")) {
        transaction.query(
            sql,
            sandbox.dictionary,
            Sandbox.NEVER,
            columns -> (words, count) -> (sum[0] += words[0][0]) > 0);
      }
      assertThat(sum[0]).isEqualTo(5);
    }
  }

  private static void readWhile(String product, Consumer<Relay> mishap) throws Exception {
    try (Sandbox sandbox = new Sandbox(product);
        Relay relay = new Relay(sandbox.url);
        SourceDatabase source = impatient(relay.url())) {
      sandbox.query(
          source,
          "SELECT n, concat(n) FROM " + sandbox.numbers(1_000_000_000),
          Sandbox.NEVER,
          columns ->
              (words, count) -> {
                mishap.accept(relay);
                return true;
              });
    }
  }

  private static SourceDatabase impatient(String url) {
    return new SourceDatabase(new SourceLogin(url, "", ""), Duration.ofMillis(1500));
  }
}
