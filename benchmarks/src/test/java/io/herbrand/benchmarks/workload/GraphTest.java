package io.herbrand.benchmarks.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Test
  void randomGraphDependsOnTheSeedAlone() {
    assertThat(edges(Graph.uniform(new Random(1), 30, 200)))
        .doesNotHaveDuplicates()
        .hasSizeBetween(150, 200)
        .isEqualTo(edges(Graph.uniform(new Random(1), 30, 200)))
        .isNotEqualTo(edges(Graph.uniform(new Random(2), 30, 200)));
  }

  @Test
  void skewedGraphHasHubs() {
    Graph graph = Graph.skewed(new Random(1), 160_000, 2000);
    long onHubs = IntStream.range(0, graph.size()).filter(i -> graph.source(i) < 10_000).count();
    assertThat(onHubs).isBetween(900L, 1100L);
  }

  @Test
  void gridAndChainHaveTheirShape() {
    assertThat(edges(Graph.grid(2))).containsExactlyInAnyOrder("0>1", "0>2", "1>3", "2>3");
    assertThat(edges(Graph.chain(3))).containsExactly("0>1", "1>2", "2>3");
  }

  @Test
  void hierarchyGivesEachNodeOneEarlierParent() {
    Graph tree = Graph.hierarchy(new Random(1), 500);
    assertThat(tree.size()).isEqualTo(499);
    for (int node = 1; node < 500; node++) {
      assertThat(tree.target(node - 1)).isEqualTo(node);
      assertThat(tree.source(node - 1)).isBetween(node / 8, node / 4);
    }
  }

  @Test
  void modularGraphKeepsEachEdgeInItsModule() {
    Graph graph = Graph.modular(new Random(1), 10, 50, 400);
    assertThat(IntStream.range(0, graph.size()))
        .hasSizeBetween(380, 400)
        .allMatch(i -> graph.source(i) / 50 == graph.target(i) / 50);
    assertThat(IntStream.range(0, graph.size()).map(i -> graph.source(i) / 50).distinct())
        .hasSize(10);
  }

  private static List<String> edges(Graph graph) {
    return IntStream.range(0, graph.size())
        .mapToObj(i -> graph.source(i) + ">" + graph.target(i))
        .toList();
  }
}
