package io.herbrand.jdbc;

import static io.herbrand.jdbc.JdbcFixture.rows;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTransactionRollbackException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two writers move nodes about in a ring, each move in three updates, while eight readers check
 * that the rules always find one whole ring. {@code -Dconcurrency.seconds=60} makes it run longer.
 */
class ConcurrencyTest {
  private static final int NODES = 40;
  private static final int READERS = 8;
  private static final int WRITERS = 2;
  private static final int MOVES_PER_CHECKPOINT = 25;
  private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("concurrency.seconds", 2));

  private final AtomicLong commits = new AtomicLong();
  private String url;
  private volatile boolean stopped;

  @Test
  void readersAlwaysSeeOneRing(@TempDir Path directory) throws Exception {
    url = "jdbc:herbrand:file:" + directory;
    createRing();
    ExecutorService threads = Executors.newCachedThreadPool();
    List<Future<Integer>> rounds = new ArrayList<>();
    try {
      for (int i = 0; i < WRITERS + READERS; i++) {
        Random random = new Random(i);
        rounds.add(threads.submit(i < WRITERS ? () -> write(random) : () -> read(random)));
      }
      Thread.sleep(LENGTH.toMillis());
    } finally {
      stopped = true;
      threads.shutdown();
    }
    for (Future<Integer> done : rounds) {
      assertThat(done.get()).isPositive();
    }
    try (Connection reopened = DriverManager.getConnection(url)) {
      assertThat(number(reopened.prepareStatement("TABLE moves"))).isEqualTo(commits.get());
      assertThat(number(reopened.prepareStatement("SELECT count(*) FROM reach")))
          .isEqualTo(NODES * NODES);
    }
  }

  private void createRing() throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE edge (a INT PRIMARY KEY, b INT)");
      statement.execute("CREATE TABLE moves AS SELECT 0 AS n");
      for (int node = 0; node < NODES; node++) {
        statement.execute("INSERT INTO edge VALUES (" + node + ", " + (node + 1) % NODES + ")");
      }
      statement.execute(
          """
          CREATE PROGRAM ring AS $$
            reach(X,Y) :- edge(X,Y).
            reach(X,Y) :- reach(X,Z), edge(Z,Y).
            place(Node,Steps) :- edge(0,Node), Steps = 1.
            place(Y,S) :- place(X,R), X != 0, edge(X,Y), R < 99, S = R + 1.
          $$""");
    }
  }

  /** Each write depends on earlier reads, so a lost update would break the ring or the count. */
  private int write(Random random) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.setAutoCommit(false);
      PreparedStatement next = connection.prepareStatement("SELECT b FROM edge WHERE a = ?");
      PreparedStatement link = connection.prepareStatement("UPDATE edge SET b = ? WHERE a = ?");
      PreparedStatement moves = connection.prepareStatement("TABLE moves");
      PreparedStatement count = connection.prepareStatement("UPDATE moves SET n = ?");
      int done = 0;
      while (!stopped || done == 0) {
        long before = random.nextInt(NODES);
        long target = random.nextInt(NODES);
        long node = number(next, before);
        long after = number(next, node);
        long afterTarget = number(next, target);
        long counted = number(moves);
        try {
          update(link, after, before);
          update(link, afterTarget, node);
          update(link, node, target);
          update(count, counted + 1);
        } catch (SQLTransactionRollbackException e) {
          connection.rollback();
          continue;
        }
        // These two moves have broken the ring, which nobody must see.
        if (target == node || target == before) {
          connection.rollback();
          continue;
        }
        connection.commit();
        commits.incrementAndGet();
        if (++done % MOVES_PER_CHECKPOINT == 0) {
          connection.createStatement().execute("CHECKPOINT");
        }
      }
      return done;
    }
  }

  private int read(Random random) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      PreparedStatement all = connection.prepareStatement("SELECT count(*) FROM reach");
      PreparedStatement from =
          connection.prepareStatement("SELECT count(*) FROM reach WHERE x = ?");
      PreparedStatement walk = connection.prepareStatement("SELECT node FROM place ORDER BY steps");
      PreparedStatement edges = connection.prepareStatement("SELECT b FROM edge ORDER BY a");
      PreparedStatement moves = connection.prepareStatement("TABLE moves");
      int done = 0;
      for (; !stopped || done == 0; done++) {
        connection.setAutoCommit(true);
        long acknowledged = commits.get();
        assertThat(number(moves)).isGreaterThanOrEqualTo(acknowledged);
        assertThat(number(all)).isEqualTo(NODES * NODES);
        assertThat(number(from, random.nextInt(NODES))).isEqualTo(NODES);
        connection.setAutoCommit(false);
        assertThat(rows(walk.executeQuery())).isEqualTo(walk(rows(edges.executeQuery())));
      }
      return done;
    }
  }

  private static List<String> walk(List<String> successors) {
    return Stream.iterate(successors.get(0), node -> successors.get(Integer.parseInt(node)))
        .limit(NODES)
        .toList();
  }

  private static long number(PreparedStatement query, long... parameters) throws SQLException {
    return Long.parseLong(rows(bind(query, parameters).executeQuery()).get(0));
  }

  private static void update(PreparedStatement update, long... parameters) throws SQLException {
    assertThat(bind(update, parameters).executeUpdate()).isEqualTo(1);
  }

  private static PreparedStatement bind(PreparedStatement statement, long... parameters)
      throws SQLException {
    for (int i = 0; i < parameters.length; i++) {
      statement.setLong(i + 1, parameters[i]);
    }
    return statement;
  }
}
