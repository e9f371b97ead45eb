package io.herbrand.engine.proof;

import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The derived rows and the rule instances between them, from which a proof is picked. Knuth's
 * generalisation of Dijkstra's algorithm finds for each row the instance that gives it a proof of
 * least depth.
 */
final class ProofGraph {
  private final Dictionary dictionary;
  private final Map<Row, Node> nodes = new HashMap<>();
  private final PriorityQueue<Instance> ready;

  private record Row(Predicate predicate, List<Long> words) {}

  /** A derived row. */
  static final class Node {
    private final List<Instance> uses = new ArrayList<>();

    /** The last step of its proof, or null if it has none. */
    @Nullable Instance best;
  }

  /** A rule with values for which its whole body holds. */
  static final class Instance {
    final Inference inference;
    final PartialSolution values;
    private final int rank;
    private final Node head;
    private final int weight;
    private int depth;
    private int unproved;

    private Instance(Inference inference, int rank, PartialSolution values, Node head) {
      this.inference = inference;
      this.rank = rank;
      this.values = values;
      this.head = head;
      weight = inference.weight();
      depth = weight;
    }
  }

  ProofGraph(Dictionary dictionary) {
    this.dictionary = dictionary;
    ready =
        new PriorityQueue<>(
            Comparator.<Instance>comparingInt(instance -> instance.depth)
                .thenComparingInt(instance -> instance.rank)
                .thenComparing((left, right) -> left.values.compareTo(right.values, dictionary)));
  }

  /**
   * Adds an instance.
   *
   * @param rank the number of its rule, which breaks ties
   * @param premises those of its premises that need a proof
   */
  void add(Inference inference, int rank, List<Atom> premises, PartialSolution values) {
    Instance instance = new Instance(inference, rank, values, node(inference.head(), values));
    instance.unproved = premises.size();
    premises.forEach(premise -> node(premise, values).uses.add(instance));
    if (premises.isEmpty()) {
      ready.add(instance);
    }
  }

  Node node(Atom atom, PartialSolution values) {
    List<Long> words = new ArrayList<>(atom.arguments().size());
    for (Term argument : atom.arguments()) {
      words.add(values.valueOf(argument, dictionary));
    }
    return nodes.computeIfAbsent(new Row(atom.predicate(), words), row -> new Node());
  }

  /** Proves rows in the order of their depth, so the last premise of an instance is its deepest. */
  void prove(Node goal, RunContext context) {
    while (goal.best == null && !ready.isEmpty()) {
      context.check();
      Instance next = ready.remove();
      if (next.head.best == null) {
        next.head.best = next;
        for (Instance use : next.head.uses) {
          if (--use.unproved == 0 && use.head.best == null) {
            use.depth = next.depth + use.weight;
            ready.add(use);
          }
        }
      }
    }
  }
}
