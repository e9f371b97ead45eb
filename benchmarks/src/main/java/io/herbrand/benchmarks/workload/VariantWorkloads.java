package io.herbrand.benchmarks.workload;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Workloads that ask the same questions in other spellings and over other kinds of keys, to show
 * whether speed depends on those.
 */
public final class VariantWorkloads {
  private static final int NODES = 1_500;
  private static final int EDGES = 7_500;
  private static final int ROWS_PER_EDGE = 200;
  private static final WorkloadInput GRAPH = WorkloadInput.uniform(NODES, EDGES);

  private static final String DOUBLING =
      "SELECT a.src, b.dst FROM closure a JOIN %s b ON b.src = a.dst";

  private static final String STEP_TO_ANOTHER =
      "SELECT c.src, e.dst FROM closure c JOIN edge e ON e.src = c.dst WHERE c.src <> e.dst";

  private static final String SWAPPED_COLUMNS =
      """
      WITH RECURSIVE closure(dst, src) AS (
        SELECT dst, src FROM edge
        UNION
        SELECT e.dst, c.src FROM closure c JOIN edge e ON e.src = c.dst)
      SELECT count(*) FROM closure
      """;

  /** Joined as written, the step starts with a product of the edges with themselves. */
  private static final String SHUFFLED_SAME_GENERATION =
      """
      WITH RECURSIVE cousin(mine, yours) AS (
        SELECT m.dst, y.dst FROM edge y, edge m WHERE m.dst <> y.dst AND m.src = y.src
        UNION
        SELECT m.dst, y.dst FROM edge y, edge m, cousin c WHERE c.yours = y.src AND c.mine = m.src)
      SELECT count(*) FROM cousin
      """;

  /** Each path carries the kind of its first edge, and the answer depends on it. */
  private static final String WITH_PAYLOAD =
      """
      WITH RECURSIVE closure(src, dst, kind) AS (
        SELECT src, dst, kind FROM edge
        UNION
        SELECT c.src, e.dst, c.kind FROM closure c JOIN edge e ON e.src = c.dst)
      SELECT sum(kind) FROM closure
      """;

  public static final List<Workload> ALL =
      List.of(
          new Workload("left-linear", GRAPH).sql(WorkloadQueries.CLOSURE),
          new Workload("right-linear", GRAPH)
              .sql(closure("SELECT e.src, c.dst FROM edge e JOIN closure c ON c.src = e.dst")),
          // In DuckDB the plain name means the last round's rows only, which loses pairs.
          new Workload("non-linear", WorkloadInput.uniform(400, 1_600))
              .sql(closure(DOUBLING.formatted("closure")))
              .in(WorkloadLanguage.DUCKDB_SQL, closure(DOUBLING.formatted("recurring.closure"))),
          new Workload("swapped-columns", GRAPH).sql(SWAPPED_COLUMNS),
          new Workload("shuffled-body", WorkloadInput.uniform(1_200, 3_600))
              .sql(SHUFFLED_SAME_GENERATION),
          relabelled("sparse-ids", "BIGINT", node -> Long.toString(scattered(node))),
          relabelled("text-keys", "VARCHAR", node -> "part-" + Long.toHexString(scattered(node))),
          new Workload("payload", new WorkloadInput.Generated(VariantWorkloads::edgesWithKinds))
              .sql(WITH_PAYLOAD),
          new Workload(
                  "repeated-edges", new WorkloadInput.Generated(VariantWorkloads::repeatedEdges))
              .sql(closure(STEP_TO_ANOTHER)));

  private VariantWorkloads() {}

  private static String closure(String step) {
    return "WITH RECURSIVE closure(src, dst) AS (SELECT src, dst FROM edge UNION "
        + step
        + ") SELECT count(*) FROM closure";
  }

  private static Workload relabelled(String name, String type, IntFunction<String> label) {
    WorkloadInput input =
        new WorkloadInput.Generated(
            (random, scale) -> List.of(graph(random, scale).table("edge", type, label)));
    return new Workload(name, input).sql(WorkloadQueries.CLOSURE);
  }

  /** Spreads the nodes over all 64 bits, one to one. */
  private static long scattered(int node) {
    return new SplittableRandom(node).nextLong();
  }

  private static List<GeneratedTable> edgesWithKinds(Random random, Scale scale) {
    GeneratedTable edges = graph(random, scale).table("edge");
    return List.of(
        GeneratedTable.ofIntegers(
            "edge",
            edges.rows().map(row -> row + "," + (1 + random.nextInt(2))),
            "src",
            "dst",
            "kind"));
  }

  /** Many rows for each edge, which differ in a column that the query does not read. */
  private static List<GeneratedTable> repeatedEdges(Random random, Scale scale) {
    GeneratedTable edges = Graph.uniform(random, scale.of(400), scale.of(1_600)).table("edge");
    Stream<String> rows =
        edges.rows().flatMap(row -> IntStream.range(0, ROWS_PER_EDGE).mapToObj(i -> row + "," + i));
    return List.of(GeneratedTable.ofIntegers("edge", rows, "src", "dst", "trip"));
  }

  private static Graph graph(Random random, Scale scale) {
    return Graph.uniform(random, scale.of(NODES), scale.of(EDGES));
  }
}
