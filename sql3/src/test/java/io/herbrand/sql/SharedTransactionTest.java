package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import net.openhft.chronicle.map.ChronicleMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes to shared tables belong to their transaction. */
class SharedTransactionTest extends SharedFixture {
  private static final String ALL = "SELECT * FROM price ORDER BY sku";

  private final Session other = database.openSession(SessionOptions.defaults());

  @AfterEach
  void closeOther() {
    other.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT INTO price VALUES ('c', 3)",
        "UPDATE price SET cents = 0",
        "UPDATE price SET sku = sku || 'x'",
        "DELETE FROM price WHERE sku = 'a'",
        "TRUNCATE price"
      })
  void aWriteIsSeenByOthersAtItsCommitAndNeverAfterARollback(String write) {
    run("INSERT INTO price VALUES ('a', 1), ('b', 2)");
    List<String> before = run(ALL);
    for (String end : List.of("ROLLBACK", "COMMIT")) {
      runAll("BEGIN", write);
      List<String> after = run(ALL);
      assertThat(after).isNotEqualTo(before);
      assertThat(seenByOther()).isEqualTo(before);
      run(end);
      assertThat(seenByOther()).isEqualTo(end.equals("COMMIT") ? after : before);
    }
  }

  @Test
  void writersOfOtherRowsDoNotWaitAndADroppedTableKeepsItsWrites() {
    runAll("BEGIN", "CREATE TABLE plain (n INT)", "INSERT INTO price VALUES ('a', 1)");
    other.execute("INSERT INTO price VALUES ('b', 2)");
    runAll("DROP TABLE price", "COMMIT", create(PRICE, prices));
    assertThat(run(ALL)).containsExactly("a | 1", "b | 2");
    run("BEGIN READ ONLY");
    assertFails("DELETE FROM price", "read-only");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "c"})
  void aCommitThatWouldLoseAnotherWritersChangeFailsWhole(String key) throws IOException {
    runAll("CREATE TABLE plain (n INT)", "INSERT INTO price VALUES ('a', 1), ('b', 2)", "BEGIN");
    runAll("UPDATE price SET cents = cents + 1", "INSERT INTO price VALUES ('c', 3)");
    run("INSERT INTO plain VALUES (1)");
    try (ChronicleMap<String, String> map = openPrices()) {
      map.put(key, "50");
    }
    assertFails("COMMIT", "another writer");
    assertThat(run(ALL)).contains("b | 2", key + " | 50");
    assertThat(run("TABLE plain")).isEmpty();
  }

  @Test
  void rowsThatWereCopiedToASharedTableCountAsRead() {
    runAll("CREATE TABLE inbox AS SELECT 'a' AS sku, 1 AS cents", "BEGIN");
    run("INSERT INTO price TABLE inbox");
    other.execute("INSERT INTO inbox VALUES ('b', 2)");
    assertFails("DELETE FROM inbox", "has read inbox");
  }

  @Test
  void aCommitThatFillsOneMapTakesBackWhatItDidToOthers() {
    run(create("note (k INT PRIMARY KEY)", directory.resolve("z.map")) + " (CAPACITY 10)");
    runAll("INSERT INTO price VALUES ('a', 1)", "INSERT INTO note VALUES (-1)", "BEGIN");
    runAll("TRUNCATE price, note", "INSERT INTO price VALUES ('b', 2)");
    run("INSERT INTO note SELECT * FROM generate_series(1, 20000)");
    assertFails("COMMIT", "is full");
    assertThat(run(ALL)).containsExactly("a | 1");
    assertThat(run("TABLE note")).containsExactly("-1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBatchThatFailsWritesNothing(boolean autoCommit) {
    run("INSERT INTO price VALUES ('a', 12), ('b', 24)");
    session.setAutoCommit(autoCommit);
    String divide = "UPDATE price SET cents = cents / ?";
    String copy = "INSERT INTO price SELECT 'k' || ?, max(cents) FROM price";
    assertThatThrownBy(() -> batch(divide, 2, 3, 0)).hasMessageContaining("entry 3");
    assertThatThrownBy(() -> batch(copy, 1, 2, 1)).hasMessageContaining("twice");
    assertThat(batch(divide, 2, 3)).containsExactly(2, 2);
    session.setAutoCommit(true);
    assertThat(seenByOther()).containsExactly("a | 2", "b | 4");
  }

  @Test
  void aBatchWhoseTypesChangeFindsItsOwnKeys() {
    List<List<BoundValue>> entries =
        List.of(
            List.of(BoundValue.of(new Value.Int(1))), List.of(BoundValue.of(new Value.Text("1"))));
    Prepared insert = session.prepare(SqlText.of("INSERT INTO price VALUES ('k' || ?, 1)"));
    assertThatThrownBy(() -> insert.executeBatch(entries, new RunContext()))
        .hasMessageContaining("twice");
    assertThat(seenByOther()).isEmpty();
  }

  @Test
  void aSharedTableBehavesAsAnOrdinaryOneInRandomTransactions() {
    run("CREATE TABLE plain (sku VARCHAR PRIMARY KEY, cents BIGINT)");
    List<String> statements =
        List.of(
            "INSERT INTO @ VALUES ('k#', #), ('j#', 1)",
            "INSERT INTO @ VALUES ('k#', #)",
            "UPDATE @ SET cents = cents + 1 WHERE sku = 'k#'",
            "UPDATE @ SET cents = 60 / (cents - #)",
            "UPDATE @ SET sku = 'k#' WHERE sku = 'j1'",
            "DELETE FROM @ WHERE sku IN ('k#', 'j2')",
            "SELECT * FROM @ WHERE sku = 'k#'",
            "TRUNCATE @",
            "SAVEPOINT s",
            "ROLLBACK TO s",
            "COMMIT",
            "ROLLBACK");
    Random random = new Random(1);
    session.setAutoCommit(false);
    for (int step = 0; step < 150; step++) {
      String statement =
          statements
              .get(random.nextInt(random.nextBoolean() ? 4 : statements.size()))
              .replace("#", Integer.toString(random.nextInt(6)));
      assertThat(outcome(statement.replace("@", "price")))
          .as(statement)
          .isEqualTo(outcome(statement.replace("@", "plain")));
      assertThat(run(ALL)).isEqualTo(run(ALL.replace("price", "plain")));
    }
  }

  @Test
  void concurrentTransfersKeepTheSum() {
    run("INSERT INTO price VALUES ('a', 0), ('b', 0)");
    CompletableFuture<Void> transfers = CompletableFuture.runAsync(() -> transfer(other));
    transfer(session);
    transfers.join();
    assertThat(run(ALL)).containsExactly("a | -60", "b | 60");
  }

  private static void transfer(Session session) {
    int done = 0;
    while (done < 30) {
      session.execute("BEGIN");
      session.execute("UPDATE price SET cents = cents - 1 WHERE sku = 'a'");
      session.execute("UPDATE price SET cents = cents + 1 WHERE sku = 'b'");
      try {
        session.execute("COMMIT");
        done++;
      } catch (HerbrandException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.SERIALIZATION_FAILURE);
      }
      assertThat(Answers.lines(session.execute("SELECT sum(cents) FROM price"))).contains("0");
    }
  }

  private List<String> outcome(String statement) {
    try {
      return run(statement);
    } catch (HerbrandException e) {
      return List.of(e.code().name());
    }
  }

  private long[] batch(String statement, int... parameters) {
    List<List<BoundValue>> entries = new ArrayList<>();
    Arrays.stream(parameters).forEach(n -> entries.add(List.of(BoundValue.of(new Value.Int(n)))));
    return session.prepare(SqlText.of(statement)).executeBatch(entries, new RunContext());
  }

  private List<String> seenByOther() {
    return Answers.lines(other.execute(ALL));
  }

  private void runAll(String... statements) {
    List.of(statements).forEach(this::run);
  }
}
