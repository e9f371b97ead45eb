package io.herbrand.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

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

  int size() {
    return edges.length;
  }

  int source(int edge) {
    return (int) (edges[edge] >>> Integer.SIZE);
  }

  int target(int edge) {
    return (int) edges[edge];
  }

  void writeCsv(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("src,dst\n");
      for (int edge = 0; edge < size(); edge++) {
        out.write(source(edge) + "," + target(edge) + "\n");
      }
    }
  }

  private static Graph drawn(Random random, int draws, IntSupplier node) {
    long[] edges =
        LongStream.generate(() -> edge(node.getAsInt(), node.getAsInt()))
            .limit(draws)
            .sorted()
            .distinct()
            .toArray();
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
