package io.herbrand.benchmarks.workload;

/** The SQL of the deduction workloads, over a table {@code edge(src, dst)}. */
final class WorkloadQueries {
  static final String CLOSURE_DEFINITION =
      """
      WITH RECURSIVE closure(src, dst) AS (
        SELECT src, dst FROM edge
        UNION
        SELECT c.src, e.dst FROM closure c JOIN edge e ON e.src = c.dst)
      """;

  static final String CLOSURE = CLOSURE_DEFINITION + "SELECT count(*) FROM closure pair\n";

  static final String INDIRECT_AND_ONE_WAY =
      """
      WHERE NOT EXISTS (
          SELECT 1 FROM closure back WHERE back.src = pair.dst AND back.dst = pair.src)
        AND NOT EXISTS (
          SELECT 1 FROM edge arc WHERE arc.src = pair.src AND arc.dst = pair.dst)
      """;

  static final String SAME_GENERATION =
      """
      WITH RECURSIVE cousin(mine, yours) AS (
        SELECT m.dst, y.dst FROM edge m JOIN edge y ON y.src = m.src WHERE m.dst <> y.dst
        UNION
        SELECT m.dst, y.dst
        FROM cousin c JOIN edge m ON m.src = c.mine JOIN edge y ON y.src = c.yours)
      SELECT count(*) FROM cousin
      """;

  static final String TRIANGLES =
      """
      SELECT count(*)
      FROM edge e1
        JOIN edge e2 ON e2.src = e1.dst
        JOIN edge e3 ON e3.src = e2.dst AND e3.dst = e1.src
      """;

  static final String LINES_OF_REPORT =
      """
      WITH RECURSIVE reports(manager, employee, steps) AS (
        SELECT src, dst, 1 FROM edge
        UNION ALL
        SELECT r.manager, e.dst, r.steps + 1 FROM reports r JOIN edge e ON e.src = r.employee)
      SELECT count(*) FROM reports
      """;

  private WorkloadQueries() {}

  static String reachable(String start) {
    return """
        WITH RECURSIVE visited(node) AS (
          SELECT dst FROM edge WHERE %s
          UNION
          SELECT e.dst FROM visited v JOIN edge e ON e.src = v.node)
        SELECT count(*) FROM visited
        """
        .formatted(start);
  }
}
