package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An enum is read as text, whose order is not the enum's. */
class AttachedEnumTest {
  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void labelsAreShownAndMatchedButNotOrdered(String product) throws SQLException {
    try (Shop shop = tickets(product)) {
      assertThat(shop.run("SELECT id, urgency FROM t WHERE urgency IN ('low', 'nosuch')"))
          .containsExactlyInAnyOrder("1 | low", "4 | low");
      assertThat(shop.run("SELECT count(*) FROM t WHERE urgency <> 'low'")).containsExactly("2");
      assertRefused(shop, "SELECT count(*) FROM t WHERE urgency <= 'mid'");
      assertRefused(shop, "SELECT id FROM t ORDER BY urgency");
      assertThat(shop.run("SELECT max(urgency::text) FROM t")).containsExactly("mid");
    }
  }

  @Test
  void everyWayToOrderIsRefused() throws SQLException {
    try (Shop shop = tickets("h2")) {
      shop.run("CREATE VIEW sorted AS SELECT * FROM t ORDER BY urgency");
      shop.run("CREATE PROGRAM p AS $$ at(I, U) :- t(I, U). calm(I) :- at(I, U), U < mid. $$");
      shop.run("CREATE PROGRAM q AS $$ top(M) :- #max{U : t(_, U)} = M. $$");
      shop.run("CREATE PROGRAM g AS $$ pick(U) v skip(U) :- t(_, U). $$");
      shop.run("CREATE PROGRAM h AS $$ on(U) v off(U) :- t(_, U). :- on(U), U > low. $$");
      shop.run("CREATE PROGRAM k AS $$ odd(V) :- t(_, U), V = U, not t(9, V), V > low. $$");
      for (String query :
          List.of(
              "SELECT 1 FROM t WHERE urgency BETWEEN 'low' AND 'mid'",
              "SELECT a.urgency > b.urgency FROM t a, t b",
              "SELECT urgency, count(*) FROM t GROUP BY 1 ORDER BY 1",
              "SELECT min(urgency) FROM t",
              "SELECT (SELECT max(urgency) FROM t GROUP BY id > 0)",
              "SELECT greatest(urgency, 'low') FROM t",
              "SELECT 1 FROM t WHERE coalesce(nullif(urgency, 'mid'), 'low') < 'mid'",
              "SELECT 1 FROM t WHERE CASE WHEN id > 1 THEN urgency END < 'mid'",
              "SELECT 1 FROM t WHERE (id, urgency) < (2, 'mid')",
              "SELECT 1 FROM t ORDER BY ROW(urgency, id)",
              "SELECT 1 FROM t WHERE urgency < ANY (ARRAY['mid'])",
              "SELECT 1 WHERE 'mid' >= ALL (SELECT urgency FROM t)",
              "SELECT 1 WHERE 'mid' > (SELECT urgency FROM t WHERE id = 1)",
              "SELECT rank() OVER (ORDER BY urgency) FROM t",
              "SELECT max(urgency) OVER () FROM t",
              "SELECT lag(urgency) OVER (ORDER BY id) < 'mid' FROM t",
              "SELECT array_agg(id ORDER BY urgency) FROM t",
              "SELECT string_agg('x', ',' ORDER BY urgency) FROM t",
              "SELECT (array_agg(urgency))[1] < 'mid' FROM t",
              "SELECT (trim_array(array_fill(urgency, ARRAY[2]), 1))[1] < 'mid' FROM t",
              "SELECT max(u) FROM unnest(ARRAY(SELECT urgency FROM t)) AS x(u)",
              "SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY urgency) FROM t",
              "SELECT count(*) FROM (SELECT id FROM t ORDER BY urgency LIMIT 1) x",
              "SELECT (SELECT b.id FROM t b WHERE b.id > a.id ORDER BY urgency LIMIT 1) FROM t a",
              "SELECT max(urgency) FROM t a, LATERAL (SELECT 1 FROM t WHERE id = a.id LIMIT 1) x",
              "SELECT 'low' UNION SELECT urgency FROM t ORDER BY 1",
              """
              WITH RECURSIVE r(n, u) AS (SELECT 0, 'low'
                UNION SELECT id, urgency FROM r JOIN t ON id = n + 1)
              SELECT max(u) FROM r""",
              "SELECT row_number() OVER () FROM (SELECT * FROM t ORDER BY urgency) x",
              "SELECT array_agg(id) FROM (SELECT * FROM t ORDER BY urgency) x",
              "TABLE sorted",
              "TABLE calm",
              "TABLE top",
              "TABLE odd",
              "SELECT max(u) FROM brave.pick",
              "SELECT max(u) FROM models.pick",
              "TABLE brave.off",
              "CREATE TABLE low AS SELECT id FROM t WHERE urgency < 'mid'")) {
        assertRefused(shop, query);
      }
    }
  }

