package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Reading and writing attached tables, on each database that is at hand. */
@Timeout(30)
class AttachTest {
  private static final long ENDLESS = 1_000_000_000_000L;

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void eachRunReadsTheSourceAgain(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      shop.run("CREATE PROGRAM p AS $$ buyer(C) :- shop.orders(customer: C). $$");
      Prepared count = shop.session.prepare(SqlText.of("SELECT count(*) FROM buyer"));
      for (int id = 5; id < 9; id++) {
        shop.there("INSERT INTO orders (id, customer) VALUES (%d, 'c%d')".formatted(id, id));
        assertThat(Answers.lines(count.execute(List.of(), new RunContext(), Prepared.ALL_ROWS)))
            .containsExactly(String.valueOf(id));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void answersAreThoseOfALocalCopy(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      shop.run("CREATE TABLE copy AS SELECT * FROM shop.orders");
      for (String query :
          List.of(
              "SELECT * FROM @",
              "SELECT count(*) FROM @",
              "SELECT id FROM @ WHERE customer = 'ann'",
              "SELECT id FROM @ WHERE customer <> 'ann'",
              "SELECT id FROM @ WHERE customer < 'a'",
              "SELECT id FROM @ WHERE customer IN ('ANN', 'bob ', 'Ann', NULL)",
              "SELECT id FROM @ WHERE customer IS NOT DISTINCT FROM NULL",
              "SELECT id FROM @ WHERE id > 1.5 AND 30.25 >= total",
              "SELECT id FROM @ WHERE id = 1 OR placed IS NULL",
              "SELECT id FROM @ WHERE placed < TIMESTAMP '2024-02-05 10:00:00'",
              "SELECT count(*) FROM (SELECT DISTINCT customer, state FROM @) d",
              "SELECT a.id, b.total FROM @ a JOIN @ b ON b.id = a.id + 1 WHERE a.id < 3",
              "SELECT a.id FROM @ a LEFT JOIN @ b ON b.id = a.id + 1 WHERE b.customer IS NULL",
              "SELECT id FROM @ WHERE id NOT IN (SELECT id + 1 FROM @ WHERE total > 15)",
              "SELECT * FROM (SELECT id, sum(total) OVER () FROM @) w WHERE id > 3",
              "SELECT * FROM (SELECT id FROM @ ORDER BY id LIMIT 2) t WHERE id > 1",
              "SELECT id FROM @ WHERE id = 1 UNION ALL SELECT id FROM @ WHERE id > 3",
              """
              WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT id + 1 FROM r JOIN @ ON id = n)
              SELECT n FROM r WHERE n > 4""")) {
        assertThat(shop.run(query.replace("@", "shop.orders")))
            .as(query)
            .isNotEmpty()
            .containsExactlyInAnyOrderElementsOf(shop.run(query.replace("@", "copy")));
      }
    }
  }

  @Test
  void columnsAndFiltersReachTheSource() throws SQLException {
    try (Shop shop = new Shop("h2")) {
      shop.attach();
      shop.run("CREATE TABLE vip (name VARCHAR)");
      shop.run("CREATE VIEW v AS SELECT o.* FROM shop.orders o JOIN vip ON name = customer");
      shop.run("CREATE PROGRAM p AS $$ spent(C, T) :- shop.orders(_, C, T, _, _). $$");
      assertThat(shop.sent("SELECT count(*) FROM shop.orders")).isEqualTo("select 1 from orders");
      assertThat(shop.sent("SELECT total FROM shop.orders WHERE id IN (1, 2) AND placed IS NULL"))
          .isEqualTo("select id, total, placed from orders where id in (?, ?) and placed is null");
      assertThat(shop.sent("SELECT id FROM v WHERE placed >= DATE '2024-02-01'"))
          .startsWith("select id, customer, placed from orders where")
          .endsWith("placed >= ?");
      assertThat(
              shop.sent("SELECT id FROM shop.orders WHERE placed > '2024-02-01' AND total < 1 + 2"))
          .endsWith("where total < ? and placed > ?");
      assertThat(shop.sent("SELECT t FROM spent WHERE c = 'ann'"))
          .isEqualTo("select customer, total from orders where customer = ?");
      for (String never : List.of("1 = 0", "false", "1 > 2", "id > 0 AND 0 = 1", "1 <> 1")) {
        assertThat(shop.sent("SELECT * FROM shop.orders WHERE " + never)).isEqualTo("no rows");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void anEndlessTableIsReadOnlyAsFarAsNeeded(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.createNumbers("big", ENDLESS);
      shop.attach();
      assertThat(shop.run("SELECT * FROM shop.big LIMIT 10")).hasSize(10);
      assertThat(shop.run("SELECT n FROM shop.big WHERE label LIKE '%000' LIMIT 2 OFFSET 3"))
          .containsExactly("4000", "5000");
      assertThat(shop.run("SELECT sum(n) FROM (SELECT n FROM shop.big LIMIT 4) t"))
          .containsExactly("10");
      assertThat(shop.run("SELECT * FROM shop.big ORDER BY n LIMIT 0")).isEmpty();
      assertThat(shop.run("SELECT count(*) FROM shop.big WHERE 1 = 0")).containsExactly("0");
      assertThat(shop.run("CREATE TABLE t AS SELECT * FROM shop.big WITH NO DATA")).isEmpty();
      assertThat(shop.session.tables())
          .extracting(table -> table.schema() + "." + table.name() + " " + table.kind())
          .containsExactly("public.t TABLE", "shop.big VIEW", "shop.orders TABLE");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aCopyStreamsWhereAQueryPassesItsBudget(String product) throws SQLException {
    try (Shop shop = new Shop(product);
        Session small =
            shop.database.openSession(SessionOptions.defaults().withMemoryBytes(3 << 20))) {
      shop.createNumbers("big", 150_000);
      shop.attach();
      assertThatThrownBy(() -> small.execute("SELECT * FROM shop.big"))
          .hasMessageContaining("memory");
      Prepared lookup = small.prepare(SqlText.of("SELECT label FROM shop.big WHERE n = ?"));
      for (int n = 1; n <= 3; n++) {
        List<BoundValue> key = List.of(BoundValue.of(new Value.Int(n)));
        assertThat(Answers.lines(lookup.execute(key, new RunContext(), Prepared.ALL_ROWS)))
            .containsExactly("n" + n);
      }
      small.execute("CREATE TABLE t AS SELECT * FROM shop.big");
      small.execute("INSERT INTO t SELECT -n, upper(label) FROM shop.big WHERE n % 10 <> 0");
      assertThat(shop.run("SELECT count(*), count(DISTINCT label), min(label), max(n) FROM t"))
          .containsExactly("285000 | 285000 | N1 | 150000");
    }
  }

  @Test
  void aCopyStoresOnlyTheTextsThatItKeeps(@TempDir Path folder) throws Exception {
    try (Shop shop = new Shop("h2");
        Session session = FileDatabases.openSession(folder.toString(), SessionOptions.defaults())) {
      shop.there(
          """
          CREATE VIEW notes AS SELECT x AS n, concat(CASE x % 3 WHEN 0 THEN 'open' ELSE 'secret' END, x) AS note
          FROM system_range(1, 90000)""");
      session.execute("ATTACH '" + shop.url + "' AS shop");
      session.execute("CREATE TABLE t AS SELECT * FROM shop.notes WHERE note LIKE 'o%'");
      session.execute("INSERT INTO t SELECT n, left(note, 1) FROM shop.notes");
      session.execute("CREATE TABLE u AS SELECT n FROM shop.notes WHERE note > 'p'");
      session.execute("CHECKPOINT");
      assertThat(Answers.lines(session.execute("SELECT count(DISTINCT note), max(note) FROM t")))
          .containsExactly("30002 | s");
    }
    StringBuilder stored = new StringBuilder();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        stored.append(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(stored.indexOf("open90000")).isPositive();
    assertThat(stored.indexOf("secret")).isNegative();
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void namesAreFoundInAnyCase(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.there("CREATE TABLE \"Order Items\" (\"ItemId\" INT, \"select\" INT, \"QTY\" INT)");
      shop.there("CREATE TABLE \"Parts\" (\"ItemId\" INT)", "INSERT INTO \"Parts\" VALUES (7)");
      shop.attach();
      shop.run("CREATE TABLE own AS SELECT 7 AS itemid");
      shop.run("INSERT INTO shop.\"Order Items\" (itemid, \"select\", \"QTY\") VALUES (7, 8, 9)");
      assertThat(shop.run("SELECT \"ItemId\", \"select\", qty, \"QTY\" FROM shop.\"Order Items\""))
          .containsExactly("7 | 8 | 9 | 9");
      assertThat(shop.run("SELECT p.itemid FROM shop.parts p JOIN own o ON p.itemid = o.itemid"))
          .containsExactly("7");
      assertThat(shop.run("SELECT parts.ItemId FROM shop.Parts GROUP BY itemid ORDER BY itemid"))
          .containsExactly("7");
      shop.run(
          """
          CREATE PROGRAM p AS $$
            q(N) :- shop."Order Items"(itemid: I, qty: N), shop.Parts(I), not shop.orders(id: I).
          $$""");
      assertThat(shop.run("SELECT * FROM q")).containsExactly("9");
      shop.assertFails("SELECT itemids FROM shop.parts", "there is no column itemids");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aProgramWithChoicesReadsTheSource(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      shop.run("CREATE PROGRAM p AS $$ ship(I) v hold(I) :- shop.orders(id: I), I < 3. $$");
      assertThat(shop.run("SELECT id FROM shop.orders JOIN brave.ship ON i + 2 = id WHERE id > 3"))
          .containsExactly("4");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aWriteBackIsOneTransactionOfTheSource(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      shop.run("INSERT INTO shop.orders (id, total) SELECT id + 10, total * 2 FROM shop.orders");
      assertThat(shop.run("SELECT * FROM shop.orders WHERE id = 11"))
          .containsExactly("11 | NULL | 21 | NULL | new");
      shop.assertFails(
          "INSERT INTO shop.orders (id) SELECT 3000 - n FROM generate_series(1, 2990) AS s(n)",
          "reports");
      assertThat(shop.run("SELECT count(*) FROM shop.orders")).containsExactly("8");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void valuesComeBackAsTheyWereWritten(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      String stamp = product.equals("mysql") ? "DATETIME(6)" : "TIMESTAMP(6)";
      shop.there(
          "CREATE TABLE t (a BIGINT, b DECIMAL(30,10), c DOUBLE PRECISION, d VARCHAR(30), e DATE,"
              + (" f TIME(6), g " + stamp + ")"));
      shop.attach();
      shop.run("CREATE TABLE own AS SELECT * FROM shop.t");
      shop.run(
          """
          INSERT INTO own VALUES (-9223372036854775807, 12345678901234567890.0123456789, 0.1,
            'Żółć ''); -- 日本 😀', '1582-10-10', '23:59:59.000001', '2024-03-31 02:30:00.5'),
            (NULL, NULL, NULL, NULL, NULL, NULL, NULL)""");
      shop.run("INSERT INTO shop.t SELECT * FROM own");
      assertThat(shop.run("TABLE shop.t"))
          .hasSize(2)
          .containsExactlyInAnyOrderElementsOf(shop.run("TABLE own"));
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void changesToTheSourcesTablesAreNoticed(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      shop.run("CREATE VIEW ids AS SELECT id FROM shop.orders WHERE id = 1");
      shop.there(
          "CREATE TABLE later (n INT)",
          "ALTER TABLE orders DROP COLUMN state",
          "ALTER TABLE orders DROP COLUMN placed",
          "ALTER TABLE orders ADD COLUMN placed INT");
      assertThat(shop.run("TABLE ids")).containsExactly("1");
      shop.assertFails("TABLE shop.later", "no table", "ATTACH OR REPLACE");
      shop.assertFails("SELECT state FROM shop.orders", "ATTACH OR REPLACE");
      shop.assertFails("SELECT placed FROM shop.orders", "has changed", "ATTACH OR REPLACE");
      shop.attach();
      assertThat(shop.run("SELECT * FROM ids, shop.orders WHERE ids.id = orders.id"))
          .containsExactly("1 | 1 | ann | 10.5 | NULL");
      assertThat(shop.run("TABLE shop.later")).isEmpty();
    }
  }

  @Test
  void aSourceThatFailsMidwayLeavesNothing() throws SQLException {
    try (Shop shop = new Shop("h2")) {
      shop.there("CREATE VIEW bad AS SELECT 1 / (100000 - x) AS n FROM system_range(1, 200000)");
      shop.attach();
      shop.run("CREATE TABLE kept AS SELECT 5 AS n");
      shop.assertFails("CREATE TABLE t AS SELECT * FROM shop.bad", "Division by zero");
      shop.assertFails("INSERT INTO kept SELECT * FROM shop.bad", "Division by zero");
      shop.assertFails("TABLE t", "no table");
      assertThat(shop.run("TABLE kept")).containsExactly("5");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.SERVERS)
  @EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_MYSQL", matches = ".+")
  void aKilledConnectionLeavesNothing(String product) throws Exception {
    try (Shop shop = new Shop(product)) {
      shop.createNumbers("doomed", ENDLESS);
      shop.attach();
      CompletableFuture<Void> copy =
          CompletableFuture.runAsync(
              () -> shop.assertFails("CREATE TABLE t AS SELECT n FROM shop.doomed", "jdbc:"));
      while (!copy.isDone()) {
        TimeUnit.MILLISECONDS.sleep(200);
        shop.there(
            product.equals("mysql")
                ? """
                BEGIN NOT ATOMIC FOR victim IN (SELECT id FROM information_schema.processlist
                  WHERE db = database() AND id <> connection_id() AND info LIKE '%doomed%')
                DO KILL victim.id; END FOR; END"""
                : """
                SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                WHERE query LIKE '%' || current_schema() || '%doomed%'""");
      }
      copy.get();
      shop.assertFails("TABLE t", "no table");
      assertThat(shop.run("SELECT count(*) FROM shop.orders")).containsExactly("4");
    }
  }
}
