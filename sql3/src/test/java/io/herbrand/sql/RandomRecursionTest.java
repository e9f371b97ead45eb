package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.limit.RunContext;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Compares seeded random recursive queries with DuckDB. {@code -Drecursions=N} runs more. */
class RandomRecursionTest {
  private static final int QUERIES = Integer.getInteger("recursions", 240);
  private static final int QUERIES_PER_SEED = 15;

  private final Session session = new Database().openSession(SessionOptions.defaults());

  @Test
  void answersAgreeWithDuckDb() throws SQLException {
    int withRows = 0;
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement peer = duckDb.createStatement()) {
      peer.execute("SET threads = 1");
      for (int seed = 0; seed < QUERIES / QUERIES_PER_SEED; seed++) {
        RandomRecursion random = new RandomRecursion(seed);
        List<String> tables = random.tables();
        for (String statement : tables) {
          peer.execute(statement);
          ours(statement);
        }
        for (int i = 0; i < QUERIES_PER_SEED; i++) {
          String query = random.query();
          List<String> expected = theirs(peer, query);
          assertThat(ours(query)).as("seed %d: %s%n%s", seed, tables, query).isEqualTo(expected);
          withRows += expected.isEmpty() ? 0 : 1;
        }
      }
    }
    assertThat(withRows).isGreaterThan(QUERIES / 2);
  }

  private List<String> ours(String sql) {
    Prepared statement = session.prepare(ScriptSplitter.split("random", sql).get(0));
    Result result = statement.execute(List.of(), new RunContext(), Prepared.ALL_ROWS);
    return Answers.lines(result).stream().sorted().toList();
  }

  private static List<String> theirs(Statement peer, String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (ResultSet rows = peer.executeQuery(query)) {
      int width = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        StringJoiner line = new StringJoiner(" | ");
        for (int column = 1; column <= width; column++) {
          line.add(Objects.requireNonNullElse(rows.getString(column), "NULL"));
        }
        lines.add(line.toString());
      }
    }
    return lines.stream().sorted().toList();
  }
}
