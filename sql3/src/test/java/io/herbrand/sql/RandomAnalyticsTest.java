package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Seeded random windows and grouping sets agree with DuckDB. {@code -Dqueries=N} runs more. */
class RandomAnalyticsTest {
  private static final int QUERIES = Integer.getInteger("queries", 100);

  private final Random random = new Random(Long.getLong("seed", 1));

  @Test
  void windows() throws SQLException {
    compare(() -> "SELECT id, " + windowCall() + ", " + windowCall() + " FROM t");
  }

  @Test
  void groupingSets() throws SQLException {
    compare(
        () ->
            "SELECT p, k, grouping(k, p), %s%s, %s FROM t WHERE id > %d GROUP BY %s"
                .formatted(
                    aggregate(),
                    filter(),
                    pick(
                        "count(DISTINCT x)",
                        "string_agg(s, '-' ORDER BY id DESC)",
                        "percentile_cont(0.25) WITHIN GROUP (ORDER BY x)",
                        "percentile_disc(0.5) WITHIN GROUP (ORDER BY d)"),
                    random.nextInt(40),
                    pick(
                        "ROLLUP (p, k)",
                        "CUBE (k, p)",
                        "p, ROLLUP (k)",
                        "ROLLUP ((p, k))",
                        "ROLLUP (p), ROLLUP (p, k)",
                        "GROUPING SETS ((p, k), (k, p))",
                        "GROUPING SETS (p, k, (), p)")));
  }

  private String windowCall() {
    String window =
        pick("", "PARTITION BY p ")
            + "ORDER BY k"
            + pick("", " DESC")
            + pick(" NULLS FIRST", " NULLS LAST");
    // Where the order among peers would show, the key breaks the ties.
    String total = window + ", id";
    return switch (random.nextInt(7)) {
      case 0 -> over(pick("rank()", "dense_rank()", "percent_rank()", "cume_dist()"), window);
      case 1 ->
          over(pick("row_number()", "ntile(4)", "lag(x)", "lead(x, 2, k)", "lag(s, -1)"), total);
      case 2 ->
          over(
              pick("first_value(x)", "last_value(s)", "nth_value(x, 2)", "string_agg(s, '-')"),
              total + frame("ROWS"));
      case 3 -> over(aggregate() + filter(), total + frame("ROWS"));
      default -> over(aggregate() + filter(), window + frame(pick("RANGE", "GROUPS")));
    };
  }

  private static String over(String function, String window) {
    return function + " OVER (" + window + ")";
  }

  private String aggregate() {
    return pick(
        "count(*)",
        "count(x)",
        "sum(x)",
        "sum(d)",
        "sum(f)",
        "avg(x)",
        "min(s)",
        "max(d)",
        "var_samp(x)",
        "bool_or(x > 2)");
  }

  private String filter() {
    return pick("", "", " FILTER (WHERE x <> 1)");
  }

  private String frame(String unit) {
    List<String> bounds =
        List.of(
            "UNBOUNDED PRECEDING",
            "%d PRECEDING",
            "CURRENT ROW",
            "%d FOLLOWING",
            "UNBOUNDED FOLLOWING");
    int start = random.nextInt(4);
    int end = random.nextInt(Math.max(start, 1), bounds.size());
    return " %s BETWEEN %s AND %s%s"
        .formatted(
            unit,
            bounds.get(start).formatted(random.nextInt(4)),
            bounds.get(end).formatted(random.nextInt(4)),
            pick("", "", " EXCLUDE CURRENT ROW", " EXCLUDE GROUP", " EXCLUDE TIES"));
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private void compare(Supplier<String> queries) throws SQLException {
    StringJoiner insert = new StringJoiner(", ", "INSERT INTO t VALUES ", "");
    for (int id = 0; id < 30; id++) {
      insert.add(
          "(%d, %s, %s, %s, %s, %s, %s)"
              .formatted(
                  id,
                  pick("1", "2", "NULL"),
                  pick("0", "1", "2", "4", "7", "NULL"),
                  pick("-3", "1", "2", "8", "NULL"),
                  pick("0.25", "3", "-1.5", "NULL"),
                  pick("0.5", "-2", "100", "NULL"),
                  pick("'a'", "'b'", "'c'", "NULL")));
    }
    String create =
        "CREATE TABLE t (id INT, p INT, k INT, x INT, d DECIMAL(5,2), f DOUBLE, s TEXT)";
    Session session = new Database().openSession(SessionOptions.defaults());
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:;threads=1");
        Statement peer = connection.createStatement()) {
      for (String statement : List.of(create, insert.toString())) {
        session.execute(statement);
        peer.execute(statement);
      }
      for (int i = 0; i < QUERIES; i++) {
        String query = queries.get();
        assertThat(normalized(Answers.lines(session.execute(query))))
            .as(query)
            .isEqualTo(normalized(lines(peer, query)));
      }
    }
  }

  private static List<String> lines(Statement peer, String query) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (ResultSet result = peer.executeQuery(query)) {
      while (result.next()) {
        StringJoiner line = new StringJoiner(" | ");
        for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
          line.add(result.getObject(column) == null ? "NULL" : result.getString(column));
        }
        lines.add(line.toString());
      }
    }
    return lines;
  }

  /** Sorted, and with numbers rounded, since DuckDB's averages are doubles. */
  private static List<String> normalized(List<String> lines) {
    return lines.stream()
        .map(
            line ->
                Arrays.stream(line.split(" \\| "))
                    .map(RandomAnalyticsTest::rounded)
                    .collect(Collectors.joining(" | ")))
        .sorted()
        .toList();
  }

  private static String rounded(String value) {
    return value.matches("-?\\d.*")
        ? new BigDecimal(value).setScale(6, RoundingMode.HALF_UP).toString()
        : value;
  }
}
