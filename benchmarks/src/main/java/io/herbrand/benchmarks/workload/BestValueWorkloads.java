package io.herbrand.benchmarks.workload;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Workloads that ask for a least value for each node. Herbrand gets standard SQL, and DuckDB its
 * own {@code USING KEY}.
 */
public final class BestValueWorkloads {
  private static final int NODES = 1_000_000;
  private static final int EDGES = 5_000_000;
  private static final int MAX_LENGTH = 100;

  private static final String DISTANCES =
      """
      WITH RECURSIVE walk(node, km) AS (
        SELECT src, 0 FROM edge WHERE src < 3
        UNION
        SELECT e.dst, w.km + e.km FROM walk w JOIN edge e ON e.src = w.node)
      SELECT sum(km) FROM (SELECT node, min(km) AS km FROM walk GROUP BY node) nearest
      """;

  private static final String KEYED_DISTANCES =
      """
      WITH RECURSIVE walk(node, km) USING KEY (node) AS (
        SELECT DISTINCT src, 0 FROM edge WHERE src < 3
        UNION ALL
        SELECT e.dst, min(w.km + e.km) FROM walk w JOIN edge e ON e.src = w.node
        LEFT JOIN recurring.walk known ON known.node = e.dst
        WHERE known.km IS NULL OR w.km + e.km < known.km
        GROUP BY e.dst)
      SELECT sum(km) FROM walk
      """;

  private static final String COMPONENTS =
      """
      WITH RECURSIVE link(src, dst) AS (SELECT src, dst FROM edge UNION ALL SELECT dst, src FROM edge),
      member(node, label) AS (
        SELECT src, src FROM link
        UNION
        SELECT l.dst, m.label FROM member m JOIN link l ON l.src = m.node)
      SELECT count(*) + sum(label) FROM (SELECT node, min(label) AS label FROM member GROUP BY node) named
      """;

  private static final String KEYED_COMPONENTS =
      """
      WITH RECURSIVE link(src, dst) AS (SELECT src, dst FROM edge UNION ALL SELECT dst, src FROM edge),
      member(node, label) USING KEY (node) AS (
        SELECT DISTINCT src, src FROM link
        UNION ALL
        SELECT l.dst, min(m.label) FROM member m JOIN link l ON l.src = m.node
        JOIN recurring.member known ON known.node = l.dst
        WHERE m.label < known.label
        GROUP BY l.dst)
      SELECT count(*) + sum(label) FROM member
      """;

  public static final List<Workload> ALL =
      List.of(
          new Workload("shortest-paths", new WorkloadInput.Generated(BestValueWorkloads::roads))
              .sql(DISTANCES)
              .in(WorkloadLanguage.DUCKDB_SQL, KEYED_DISTANCES),
          new Workload("components", WorkloadInput.uniform(NODES, EDGES))
              .sql(COMPONENTS)
              .in(WorkloadLanguage.DUCKDB_SQL, KEYED_COMPONENTS));

  private BestValueWorkloads() {}

  private static List<GeneratedTable> roads(Random random, Scale scale) {
    GeneratedTable edges = Graph.uniform(random, scale.of(NODES), scale.of(EDGES)).table("edge");
    Stream<String> rows = edges.rows().map(row -> row + "," + (1 + random.nextInt(MAX_LENGTH)));
    return List.of(GeneratedTable.ofIntegers("edge", rows, "src", "dst", "km"));
  }
}
