package io.herbrand.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * 32 clients read and write for {@code -Dconcurrency.seconds}, beside one whose queries outgrow the
 * server's memory. Each has a chain of edges that only it extends, and all move money between the
 * same accounts, so every answer is known.
 */
@Tag("slow")
@Timeout(600)
class LoadTest extends ServerFixture {
  private static final int CLIENTS = 32;
  private static final int ACCOUNTS = 8;
  private static final String REACH =
      """
      WITH RECURSIVE r(n) AS (
        SELECT 0 UNION SELECT b FROM r JOIN edge ON a = n WHERE client = ?)
      SELECT count(*), max(n) FROM r
      """;

  private final AtomicBoolean running = new AtomicBoolean(true);
  private final AtomicLong transfers = new AtomicLong();

  @Test
  void everyAnswerIsRightAndTheRunawayFailsAlone() throws Exception {
    start("--memory", "256MB");
    Connection main = connect();
    execute(
        main,
        "CREATE TABLE edge (client INT, a INT, b INT)",
        "CREATE TABLE account (id INT PRIMARY KEY, balance INT, moves INT)");
    createNumbers(main, 10_000);
    execute(main, "INSERT INTO account SELECT n - 1, 100, 0 FROM numbers WHERE n <= " + ACCOUNTS);
    List<Future<Integer>> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      int id = i;
      clients.add(threads.submit(() -> work(id)));
    }
    long end =
        System.nanoTime() + Duration.ofSeconds(Long.getLong("concurrency.seconds", 2)).toNanos();
    int runaways = 0;
    try {
      do {
        assertFails(
            "53200",
            () -> query(main, "SELECT a.n, b.n FROM numbers a, numbers b ORDER BY a.n * b.n"));
        runaways++;
      } while (System.nanoTime() < end);
    } finally {
      running.set(false);
    }
    int edges = 0;
    for (Future<Integer> client : clients) {
      edges += client.get();
    }
    assertThat(query(main, "SELECT count(*) FROM edge")).containsExactly(String.valueOf(edges));
    assertThat(query(main, "SELECT sum(balance), sum(moves) FROM account"))
        .containsExactly(100 * ACCOUNTS + "|" + transfers.get());
    System.out.printf("%d rounds, %d transfers, %d runaways%n", edges, transfers.get(), runaways);
  }

  /** Returns the length of the client's chain. */
  private int work(int id) throws SQLException {
    Random random = new Random(id);
    Connection connection = connect(";lock_timeout=0");
    PreparedStatement extend = connection.prepareStatement("INSERT INTO edge VALUES (?, ?, ?)");
    PreparedStatement reach = connection.prepareStatement(REACH);
    PreparedStatement total = connection.prepareStatement("SELECT sum(balance) FROM account");
    PreparedStatement move =
        connection.prepareStatement(
            "UPDATE account SET balance = balance + ?, moves = moves + ? WHERE id = ?");
    int length = 0;
    do {
      assertThat(update(extend, id, length, ++length)).isEqualTo(1);
      reach.setInt(1, id);
      assertThat(rows(reach.executeQuery())).containsExactly((length + 1) + "|" + length);

      connection.setAutoCommit(false);
      int amount = random.nextInt(50);
      update(move, -amount, 1, random.nextInt(ACCOUNTS));
      update(move, amount, 0, random.nextInt(ACCOUNTS));
      if (random.nextInt(4) == 0) {
        connection.rollback();
      } else {
        connection.commit();
        transfers.incrementAndGet();
      }
      connection.setAutoCommit(true);
      assertThat(rows(total.executeQuery())).containsExactly(String.valueOf(100 * ACCOUNTS));
    } while (running.get());
    return length;
  }

  private static int update(PreparedStatement statement, int... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setInt(i + 1, values[i]);
    }
    return statement.executeUpdate();
  }
}
