package io.herbrand.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** The catalogue of workloads. */
final class Workloads {
  private static final Input DEBIAN = new Input.Supplied("debian-depends", "VARCHAR");
  private static final Input WORDNET = new Input.Supplied("wordnet-hypernyms", "INTEGER");

  private static final String CLOSURE =
      """
      WITH RECURSIVE closure(src, dst) AS (
        SELECT src, dst FROM edge
        UNION
        SELECT c.src, e.dst FROM closure c JOIN edge e ON e.src = c.dst)
      SELECT count(*) FROM closure pair
      """;

  private static final String INDIRECT_AND_ONE_WAY =
      """
      WHERE NOT EXISTS (
          SELECT 1 FROM closure back WHERE back.src = pair.dst AND back.dst = pair.src)
        AND NOT EXISTS (
          SELECT 1 FROM edge arc WHERE arc.src = pair.src AND arc.dst = pair.dst)
      """;

  private static final String SAME_GENERATION =
      """
      WITH RECURSIVE cousin(mine, yours) AS (
        SELECT m.dst, y.dst FROM edge m JOIN edge y ON y.src = m.src WHERE m.dst <> y.dst
        UNION
        SELECT m.dst, y.dst
        FROM cousin c JOIN edge m ON m.src = c.mine JOIN edge y ON y.src = c.yours)
      SELECT count(*) FROM cousin
      """;

  private static final String TRIANGLES =
      """
      SELECT count(*)
      FROM edge e1
        JOIN edge e2 ON e2.src = e1.dst
        JOIN edge e3 ON e3.src = e2.dst AND e3.dst = e1.src
      """;

  private static final String LINES_OF_REPORT =
      """
      WITH RECURSIVE reports(manager, employee, steps) AS (
        SELECT src, dst, 1 FROM edge
        UNION ALL
        SELECT r.manager, e.dst, r.steps + 1 FROM reports r JOIN edge e ON e.src = r.employee)
      SELECT count(*) FROM reports
      """;

  static final List<Workload> ALL =
      List.of(
          generated("tc-random", random -> Graph.uniform(random, 4_000, 20_000), CLOSURE),
          over("tc-debian", DEBIAN, CLOSURE),
          over("tc-wordnet", WORDNET, CLOSURE),
          generated("sg-grid", random -> Graph.grid(200), SAME_GENERATION),
          generated("sg-random", random -> Graph.uniform(random, 2_500, 7_500), SAME_GENERATION),
          generated(
              "reach", random -> Graph.uniform(random, 1_000_000, 5_000_000), reachable("src < 3")),
          generated("long-chain", random -> Graph.chain(20_000), reachable("src = 0")),
          over("bound-query", DEBIAN, CLOSURE + "WHERE dst = 'libxml2'"),
          generated("triangles", random -> Graph.skewed(random, 200_000, 1_000_000), TRIANGLES),
          generated("org-chart", random -> Graph.hierarchy(random, 1_000_000), LINES_OF_REPORT),
          over("negation", DEBIAN, CLOSURE + INDIRECT_AND_ONE_WAY));

  private Workloads() {}

  private static String reachable(String start) {
    return """
        WITH RECURSIVE visited(node) AS (
          SELECT dst FROM edge WHERE %s
          UNION
          SELECT e.dst FROM visited v JOIN edge e ON e.src = v.node)
        SELECT count(*) FROM visited
        """
        .formatted(start);
  }

  private static Workload generated(String name, Function<Random, Graph> generator, String sql) {
    return over(name, new Input.Generated(generator), sql);
  }

  private static Workload over(String name, Input edges, String sql) {
    return new Workload(name, Map.of("edge", edges), sql);
  }
}
