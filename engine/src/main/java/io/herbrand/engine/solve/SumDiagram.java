package io.herbrand.engine.solve;

import static io.herbrand.engine.solve.sat.Literals.not;

import io.herbrand.engine.solve.sat.Gates;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * A sum as plain gates: a decision diagram, which for a count is the sequential counter. Its size
 * is the number of terms times the number of partial sums, so it serves only to be compared with
 * the propagator.
 */
final class SumDiagram {
  private static final int NODE_BYTES = 80;

  private final SatSolver sat;
  private final Gates gates;
  private final int[] literals;

  /** All positive: a negative weight always counts, and is given back if its literal is false. */
  private final long[] weights;

  private long offset;

  /** By index: the weight of that term and all later ones. */
  private final long[] remaining;

  private final Map<Node, Integer> nodes = new HashMap<>();

  /** The claim that the terms from an index on add up to at least a bound. */
  private record Node(int index, long bound) {}

  /** The magnitudes of the weights must add up to a long. */
  SumDiagram(SatSolver sat, Gates gates, int[] givenLiterals, long[] givenWeights) {
    this.sat = sat;
    this.gates = gates;
    literals = new int[givenLiterals.length];
    weights = new long[literals.length];
    remaining = new long[literals.length + 1];
    for (int i = literals.length - 1; i >= 0; i--) {
      literals[i] = givenWeights[i] < 0 ? not(givenLiterals[i]) : givenLiterals[i];
      weights[i] = Math.abs(givenWeights[i]);
      offset += Math.min(0, givenWeights[i]);
      remaining[i] = remaining[i + 1] + weights[i];
    }
  }

  int atLeast(long value) {
    if (value <= offset || value > offset + remaining[0]) {
      return value <= offset ? Literals.TRUE : Literals.FALSE;
    }
    Node root = new Node(0, value - offset);
    Deque<Node> wanted = new ArrayDeque<>();
    wanted.push(root);
    while (!wanted.isEmpty()) {
      sat.context().check();
      Node node = wanted.element();
      Node without = new Node(node.index() + 1, node.bound());
      Node with = new Node(node.index() + 1, node.bound() - weights[node.index()]);
      if (known(without) == Literals.NONE) {
        wanted.push(without);
      } else if (known(with) == Literals.NONE) {
        wanted.push(with);
      } else {
        sat.budget().reserve(NODE_BYTES);
        int taken = gates.and(literals[node.index()], known(with));
        nodes.put(wanted.pop(), gates.or(known(without), taken));
      }
    }
    return known(root);
  }

  private int known(Node node) {
    if (node.bound() <= 0) {
      return Literals.TRUE;
    }
    if (node.bound() > remaining[node.index()]) {
      return Literals.FALSE;
    }
    return nodes.getOrDefault(node, Literals.NONE);
  }
}
