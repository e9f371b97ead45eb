package io.herbrand.benchmarks.workload;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A generated set of directed edges. The same seed gives the same graph on every JVM. */
final class Graph {
  /** Each is a source above a target. */
  private final long[] edges;

  private Graph(long[] edges) {
    this.edges = edges;
  }

  /** Both ends of each edge are drawn uniformly. Repeated draws count once. */
  static Graph uniform(Random random, int nodes, int draws) {
    return drawn(random, draws, () -> random.nextInt(nodes));
  }

  /** A few hubs have most edges: half of all ends fall on the first sixteenth of the nodes. */
  static Graph skewed(Random random, int nodes, int draws) {
    return drawn(random, draws, () -> (int) (nodes * StrictMath.pow(random.nextDouble(), 4)));
  }

  /** No edge leaves its module, which is a range of nodes, as most references in a program. */
  static Graph modular(Random random, int modules, int moduleSize, int draws) {
    long[] edges = new long[draws];
    for (int i = 0; i < draws; i++) {
      int first = random.nextInt(modules) * moduleSize;
      edges[i] = edge(first + random.nextInt(moduleSize), first + random.nextInt(moduleSize));
    }
    return shuffled(random, LongStream.of(edges));
  }

  /** A cycle through all nodes in a random order, hidden among uniform edges. */
  static Graph withTour(Random random, int nodes, int draws) {
    List<Integer> tour = RandomChoices.permutation(random, nodes);
    LongStream cycle =
        IntStream.range(0, nodes).mapToLong(i -> edge(tour.get(i), tour.get((i + 1) % nodes)));
    return shuffled(
        random, LongStream.concat(cycle, LongStream.of(uniform(random, nodes, draws).edges)));
  }

  /** A square in which each node leads to the one on its right and the one below. */
  static Graph grid(int side) {
    LongStream.Builder edges = LongStream.builder();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        int node = row * side + column;
        if (column + 1 < side) {
          edges.add(edge(node, node + 1));
        }
        if (row + 1 < side) {
          edges.add(edge(node, node + side));
        }
      }
    }
    return new Graph(edges.build().toArray());
  }

  /** A path from node 0. */
  static Graph chain(int length) {
    return new Graph(IntStream.range(0, length).mapToLong(node -> edge(node, node + 1)).toArray());
  }

  /** A tree under node 0, in which the parent of node n lies between n/8 and n/4. */
  static Graph hierarchy(Random random, int nodes) {
    long[] edges = new long[nodes - 1];
    for (int node = 1; node < nodes; node++) {
      edges[node - 1] = edge(node / 8 + random.nextInt(node / 4 - node / 8 + 1), node);
    }
    return new Graph(edges);
  }

  Graph withoutLoops() {
    return new Graph(
        IntStream.range(0, size())
            .filter(i -> source(i) != target(i))
            .mapToLong(i -> edges[i])
            .toArray());
  }

  int size() {
    return edges.length;
  }

  int source(int edge) {
    return (int) (edges[edge] >>> Integer.SIZE);
  }

  int target(int edge) {
    return (int) edges[edge];
  }

  GeneratedTable table(String name) {
    return table(name, "INTEGER", Integer::toString);
  }

  /** The edges as rows {@code (src, dst)}, with a label of the given SQL type for each node. */
  GeneratedTable table(String name, String type, IntFunction<String> label) {
    Stream<String> rows =
        IntStream.range(0, size())
            .mapToObj(edge -> label.apply(source(edge)) + "," + label.apply(target(edge)));
    return new GeneratedTable(name, List.of("src " + type, "dst " + type), rows);
  }

  private static Graph drawn(Random random, int draws, IntSupplier node) {
    return shuffled(
        random, LongStream.generate(() -> edge(node.getAsInt(), node.getAsInt())).limit(draws));
  }

  private static Graph shuffled(Random random, LongStream drawn) {
    long[] edges = drawn.sorted().distinct().toArray();
    // Sorted input would flatter every system's cache.
    for (int i = edges.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      long moved = edges[i];
      edges[i] = edges[other];
      edges[other] = moved;
    }
    return new Graph(edges);
  }

  private static long edge(int source, int target) {
    return (long) source << Integer.SIZE | target;
  }
}
