package io.herbrand.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/**
 * Writes small tables with NULLs and duplicates, and linear recursive queries over them that end.
 */
final class RandomRecursion {
  private static final int NODES = 6;

  private final Random random;

  RandomRecursion(long seed) {
    this.random = new Random(seed);
  }

  /** The statements that make the tables {@code edge (a, b)} and {@code tag (node, w)}. */
  List<String> tables() {
    return List.of(
        "DROP TABLE IF EXISTS edge",
        "DROP TABLE IF EXISTS tag",
        "CREATE TABLE edge (a INTEGER, b INTEGER)",
        "CREATE TABLE tag (node INTEGER, w INTEGER)",
        "INSERT INTO edge VALUES " + pairs(6 + random.nextInt(8)),
        "INSERT INTO tag VALUES " + pairs(2 + random.nextInt(5)));
  }

  /** A recursion {@code r (x, y, d)}. UNION ALL counts its depth in d, and UNION need not. */
  String query() {
    boolean all = random.nextBoolean();
    boolean counts = all || random.nextInt(4) == 0;
    String step = step(counts);
    if (random.nextInt(6) == 0) {
      step = "(" + step + pick(" UNION ", " UNION ALL ") + step(counts) + ")";
    }
    return "WITH RECURSIVE r (x, y, d) AS (%s %s %s) %s"
        .formatted(start(), all ? "UNION ALL" : "UNION", step, use());
  }

  private String start() {
    return pick(
        "SELECT a, b, 0 FROM edge",
        "SELECT a, b, 0 FROM edge WHERE a = " + node(),
        "SELECT DISTINCT node, node, 0 FROM tag",
        "SELECT node, b, 0 FROM tag LEFT JOIN edge ON a = node",
        "SELECT " + node() + ", " + node() + ", 0");
  }

  private String step(boolean counts) {
    List<String> conditions = new ArrayList<>();
    conditions.add(counts ? "d < " + (1 + random.nextInt(3)) : "TRUE");
    for (int more = random.nextInt(3); more > 0; more--) {
      conditions.add(condition());
    }
    return "SELECT %s%s, %s FROM %s WHERE %s"
        .formatted(
            pick("", "", "", "DISTINCT "),
            columns(),
            counts ? pick("d + 1", "d + 1", "d + 1 + coalesce(e.b, 0) % 2") : "d",
            from(),
            String.join(" AND ", conditions));
  }

  private String columns() {
    return pick(
        "x, e.b",
        "x, e.b",
        "e.a, y",
        "y, e.b",
        "e.b, x",
        "x, coalesce(e.b, x)",
        "(x + e.a) % " + NODES + ", e.b",
        "x, (SELECT max(w) FROM tag WHERE node = e.b)",
        "x, (SELECT w FROM tag WHERE node >= y ORDER BY node, w LIMIT 1)");
  }

  private String from() {
    return pick(
        "r JOIN edge e ON e.a = y",
        "r JOIN edge e ON e.a = y",
        "edge e JOIN r ON e.b = x",
        "r LEFT JOIN edge e ON e.a = y",
        "r LEFT JOIN edge e ON e.a = y AND e.b <> x",
        "edge e RIGHT JOIN r ON e.a + 1 = y",
        "r JOIN edge e ON e.a IS NOT DISTINCT FROM y",
        "r JOIN edge e ON e.a * 2 = y + 1",
        "r JOIN edge e ON e.a = y LEFT JOIN tag t ON t.node = e.b",
        "r JOIN (SELECT a, min(b) AS b FROM edge GROUP BY a) e ON e.a = y",
        "r, LATERAL (SELECT DISTINCT a, b FROM edge WHERE a = y) e",
        "r, LATERAL (SELECT a, b FROM edge WHERE a = y ORDER BY b LIMIT 2) e",
        "r, LATERAL (SELECT a, b FROM edge WHERE a = y UNION SELECT w, node FROM tag WHERE w = x) e",
        "r, LATERAL (WITH c AS (SELECT a, b FROM edge WHERE a = r.y) SELECT * FROM c) e");
  }

  private String condition() {
    return pick(
        "x <> e.b",
        "e.b "
            + not()
            + "IN (SELECT w FROM tag WHERE node = y "
            + pick("UNION", "UNION ALL", "EXCEPT", "INTERSECT")
            + " SELECT b FROM edge WHERE a = x)",
        "e.b IS NOT NULL",
        "(e.b < " + node() + " OR x IS NULL)",
        "e.b " + not() + "IN (SELECT node FROM tag)",
        "x " + not() + "IN (SELECT w FROM tag WHERE node = y)",
        not() + "EXISTS (SELECT 1 FROM tag WHERE node = e.b)",
        not() + "EXISTS (SELECT 1 FROM tag WHERE node + 1 = e.a AND w <> x)",
        "y " + pick("<", ">=", "<>") + pick(" ANY", " ALL") + " (SELECT w FROM tag)",
        "(SELECT count(*) + y FROM tag WHERE w > x) > 2");
  }

  private String use() {
    return pick(
        "SELECT * FROM r",
        "SELECT * FROM r",
        "SELECT y, d FROM r WHERE x = " + node(),
        "SELECT x FROM r WHERE y = " + node(),
        "SELECT d FROM r WHERE x = " + node() + " AND y IN (1, 2, NULL)",
        "SELECT DISTINCT y FROM r WHERE x IS NULL",
        "SELECT x, count(*), sum(y) FROM r GROUP BY x",
        "SELECT node, y FROM tag LEFT JOIN r ON x = node WHERE w = " + node(),
        "SELECT w, (SELECT count(*) FROM r WHERE y = node) FROM tag",
        "SELECT a FROM edge WHERE b " + not() + "IN (SELECT y FROM r WHERE x = " + node() + ")",
        "SELECT p.x, q.y FROM r p JOIN r q ON p.y = q.x WHERE p.x = 1 AND q.d = 0");
  }

  private String pairs(int count) {
    StringJoiner rows = new StringJoiner(", ");
    for (int i = 0; i < count; i++) {
      String row = "(" + cell() + ", " + cell() + ")";
      rows.add(row);
      if (random.nextInt(5) == 0) {
        rows.add(row);
      }
    }
    return rows.toString();
  }

  private String cell() {
    return random.nextInt(8) == 0 ? "NULL" : Integer.toString(node());
  }

  private int node() {
    return random.nextInt(NODES);
  }

  private String not() {
    return pick("", "NOT ");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