  @Test
  void whatNeedsNoOrderIsAnswered() throws SQLException {
    try (Shop shop = tickets("h2")) {
      shop.run("CREATE TABLE copy AS SELECT id, urgency::text AS urgency FROM t");
      for (String query :
          List.of(
              "SELECT urgency, count(*) FROM @ GROUP BY 1",
              "SELECT DISTINCT urgency FROM @",
              "SELECT count(DISTINCT urgency) > 1, max(id) FROM @",
              "SELECT * FROM @ ORDER BY id LIMIT 2",
              "SELECT id FROM @ WHERE urgency = (SELECT urgency FROM @ WHERE id = 1)",
              "SELECT id FROM @ WHERE urgency NOT IN (SELECT urgency FROM @ WHERE id < 2)",
              "SELECT id FROM @ WHERE urgency = ANY (ARRAY['mid'])",
              "SELECT urgency FROM @ EXCEPT ALL SELECT 'low'",
              "SELECT id, rank() OVER (PARTITION BY urgency ORDER BY id) FROM @",
              "SELECT id FROM @ ORDER BY CASE urgency WHEN 'low' THEN 1 ELSE 2 END, id LIMIT 3",
              "SELECT id FROM @ WHERE length(urgency) > 3 OR upper(urgency) < 'M'",
              "SELECT id FROM @ WHERE CAST(urgency AS VARCHAR) < 'm' AND urgency || '' > 'a'",
              "SELECT array_position(ARRAY['low', 'mid'], urgency) > 1 FROM @",
              "SELECT bool_or(ARRAY[urgency] && ARRAY['low', 'mid']) FROM @",
              "SELECT cardinality(array_agg(urgency ORDER BY id)) > 2 FROM @",
              """
              SELECT x.* FROM @ a, LATERAL (SELECT * FROM @ b WHERE b.id > a.id
                ORDER BY b.id LIMIT 1) x WHERE x.id > 2""")) {
        assertThat(shop.run(query.replace("@", "t")))
            .as(query)
            .isNotEmpty()
            .containsExactlyInAnyOrderElementsOf(shop.run(query.replace("@", "copy")));
      }
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_POSTGRESQL", matches = ".+")
  void otherTypesThatAreReadAsTextAreNotOrderedEither() throws SQLException {
    try (Shop shop = new Shop("postgresql")) {
      shop.there(
          "CREATE TABLE t (price MONEY, host INET, who NAME)",
          "INSERT INTO t VALUES (9, '9.0.0.1', 'b'), (10, '10.0.0.1', 'a')");
      shop.attach();
      shop.assertFails("SELECT max(price) FROM shop.t", "ordering by shop.t.price");
      shop.assertFails("SELECT 1 FROM shop.t ORDER BY host", "ordering by shop.t.host");
      assertThat(shop.run("SELECT host FROM shop.t ORDER BY who"))
          .containsExactly("10.0.0.1", "9.0.0.1");
    }
  }

  @Test
  void copiesAreNotOrderedEither() throws SQLException {
    try (Shop shop = tickets("h2")) {
      for (String copy :
          List.of(
              "TABLE t",
              "TABLE t WITH NO DATA",
              "TABLE t LIMIT 0",
              "SELECT * FROM t WHERE 1 = 0",
              "SELECT urgency, count(*) AS id FROM t GROUP BY 1 ORDER BY 2")) {
        shop.run("CREATE OR REPLACE TABLE copy AS " + copy);
        assertRefused(shop, "SELECT max(urgency) FROM copy", "copy");
      }
      shop.run("DETACH shop CASCADE");
      shop.run("CREATE INDEX by_id ON copy (id)");
      shop.run("UPDATE copy SET id = id + 1 WHERE urgency = 'low'");
      shop.run("CREATE VIEW labels AS SELECT DISTINCT urgency FROM copy");
      shop.run("CREATE PROGRAM g AS $$ pick(U) v skip(U) :- copy(U, _). $$");
      assertThat(shop.run("TABLE labels")).hasSize(3);
      assertThat(shop.run("TABLE brave.pick")).hasSize(3);
      shop.run("CREATE TABLE second AS TABLE labels");
      assertRefused(shop, "TABLE second ORDER BY 1", "second");
      assertRefused(shop, "SELECT max(urgency) FROM labels", "copy");
      assertRefused(shop, "SELECT max(u) FROM brave.pick", "copy");
      assertRefused(shop, "DELETE FROM copy WHERE urgency < 'mid'", "copy");
      Prepared again = shop.session.prepare(SqlText.of("TABLE copy ORDER BY urgency"));
      for (int run = 0; run < 3; run++) {
        assertThatThrownBy(() -> again.execute(List.of(), new RunContext(), Prepared.ALL_ROWS))
            .hasMessageContaining("ordering by copy.urgency");
      }
      assertThat(shop.run("SELECT min(urgency::text), max(id) FROM copy"))
          .containsExactly("high | 3");
    }
  }

  @Test
  void aReopenedCopyIsNotOrdered(@TempDir Path folder) throws SQLException {
    try (Shop shop = tickets("h2");
        Session first = FileDatabases.openSession(folder.toString(), SessionOptions.defaults())) {
      execute(first, "ATTACH '" + shop.url + "' AS shop");
      execute(first, "CREATE TABLE copy AS TABLE shop.tickets");
    }
    try (Session second = FileDatabases.openSession(folder.toString(), SessionOptions.defaults())) {
      assertThatThrownBy(() -> execute(second, "TABLE copy ORDER BY urgency"))
          .hasMessageContaining("ordering by copy.urgency");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void anEnumThatWasNotedAsTextIsReadButNotOrdered(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.there("CREATE TABLE tickets (id INT, urgency CHAR(4))");
      shop.attach();
      shop.run("CREATE VIEW t AS TABLE shop.tickets");
      shop.there("DROP TABLE tickets");
      createTickets(shop, product);
      assertThat(shop.run("SELECT urgency FROM t ORDER BY id"))
          .containsExactly("low", "mid", "high", "low");
      assertRefused(shop, "SELECT count(*) FROM t WHERE urgency <= 'mid'");
      assertRefused(shop, "SELECT id FROM t ORDER BY urgency");
      shop.run("CREATE TABLE copy AS TABLE t");
      assertRefused(shop, "SELECT max(urgency) FROM copy", "copy");
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_MYSQL", matches = ".+")
  void aFilterFindsAllValuesThatShowAsItsLabel() throws SQLException {
    try (Shop shop = new Shop("mysql")) {
      // Outside of strict mode, MySQL stores what is no label as an empty text of its own.
      shop.there(
          "CREATE TABLE t (id INT, size ENUM ('s', 'm', ''), KEY (size))",
          "INSERT INTO t VALUES (1, 's'), (2, ''), (3, 'xxl'), (4, 'm')");
      shop.attach();
      assertThat(shop.run("SELECT id FROM shop.t WHERE size = ''"))
          .containsExactlyInAnyOrder("2", "3");
    }
  }

  private static void execute(Session session, String sql) {
    session.prepare(SqlText.of(sql)).execute(List.of(), new RunContext(), Prepared.ALL_ROWS);
  }

  private static Shop tickets(String product) throws SQLException {
    Shop shop = new Shop(product);
    createTickets(shop, product);
    shop.attach();
    shop.run("CREATE VIEW t AS TABLE shop.tickets");
    return shop;
  }

  private static void createTickets(Shop shop, String product) throws SQLException {
    String type = "ENUM ('low', 'mid', 'high')";
    if (product.equals("postgresql")) {
      shop.there("CREATE TYPE urgency AS " + type);
      type = "urgency";
    }
    shop.there(
        "CREATE TABLE tickets (id INT, urgency " + type + ")",
        "INSERT INTO tickets VALUES (1, 'low'), (2, 'mid'), (3, 'high'), (4, 'low')");
  }

  private static void assertRefused(Shop shop, String query) {
    assertRefused(shop, query, "shop.tickets");
  }

  private static void assertRefused(Shop shop, String query, String table) {
    assertThatThrownBy(() -> shop.run(query), query)
        .as(query)
        .hasMessageContaining("ordering by " + table + ".urgency")
        .isInstanceOfSatisfying(
            HerbrandException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.NOT_SUPPORTED));
  }
}
