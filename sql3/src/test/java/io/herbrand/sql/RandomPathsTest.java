package io.herbrand.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Best values on seeded random graphs, against the textbook algorithms. */
class RandomPathsTest {
  private static final int SEEDS = 24;
  private static final long FAR = Long.MAX_VALUE / 2;
  private static final String RULES =
      """
      CREATE PROGRAM paths AS $$
        dist(0, #min(0)).
        dist(Y, #min(C + K)) :- dist(X, C), edge(X, Y, K).
        link(X, Y) :- edge(X, Y, _).
        link(Y, X) :- edge(X, Y, _).
        part(X, #min(X)) :- link(X, _).
        part(Y, #min(L)) :- part(X, L), link(X, Y).
      $$""";
  private static final String DISTANCES =
      """
      WITH RECURSIVE walk(node, km) AS (
        SELECT 0, 0::BIGINT UNION ALL SELECT dst, walk.km + edge.km FROM walk JOIN edge ON src = node)
      SELECT node, min(km) FROM walk GROUP BY node""";

  private Session session;
  private int nodes;
  private int[][] edges;

  /** Every sixth graph is large enough for threads, and for rounds that take only the best. */
  private void load(int seed, int leastLength) {
    Random random = new Random(seed);
    nodes = seed % 6 == 0 && leastLength >= 0 ? 40_000 : 2 + random.nextInt(40);
    edges = new int[nodes * (1 + seed / 6 % 3)][];
    List<List<BoundValue>> rows = new ArrayList<>();
    for (int i = 0; i < edges.length; i++) {
      int source = i < 2 ? 0 : random.nextInt(nodes);
      edges[i] = new int[] {source, random.nextInt(nodes), leastLength + random.nextInt(20)};
      rows.add(Arrays.stream(edges[i]).mapToObj(Value.Int::new).map(BoundValue::of).toList());
    }
    session = new Database().openSession(SessionOptions.defaults().withThreads(1 + seed % 4 / 2));
    session.execute("CREATE TABLE edge (src INTEGER, dst INTEGER, km INTEGER)");
    session
        .prepare(SqlText.of("INSERT INTO edge VALUES (?, ?, ?)"))
        .executeBatch(rows, new RunContext());
    session.execute(RULES);
  }

  @Test
  void distancesAreDijkstras() {
    for (int seed = 0; seed < SEEDS; seed++) {
      load(seed, 0);
      List<String> expected = lines(dijkstra());
      assertThat(rows("SELECT * FROM dist")).as("seed %d", seed).isEqualTo(expected);
      assertThat(rows(DISTANCES)).as("seed %d", seed).isEqualTo(expected);
    }
  }

  /** From its second run on, a prepared query keeps its rewritten rules. */
  @Test
  void preparedQueryStillMovesItsMinimum() {
    load(7, 0);
    Prepared query =
        session.prepare(
            SqlText.of(
                DISTANCES.replace("SELECT 0,", "SELECT ?::INTEGER,") + " HAVING min(km) >= ?"));
    for (int run = 0; run < 4; run++) {
      List<BoundValue> parameters =
          List.of(BoundValue.of(new Value.Int(0)), BoundValue.of(new Value.Int(0)));
      Result result = query.execute(parameters, new RunContext(), Prepared.ALL_ROWS);
      assertThat(Answers.lines(result)).containsExactlyInAnyOrderElementsOf(lines(dijkstra()));
    }
  }

  @Test
  void componentsAreThoseOfUnionFind() {
    for (int seed = 0; seed < SEEDS; seed++) {
      load(seed, 0);
      assertThat(rows("SELECT * FROM part")).as("seed %d", seed).isEqualTo(lines(leastMembers()));
    }
  }

  @Test
  void negativeLengthsGiveBellmanFordsDistancesOrAnError() {
    int cycles = 0;
    for (int seed = 0; seed < 4 * SEEDS; seed++) {
      load(seed, -5);
      long[] distances = new long[nodes];
      Arrays.fill(distances, 1, nodes, FAR);
      for (int round = 0; round < nodes; round++) {
        relax(distances);
      }
      if (relax(distances)) {
        cycles++;
        assertThatThrownBy(() -> rows("SELECT * FROM dist"))
            .as("seed %d", seed)
            .hasMessageContaining("negative cycle");
      } else {
        assertThat(rows("SELECT * FROM dist")).as("seed %d", seed).isEqualTo(lines(distances));
      }
    }
    assertThat(cycles).isBetween(SEEDS / 2, 3 * SEEDS);
  }

  private boolean relax(long[] distances) {
    boolean improved = false;
    for (int[] edge : edges) {
      if (distances[edge[0]] < FAR && distances[edge[0]] + edge[2] < distances[edge[1]]) {
        distances[edge[1]] = distances[edge[0]] + edge[2];
        improved = true;
      }
    }
    return improved;
  }

  private long[] dijkstra() {
    Map<Integer, List<int[]>> out =
        Arrays.stream(edges).collect(Collectors.groupingBy(edge -> edge[0]));
    long[] distances = new long[nodes];
    Arrays.fill(distances, FAR);
    PriorityQueue<int[]> queue = new PriorityQueue<>(Comparator.comparingInt(entry -> entry[1]));
    queue.add(new int[] {0, 0});
    while (!queue.isEmpty()) {
      int[] nearest = queue.remove();
      if (distances[nearest[0]] == FAR) {
        distances[nearest[0]] = nearest[1];
        for (int[] edge : out.getOrDefault(nearest[0], List.of())) {
          queue.add(new int[] {edge[1], nearest[1] + edge[2]});
        }
      }
    }
    return distances;
  }

  private long[] leastMembers() {
    int[] parents = IntStream.range(0, nodes).toArray();
    for (int[] edge : edges) {
      int first = root(parents, edge[0]);
      int second = root(parents, edge[1]);
      parents[Math.max(first, second)] = Math.min(first, second);
    }
    long[] labels = new long[nodes];
    Arrays.fill(labels, FAR);
    for (int[] edge : edges) {
      labels[edge[0]] = root(parents, edge[0]);
      labels[edge[1]] = labels[edge[0]];
    }
    return labels;
  }

  private static int root(int[] parents, int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static List<String> lines(long[] values) {
    return IntStream.range(0, values.length)
        .filter(node -> values[node] != FAR)
        .mapToObj(node -> node + " | " + values[node])
        .sorted()
        .toList();
  }

  private List<String> rows(String query) {
    return Answers.lines(session.execute(query)).stream().sorted().toList();
  }
}
