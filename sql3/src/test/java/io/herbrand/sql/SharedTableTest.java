package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import net.openhft.chronicle.map.ChronicleMap;
import org.junit.jupiter.api.Test;

/** Statements on shared tables. Chronicle's own interface stands for the other program. */
class SharedTableTest extends SharedFixture {
  private static final String ALL = "SELECT * FROM price ORDER BY sku";

  private long count(String write) {
    return ((Result.Update) session.execute(write)).rowCount();
  }

  @Test
  void writesReachTheMap() throws IOException {
    Path csv = Files.writeString(directory.resolve("more.csv"), "4,d\n");
    assertThat(count("INSERT INTO price VALUES ('a', 1), ('b', NULL), ('c', 3)")).isEqualTo(3);
    assertThat(count("COPY price (cents, sku) FROM '" + csv + "' (FORMAT csv)")).isOne();
    assertThat(count("UPDATE price SET cents = cents * 100000 WHERE cents > 2")).isEqualTo(2);
    assertThat(count("DELETE FROM price p USING price q WHERE p.cents < q.cents - 200000")).isOne();
    assertThat(count("INSERT INTO price SELECT sku || '\t😀', 0 FROM price WHERE sku = 'b'"))
        .isOne();
    try (ChronicleMap<String, String> map = openPrices()) {
      assertThat(map.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()))
          .containsExactlyInAnyOrder(
              "\\columns=herbrand 1: sku VARCHAR, cents BIGINT, PRIMARY KEY (sku)",
              "b=\\N",
              "b\\t😀=0",
              "c=300000",
              "d=400000");
      run("TRUNCATE price");
      assertThat(map.keySet().toArray()).containsExactly("\\columns");
      map.clear();
      map.put("e", "5");
      assertThat(run(ALL)).containsExactly("e | 5");
    }
  }

  @Test
  void statementThatFailsWritesNothing() {
    run("INSERT INTO price VALUES ('a', 1), ('b', 0)");
    assertFails("INSERT INTO price VALUES ('c', 1), ('a', 2)", "(sku) would hold (a) twice");
    assertFails("INSERT INTO price VALUES ('c', 1), ('c', 2)", "would hold (c) twice");
    assertFails("INSERT INTO price VALUES ('c', 1), (NULL, 2)", "sku is NOT NULL");
    assertFails("UPDATE price SET sku = 'b' WHERE sku = 'a'", "would hold (b) twice");
    assertFails("UPDATE price SET cents = 10 / cents", "division by zero");
    assertFails("UPDATE price SET cents = sum(cents)", "SET cannot hold an aggregate");
    assertFails("TRUNCATE price, missing", "no table");
    assertThat(run(ALL)).containsExactly("a | 1", "b | 0");
  }

  @Test
  void keysMayTradePlaces() {
    String table = "\"Seat\" (\"Näme: 'x'\" TEXT DEFAULT 'free', r INT, n INT, PRIMARY KEY (n, r))";
    run(create(table, directory.resolve("seat.map")) + " (CAPACITY 10)");
    run("INSERT INTO \"Seat\" VALUES ('ann', 1, 1), (DEFAULT, 1, 2)");
    run("UPDATE \"Seat\" SET n = n + 1");
    assertThat(run("TABLE \"Seat\"")).containsExactlyInAnyOrder("ann | 1 | 2", "free | 1 | 3");
    run("DROP TABLE \"Seat\"");
    run(create(table, directory.resolve("seat.map")));
    assertThat(run("SELECT * FROM \"Seat\" WHERE r = 1 AND n IN (2, 4)"))
        .containsExactly("ann | 1 | 2");
    assertThat(session.tables().get(0).primaryKey()).containsExactly("n", "r");
  }

  @Test
  void fullMapKeepsItsRows() {
    run("INSERT INTO price SELECT 'k' || n, n FROM generate_series(1, 1000) AS t(n)");
    assertFails(
        "INSERT INTO price SELECT 'm' || n, n FROM generate_series(1, 20000) AS t(n)",
        prices + " is full",
        "CAPACITY");
    assertFails("INSERT INTO price VALUES (repeat('x', 500000), 1)", "so long a row");
    assertThat(run("SELECT count(*), sum(cents) FROM price")).containsExactly("1000 | 500500");

    run(create("note (k INT PRIMARY KEY, v TEXT)", directory.resolve("n")) + " (CAPACITY 100)");
    run("INSERT INTO note SELECT n, 'v' || n FROM generate_series(1, 100) AS t(n)");
    assertFails("UPDATE note SET v = repeat(v, 200)", "is full");
    assertThat(run("SELECT count(*) FROM note WHERE v = 'v' || k")).containsExactly("100");
  }

  @Test
  void noCacheOrPlanServesOldRows() throws IOException {
    run("CREATE VIEW total AS SELECT sum(cents) AS cents FROM price");
    run("CREATE PROGRAM p AS $$ buy(C) v skip(C) :- price(_, C). :- skip(C), C > 0. $$");
    List<Prepared> queries =
        List.of("TABLE total", "TABLE buy", "SELECT cents FROM price WHERE sku = 'a'").stream()
            .map(query -> session.prepare(SqlText.of(query)))
            .toList();
    try (ChronicleMap<String, String> map = openPrices()) {
      for (String cents : List.of("1", "2", "3", "4")) {
        map.put("a", cents);
        for (Prepared query : queries) {
          assertThat(Answers.lines(query.execute(List.of(), new RunContext(), Prepared.ALL_ROWS)))
              .containsExactly(cents);
        }
      }
    }
  }

  /** A scan would meet the malformed entry. */
  @Test
  void wholeKeyIsLookedUp() throws IOException {
    run("INSERT INTO price VALUES ('a', 1), ('b', 2), ('c', 3)");
    run("CREATE PROGRAM p AS $$ twice(S, D) :- price(S, C), D = C * 2. $$");
    try (ChronicleMap<String, String> map = openPrices()) {
      map.put("bad", "cheap");
    }
    assertFails(ALL, prices.toString(), "'bad'", "'cheap' is not a valid BIGINT");
    assertThat(run("SELECT d FROM twice WHERE s = 'b'")).containsExactly("4");
    assertThat(run("SELECT sum(cents) FROM price WHERE sku IN ('a', 'c', 'z')")).contains("4");
    assertThat(run("EXPLAIN SELECT * FROM price WHERE sku = 'a'"))
        .contains("price := 1 key looked up in " + prices + ".");
    assertThat(count("UPDATE price SET cents = 7 WHERE sku = 'a'")).isOne();
    assertThat(count("DELETE FROM price WHERE sku = 'b'")).isOne();
    Prepared lookup = session.prepare(SqlText.of("SELECT cents FROM price WHERE sku = ?"));
    for (int i = 0; i < 3; i++) {
      List<BoundValue> key = List.of(BoundValue.of(new Value.Text("a")));
      assertThat(Answers.lines(lookup.execute(key, new RunContext(), Prepared.ALL_ROWS)))
          .containsExactly("7");
    }
  }

  @Test
  void lookupsGiveWhatAnOrdinaryTableGives() {
    run("INSERT INTO price VALUES ('a', 1), ('b', 2), ('c', 2), ('2', NULL)");
    run("CREATE TABLE plain AS TABLE price");
    List<String> queries =
        List.of(
            "SELECT q.sku FROM @ p JOIN @ q USING (cents) WHERE p.sku = 'b'",
            "SELECT sku FROM @ WHERE sku = 'a' OR cents = 2",
            "SELECT sku FROM @ WHERE sku NOT IN ('a', 'b')",
            "SELECT sku FROM @ WHERE sku = NULL",
            "SELECT * FROM (SELECT sku FROM @ ORDER BY sku LIMIT 2) t WHERE sku = 'b'",
            "SELECT * FROM (SELECT sku, count(*) OVER () FROM @) t WHERE sku = 'b'",
            "SELECT (SELECT count(*) FROM @) FROM @ WHERE sku = 'a'",
            "SELECT * FROM (VALUES ('a'), ('z')) t(s) LEFT JOIN @ ON sku = s",
            "SELECT * FROM (VALUES ('a'), ('z')) t(s) FULL JOIN @ ON sku = s",
            "SELECT * FROM (VALUES ('a'), ('z')) t(s) WHERE s NOT IN (SELECT sku FROM @)",
            "WITH RECURSIVE r(s) AS (SELECT 'b' UNION SELECT cents::text FROM r JOIN @ ON sku = s)"
                + " TABLE r");
    for (String query : queries) {
      assertThat(run(query.replace("@", "price")))
          .as(query)
          .containsExactlyInAnyOrderElementsOf(run(query.replace("@", "plain")));
    }
  }

  @Test
  void statementSeesOneValueOfAKeyThatKeepsChanging() throws IOException {
    run("INSERT INTO price VALUES ('a', 0)");
    run("CREATE TABLE seen (first BIGINT, second BIGINT, third BIGINT)");
    AtomicBoolean done = new AtomicBoolean();
    try (ChronicleMap<String, String> map = openPrices()) {
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (long cents = 1; !done.get(); cents++) {
                  map.put("a", Long.toString(cents));
                  Thread.yield();
                }
              });
      try {
        for (int i = 0; i < 10; i++) {
          run(
              "INSERT INTO seen VALUES ((SELECT cents FROM price WHERE sku = 'a'),"
                  + " (SELECT max(p.cents) FROM price p JOIN price q USING (cents)),"
                  + " (SELECT min(cents) FROM price))");
        }
      } finally {
        done.set(true);
        writer.join();
      }
    }
    assertThat(run("SELECT count(*) FROM seen WHERE first = second AND second = third"))
        .containsExactly("10");
  }

  @Test
  void concurrentIncrementsAreAllKept() {
    run("INSERT INTO price VALUES ('a', 0)");
    Runnable increments =
        () -> {
          Prepared update = session.prepare(SqlText.of("UPDATE price SET cents = cents + 1"));
          for (int i = 0; i < 100; i++) {
            update.execute(List.of(), new RunContext(), Prepared.ALL_ROWS);
          }
        };
    CompletableFuture<Void> other = CompletableFuture.runAsync(increments);
    increments.run();
    other.join();
    assertThat(run(ALL)).containsExactly("a | 200");
  }

  @Test
  void definitionsThatCannotBeKeptAreRefused() {
    Path file = directory.resolve("t.map");
    assertFails(create("t (a INT)", file), "needs a PRIMARY KEY");
    assertFails(create("t (a INT PRIMARY KEY, b INT UNIQUE)", file), "no UNIQUE");
    assertFails(create("t (a INT PRIMARY KEY, b INT[])", file), "INTEGER[] of column b");
    assertFails(create("t (a DOUBLE PRIMARY KEY)", file), "DOUBLE of column a");
    assertFails(create("t (a INT PRIMARY KEY)", file) + " (CAPACITY 0)", "from 1 to");
    assertFails(create("t (a INT PRIMARY KEY)", file) + " (SIZE 9)", "no option size");
    assertFails(create("t (a INT PRIMARY KEY)", file.resolve("below")), "directory");
    assertFails(create(PRICE, file), "price is already a shared table");
    assertFails("CREATE INDEX ON price (cents)", "price is a shared table");
    run(create("IF NOT EXISTS " + PRICE, file));
    assertThat(file).doesNotExist();
  }
}
