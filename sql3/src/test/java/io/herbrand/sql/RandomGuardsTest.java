package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * A query that gets past a division by zero gives the rows that it would give with any value in the
 * place of that quotient. Each random relation has the columns k, m and q.
 */
class RandomGuardsTest {
  private static final String QUOTIENT = "x / y";

  private final Session session = new Database().openSession(SessionOptions.defaults());
  private final Random random = new Random(Long.getLong("seed", 1));

  @Test
  void noAnswerDependsOnARowThatWasLeftOut() {
    session.execute("CREATE TABLE t (k INT, m INT, x INT, y INT)");
    session.execute(
        "INSERT INTO t VALUES (1, 1, 6, 2), (1, 3, 4, 4), (2, 2, 5, 0), (2, 1, 2, 1), (3, 1, 9, 3),"
            + " (3, 1, 9, 3), (NULL, 3, 8, 2), (4, NULL, 1, 1)");
    int queries = Integer.getInteger("queries", 60);
    int answered = 0;
    for (int i = 0; i < queries; i++) {
      String query = "SELECT * FROM (%s) a WHERE %s".formatted(relation(2), condition("a"));
      List<String> rows;
      try {
        rows = Answers.lines(session.execute(query));
      } catch (HerbrandException e) {
        assertThat(e).as(query).hasMessageContaining("division by zero");
        continue;
      }
      answered++;
      for (String standIn : List.of("1", "77")) {
        String total = query.replace(QUOTIENT, "coalesce(x / nullif(y, 0), " + standIn + ")");
        assertThat(rows)
            .as(query)
            .containsExactlyInAnyOrderElementsOf(Answers.lines(session.execute(total)));
      }
    }
    assertThat(answered).isGreaterThan(queries / 3);
  }

  private String relation(int depth) {
    if (depth == 0) {
      return "SELECT k, m, " + oneOf(QUOTIENT, QUOTIENT, "x") + " AS q FROM t";
    }
    String form =
        oneOf(
            "SELECT DISTINCT * FROM (%1$s) a",
            "SELECT * FROM (%1$s) a WHERE %3$s",
            "(%1$s) " + oneOf("UNION", "UNION ALL", "EXCEPT", "INTERSECT ALL") + " (%2$s)",
            "SELECT k, count(*) AS m, sum(q) AS q FROM (%1$s) a GROUP BY k",
            "SELECT k, m, max(q) AS q FROM (%1$s) a GROUP BY " + oneOf("k, m", "ROLLUP (k, m)"),
            "SELECT k, m, sum(q) OVER (PARTITION BY " + oneOf("k", "m") + ") AS q FROM (%1$s) a",
            "SELECT * FROM (%1$s) a ORDER BY k, m, q LIMIT 4",
            "SELECT b.k, a.m, a.q + b.q AS q FROM (%1$s) a "
                + oneOf("", "LEFT", "LEFT", "FULL")
                + " JOIN (%2$s) b ON a.k = b.k",
            "SELECT b.k, a.m, b.q FROM t a LEFT JOIN (%2$s) b ON a.k <= b.k AND %4$s",
            "SELECT * FROM (%1$s) a WHERE "
                + oneOf("", "NOT")
                + " EXISTS (SELECT 1 FROM (%2$s) b WHERE b.k = a.k AND b.q > 2)",
            "SELECT k, m, (SELECT sum(q) FROM (%2$s) b WHERE b.k = a.k) AS q FROM t a",
            "SELECT b.* FROM t a, LATERAL (SELECT k, m, sum(q) AS q FROM (%2$s) c"
                + " WHERE c.m <= a.m GROUP BY k, m) b");
    return form.formatted(relation(depth - 1), relation(depth - 1), condition("a"), condition("b"));
  }

  private String condition(String table) {
    return oneOf(
            "#.k <> 2",
            "#.k IN (1, 4)",
            "#.k IS NULL",
            "coalesce(#.k, 0) <> 2",
            "#.m <> 2",
            "#.k <> #.m",
            "#.k + 1 > 3 AND #.q > 1",
            "#.k NOT IN (SELECT x FROM t)",
            "EXISTS (SELECT 1 FROM t e WHERE e.y = #.k + 2)")
        .replace("#", table);
  }

  private String oneOf(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
