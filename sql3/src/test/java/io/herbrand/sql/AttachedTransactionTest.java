package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How the transaction of an attached database follows ours. */
@Timeout(60)
class AttachedTransactionTest {
  private static final String ADDED = "SELECT id FROM shop.orders WHERE id > 4 ORDER BY id";
  private static final long ENDLESS = 1_000_000_000_000L;

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aWriteIsSeenByItsTransactionAndEndsWithIt(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      run(shop, "BEGIN", insert(5));
      assertThat(shop.run(ADDED)).containsExactly("5");
      assertThat(committed(shop)).isEmpty();
      shop.run("ROLLBACK");
      assertThat(shop.run(ADDED)).isEmpty();

      shop.session.setAutoCommit(false);
      run(shop, insert(6), "INSERT INTO shop.orders (id) SELECT max(id) + 1 FROM shop.orders");
      shop.session.commit();
      shop.run(insert(8));
      shop.session.close();
      assertThat(committed(shop)).containsExactly("6", "7");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void savepointsUndoWrites(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.attach();
      run(shop, "BEGIN", "SAVEPOINT a", insert(5), "ROLLBACK TO a", insert(6));
      run(shop, "SAVEPOINT b", "SAVEPOINT c", insert(7), "SAVEPOINT d", insert(8), "RELEASE d");
      assertThat(shop.run(ADDED)).containsExactly("6", "7", "8");
      run(shop, "ROLLBACK TO c", insert(9), "RELEASE c", "ROLLBACK TO b", insert(10));
      run(shop, "ROLLBACK TO b", insert(11), "RELEASE a", "COMMIT");
      assertThat(committed(shop)).containsExactly("6", "11");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aFailedStatementIsUndoneAndItsTransactionGoesOn(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.there("CREATE TABLE gone (n INT)");
      shop.attach();
      shop.there("DROP TABLE gone");
      Prepared copying =
          shop.session.prepare(
              SqlText.of(
                  "INSERT INTO shop.orders (id) SELECT id + ? FROM shop.orders WHERE id = 1"));
      List<List<BoundValue>> clashing =
          Stream.of(20, 21, 20).map(n -> List.of(BoundValue.of(new Value.Int(n)))).toList();
      assertThatThrownBy(() -> copying.executeBatch(clashing, new RunContext()))
          .hasMessageContaining("entry 3");
      shop.run("BEGIN");
      shop.assertFails(insert(1), "reports");
      shop.run(insert(5));
      shop.assertFails(
          "INSERT INTO shop.orders (id) SELECT 3000 - n FROM generate_series(1, 2996) AS s(n)",
          "reports");
      assertThatThrownBy(() -> copying.executeBatch(clashing, new RunContext()))
          .hasMessageContaining("entry 3");
      shop.assertFails("TABLE shop.gone", "ATTACH OR REPLACE");
      run(shop, insert(6), "COMMIT");
      assertThat(committed(shop)).containsExactly("5", "6");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aReadThatIsLeftOrStoppedKeepsTheWrites(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.createNumbers("big", ENDLESS);
      shop.there("CREATE VIEW barren AS SELECT n FROM big WHERE n < 40 OR n % 7 = 8");
      shop.attach();
      run(shop, "BEGIN", insert(5));
      assertThat(shop.run("SELECT n FROM shop.big LIMIT 2")).hasSize(2);
      assertThat(shop.run("SELECT label FROM shop.big LIMIT 2")).hasSize(2);
      if (!product.equals("mysql")) {
        // MySQL sends nothing until its buffer is full.
        assertThat(shop.run("SELECT n FROM shop.barren LIMIT 2")).hasSize(2);
      }
      Prepared endless = shop.session.prepare(SqlText.of("SELECT count(*) FROM shop.barren"));
      assertThatThrownBy(
              () ->
                  endless.execute(
                      List.of(), new RunContext(Duration.ofMillis(200)), Prepared.ALL_ROWS))
          .hasMessageContaining("time limit");
      run(shop, insert(6), "COMMIT");
      assertThat(committed(shop)).containsExactly("5", "6");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aTransactionSeesOneMoment(String product) throws SQLException {
    try (Shop shop = new Shop(product)) {
      shop.there("CREATE TABLE refunds (n INT)");
      shop.attach();
      shop.run("ATTACH '" + shop.url + "' AS twin");
      shop.run("BEGIN");
      assertThat(shop.run(ADDED)).isEmpty();
      shop.there("INSERT INTO orders (id) VALUES (5)", "INSERT INTO refunds VALUES (5)");
      assertThat(shop.run(ADDED + " LIMIT 1")).isEmpty();
      assertThat(shop.run("TABLE twin.refunds")).isEmpty();
      shop.run("COMMIT");
      assertThat(shop.run("TABLE twin.refunds")).containsExactly("5");
    }
  }

  @ParameterizedTest
  @MethodSource(Shop.PRODUCTS)
  void aStatementSeesOneMoment(String product) throws Exception {
    try (Shop shop = new Shop(product)) {
      shop.there(
          "CREATE TABLE debit (n INT)",
          "CREATE TABLE credit (n INT)",
          "INSERT INTO debit VALUES (0)",
          "INSERT INTO credit VALUES (0)");
      shop.attach();
      // A statement polls while it reads, and each poll commits a transfer at the source.
      RunContext transferring = RunContext.following(() -> transfer(shop));
      Prepared balance =
          shop.session.prepare(
              SqlText.of("SELECT d.n + c.n, c.n > 0 FROM shop.debit d, shop.credit c"));
      assertThat(Answers.lines(balance.execute(List.of(), transferring, Prepared.ALL_ROWS)))
          .containsExactly("0 | true");
    }
  }

  private static synchronized boolean transfer(Shop shop) {
    try {
      shop.there("BEGIN", "UPDATE debit SET n = n - 1", "UPDATE credit SET n = n + 1", "COMMIT");
      return false;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void anInterruptStopsOnlyItsStatement() throws SQLException {
    try (Shop shop = new Shop("h2")) {
      shop.attach();
      run(shop, "BEGIN", insert(5));
      Thread.currentThread().interrupt();
      try {
        shop.assertFails(insert(6), "interrupted");
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      run(shop, insert(7), "COMMIT");
      assertThat(committed(shop)).containsExactly("5", "7");
    }
  }

  @Test
  void aSecondDatabaseIsNotWritten() throws SQLException {
    try (Shop shop = new Shop("h2");
        Shop other = new Shop("h2")) {
      shop.attach();
      shop.run("ATTACH '" + other.url + "' AS other");
      String second = "INSERT INTO other.orders (id) VALUES (9)";
      run(shop, "BEGIN", "SAVEPOINT s", insert(5));
      shop.assertFails(second, "two attached databases", "not supported");
      run(shop, "ROLLBACK TO s", second, "COMMIT");
      assertThat(committed(shop)).isEmpty();
      assertThat(shop.run("SELECT max(id) FROM other.orders")).containsExactly("9");
    }
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "HERBRAND_TEST_POSTGRESQL", matches = ".+")
  void aCommitThatTheSourceRefusesUndoesOurWritesToo() throws SQLException {
    try (Shop shop = new Shop("postgresql")) {
      shop.there("CREATE TABLE late (n INT UNIQUE DEFERRABLE INITIALLY DEFERRED)");
      shop.attach();
      run(shop, "CREATE TABLE own (n INT)", "BEGIN", "INSERT INTO own VALUES (1)");
      shop.run("INSERT INTO shop.late VALUES (1), (1)");
      shop.assertFails("COMMIT", "duplicate");
      assertThat(shop.run("TABLE own UNION ALL TABLE shop.late")).isEmpty();
    }
  }

  @Test
  void aLostConnectionFailsTheCommit() throws SQLException {
    try (Shop shop = new Shop("h2")) {
      shop.attach();
      run(shop, "CREATE TABLE own (n INT)", "BEGIN", "INSERT INTO own VALUES (1)", insert(5));
      shop.there(
          "SELECT abort_session(session_id) FROM information_schema.sessions"
              + " WHERE contains_uncommitted");
      shop.assertFails(ADDED, "lost");
      shop.assertFails(insert(6), "lost");
      shop.assertFails("COMMIT", "lost");
      assertThat(shop.run("TABLE own")).isEmpty();
      assertThat(shop.run(ADDED)).isEmpty();
    }
  }

  private static String insert(int id) {
    return "INSERT INTO shop.orders (id) VALUES (" + id + ")";
  }

  private static void run(Shop shop, String... statements) {
    Stream.of(statements).forEach(shop::run);
  }

  private static List<String> committed(Shop shop) {
    try (Session other = shop.database.openSession(SessionOptions.defaults())) {
      return Answers.lines(other.execute(ADDED));
    }
  }
}
