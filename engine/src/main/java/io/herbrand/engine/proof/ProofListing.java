package io.herbrand.engine.proof;

import io.herbrand.engine.proof.Inference.Part;
import io.herbrand.engine.proof.Inference.Role;
import io.herbrand.engine.proof.ProofGraph.Instance;
import io.herbrand.engine.proof.ProofGraph.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists a proof depth first. A derived row is proved once, and referred to from then on. */
final class ProofListing {
  private final ProofGraph graph;
  private final InferenceTable inferences;
  private final ProofWording wording;
  private final String givenRow;
  private final List<ProofStep> steps = new ArrayList<>();
  private final Map<Node, Integer> provedAt = new HashMap<>();
  private final Map<Node, Integer> passedOnTo = new HashMap<>();
  private final Deque<Pending> stack = new ArrayDeque<>();

  private record Pending(Part part, PartialSolution values, int parent) {}

  ProofListing(ProofGraph graph, InferenceTable inferences, ProofWording wording, String givenRow) {
    this.graph = graph;
    this.inferences = inferences;
    this.wording = wording;
    this.givenRow = givenRow;
  }

  List<ProofStep> of(Part goal) {
    stack.push(new Pending(goal, PartialSolution.EMPTY, 0));
    while (!stack.isEmpty()) {
      visit(stack.pop());
    }
    return steps;
  }

  private void visit(Pending pending) {
    Part part = pending.part();
    PartialSolution values = pending.values();
    int parent = pending.parent();
    if (part.role() == Role.CONDITION) {
      add(parent, wording.condition(part, values), "holds" + wording.aggregateValue(part, values));
    } else if (inferences.isDerived(part.premise().predicate())) {
      visit(graph.node(part.premise(), values), parent);
    } else {
      add(parent, wording.atom(part.premise(), values), givenRow);
    }
  }

  private void visit(Node node, int parent) {
    Instance instance = Objects.requireNonNull(node.best);
    Inference inference = instance.inference;
    if (!inference.isStep()) {
      if (!Objects.equals(passedOnTo.put(node, parent), parent)) {
        pushParts(instance, parent);
      }
      return;
    }
    String fact = wording.atom(inference.head(), instance.values);
    Integer earlier = provedAt.get(node);
    if (earlier != null && inference.weight() > 0) {
      add(parent, fact, ProofStep.referenceTo(earlier));
    } else {
      add(parent, fact, inference.text(instance.values));
      provedAt.put(node, steps.size());
      pushParts(instance, steps.size());
    }
  }

  private void pushParts(Instance instance, int parent) {
    List<Part> parts = instance.inference.parts();
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (parts.get(i).isShown()) {
        stack.push(new Pending(parts.get(i), instance.values, parent));
      }
    }
  }

  private void add(int parent, String fact, String rule) {
    int depth = parent == 0 ? 0 : steps.get(parent - 1).depth() + 1;
    steps.add(new ProofStep(steps.size() + 1, parent, depth, fact, rule));
  }
}
