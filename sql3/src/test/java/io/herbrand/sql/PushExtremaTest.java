package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/**
 * Each query is answered as written, and from a table of all rows of its recursion, which nothing
 * can move into. The graphs are acyclic, and have negative and NULL lengths.
 */
class PushExtremaTest {
  private static final int SEEDS = 3;
  private static final String SUM = "w.v + e.v";
  private static final String LEAST = "SELECT node, min(v) FROM walk GROUP BY node";
  private static final String GREATEST = "SELECT node, max(v) FROM walk GROUP BY node";

  private record Case(String value, String condition, String query) {}

  @Test
  void movesWhereThatKeepsTheAnswer() {
    check(
        true,
        new Case(SUM, "true", LEAST),
        new Case("w.v - e.v", "w.v > -9", GREATEST),
        new Case(SUM, "w.v + e.v < 9 OR e.dst = 3", LEAST),
        new Case("w.v * e.v + 1", "e.v >= 0", LEAST),
        new Case("w.v / 2 + e.v", "true", GREATEST),
        new Case("least(w.v, e.v)", "true", GREATEST),
        new Case(
            "CASE WHEN e.v > 2 THEN w.v + e.v WHEN e.v = 0 THEN 4 ELSE w.v END", "true", LEAST),
        new Case(
            SUM,
            "true",
            "SELECT dst, min(walk.v) FROM edge LEFT JOIN walk ON node = dst + 3 AND walk.v < 4 GROUP BY dst"),
        new Case(
            SUM,
            "true",
            "SELECT dst, m FROM edge LEFT JOIN (SELECT node, min(v) m FROM walk GROUP BY node) b ON node = dst + 3"),
        new Case("greatest(w.v, e.v)", "true", LEAST),
        new Case(SUM, "true", "SELECT max(5 - v), count(DISTINCT node) FROM walk"),
        new Case(
            SUM,
            "true",
            "SELECT min(walk.v + edge.v) FROM walk JOIN edge ON src = node GROUP BY dst"),
        new Case(SUM, "true", "SELECT src, (SELECT min(v) FROM walk WHERE node = src) FROM edge"),
        new Case(SUM, "true", "SELECT min(v) FROM walk WHERE node = 6 AND v < 30"));
  }

  @Test
  void staysOutsideOtherwise() {
    check(
        false,
        new Case(SUM, "w.v > 0", LEAST),
        new Case(SUM, "w.v < 5", GREATEST),
        new Case(SUM, "w.v <> e.v", LEAST),
        new Case(SUM, "w.v = e.dst", LEAST),
        new Case(SUM, "NOT EXISTS (SELECT 1 FROM edge WHERE dst = w.v)", LEAST),
        new Case("e.v - w.v", "true", LEAST),
        new Case("w.v * e.v", "true", LEAST),
        new Case("(w.v + e.v) % 7", "true", LEAST),
        new Case("CASE WHEN e.v > 2 THEN w.v ELSE e.v - w.v END", "true", LEAST),
        new Case(
            SUM,
            "true",
            "SELECT min(coalesce(walk.v, -99)) FROM edge LEFT JOIN walk ON node = dst AND walk.v > 9"),
        new Case(
            SUM, "true", "SELECT min(walk.v), count(*) FROM edge LEFT JOIN walk ON node = dst"),
        new Case(SUM, "true", "SELECT min(walk.v) FROM edge LEFT JOIN walk ON walk.v = dst"),
        new Case("abs(w.v + e.v)", "true", LEAST),
        new Case("CASE WHEN w.v < 3 THEN 9 ELSE w.v END + e.v", "true", LEAST),
        new Case(SUM, "true", "SELECT node, min(v), count(*) FROM walk GROUP BY node"),
        new Case(SUM, "true", "SELECT node, min(v), max(v) FROM walk GROUP BY node"),
        new Case(SUM, "true", "SELECT node, min(v) FROM walk WHERE v > 2 GROUP BY node"),
        new Case(SUM, "true", "SELECT min(v) FILTER (WHERE v > 2) FROM walk"),
        new Case(SUM, "true", "SELECT v, min(node) FROM walk GROUP BY v"),
        new Case(SUM, "true", "SELECT node FROM walk WHERE v > (SELECT min(v) FROM walk)"),
        new Case(SUM, "true", "SELECT node FROM walk UNION ALL SELECT min(v) FROM walk"),
        new Case(
            SUM,
            "true",
            "SELECT min(v) FROM (SELECT v FROM walk ORDER BY node DESC, v LIMIT 3) last"));
  }

  private static void check(boolean moves, Case... cases) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Session session = new Database().openSession(SessionOptions.defaults());
      session.execute("CREATE TABLE edge (src INTEGER, dst INTEGER, v INTEGER)");
      session.execute("INSERT INTO edge VALUES " + edges(new Random(seed)));
      for (Case each : cases) {
        String with =
            """
            WITH RECURSIVE walk(node, v) AS (SELECT 0, 1 %s
              SELECT e.dst, %s FROM walk w JOIN edge e ON e.src = w.node WHERE %s)
            """
                .formatted(seed % 2 == 0 ? "UNION ALL" : "UNION", each.value(), each.condition());
        String plan = String.join("\n", rows(session, "EXPLAIN " + with + each.query()));
        assertThat(plan.contains("best values first")).as("%s%n%s", each, plan).isEqualTo(moves);
        List<String> asWritten = rows(session, with + each.query());
        session.execute("CREATE TABLE walk AS " + with + "SELECT * FROM walk");
        assertThat(asWritten).as("seed %d: %s", seed, each).isEqualTo(rows(session, each.query()));
        session.execute("DROP TABLE walk");
      }
    }
  }

  private static String edges(Random random) {
    StringJoiner rows = new StringJoiner(", ");
    for (int i = 0; i < 30; i++) {
      int source = i % 8;
      String length = random.nextInt(8) == 0 ? "NULL" : Integer.toString(random.nextInt(12) - 4);
      rows.add("(%d, %d, %s)".formatted(source, source + 1 + random.nextInt(3), length));
    }
    return rows.toString();
  }

  private static List<String> rows(Session session, String query) {
    return Answers.lines(session.execute(query)).stream().sorted().toList();
  }
}
