package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which derived predicates depend on which: their components, and whether they are stratified. */
public final class DependencyGraph {
  private static final String NEGATION = "negation";

  private final Map<Predicate, List<Edge>> edges = new LinkedHashMap<>();
  private final Map<Predicate, Component> componentOf = new HashMap<>();
  private final List<Component> components = new ArrayList<>();

  /**
   * A dependency.
   *
   * @param barrier what needs the target complete, such as "negation"; null if nothing does
   */
  private record Edge(Predicate target, @Nullable String barrier, @Nullable Location location) {}

  /**
   * A recursion that has no least fixpoint.
   *
   * @param barrier what it passes through, in words for a message
   * @param predicates each depends on the next; the first, which is also the last, does so through
   *     the barrier
   */
  public record Cycle(String barrier, List<Predicate> predicates, @Nullable Location location) {}

  private DependencyGraph(Program program) {
    for (Rule rule : program.rules()) {
      addEdges(rule, rule.body(), null);
    }
    for (Transform transform : program.transforms()) {
      List<Edge> out = edgesOf(transform.output());
      for (Predicate input : transform.inputs()) {
        out.add(new Edge(input, transform.operator().toString(), null));
      }
    }
    findComponents(program);
  }

  public static DependencyGraph of(Program program) {
    return new DependencyGraph(program);
  }

  /** The definitions that some outputs depend on. */
  public static Program relevantPart(Program program, List<Predicate> outputs) {
    Set<Predicate> relevant = of(program).reachableFrom(outputs);
    List<Rule> rules = new ArrayList<>(program.rules());
    rules.removeIf(rule -> !relevant.contains(rule.head().predicate()));
    List<Transform> transforms = new ArrayList<>(program.transforms());
    transforms.removeIf(transform -> !relevant.contains(transform.output()));
    return new Program(rules, transforms);
  }

  /** The components of the derived predicates, each after those that it reads. */
  public List<Component> components() {
    return Collections.unmodifiableList(components);
  }

  /** The component of a predicate, or null if it is not derived. */
  public @Nullable Component componentOf(Predicate predicate) {
    return componentOf.get(predicate);
  }

  /** The roots and all that they depend on, derived or not. */
  public Set<Predicate> reachableFrom(Collection<Predicate> roots) {
    return search(roots).keySet();
  }

  /** The predicates that a negation, an aggregate or the like needs complete, at any distance. */
  public Set<Predicate> behindBarriers() {
    List<Predicate> targets = new ArrayList<>();
    for (List<Edge> out : edges.values()) {
      for (Edge edge : out) {
        if (edge.barrier() != null) {
          targets.add(edge.target());
        }
      }
    }
    return reachableFrom(targets);
  }

  public Optional<Cycle> unstratifiedCycle() {
    return cycleThroughBarrier(true);
  }

  private Optional<Cycle> cycleThroughBarrier(boolean negationCounts) {
    for (Component component : components) {
      for (Predicate source : component.predicates()) {
        for (Edge edge : edges.getOrDefault(source, List.of())) {
          if (edge.barrier() != null
              && (negationCounts || !edge.barrier().equals(NEGATION))
              && component.predicates().contains(edge.target())) {
            return Optional.of(
                new Cycle(edge.barrier(), cycle(source, edge.target()), edge.location()));
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Fails with {@link ErrorCode#INVALID_RECURSION}, naming the cycle, unless it is stratified. */
  public void checkStratified() {
    cycleThroughBarrier(true).ifPresent(DependencyGraph::refuse);
  }

  /** The same check for answer sets, which give a recursion through negation its meaning. */
  public void checkStratifiedApartFromNegation() {
    cycleThroughBarrier(false).ifPresent(DependencyGraph::refuse);
  }

  private static void refuse(Cycle cycle) {
    StringJoiner names = new StringJoiner(" -> ");
    cycle.predicates().forEach(predicate -> names.add(predicate.name()));
    throw new HerbrandException(
            ErrorCode.INVALID_RECURSION, "recursion through " + cycle.barrier() + ": " + names)
        .withHint(
            "compute the recursive part first, and apply " + cycle.barrier() + " to its result")
        .at(cycle.location());
  }

  /** A shortest cycle that begins with an edge within a component, with the source at both ends. */
  public List<Predicate> cycle(Predicate source, Predicate target) {
    Map<Predicate, Predicate> reachedFrom = search(List.of(target));
    List<Predicate> path = new ArrayList<>(List.of(source));
    Predicate at = source;
    while (!at.equals(target)) {
      at = Objects.requireNonNull(reachedFrom.get(at));
      path.add(at);
    }
    path.add(source);
    Collections.reverse(path);
    return path;
  }

  /** Breadth first: each predicate reached, and the one that it was reached from. */
  private Map<Predicate, Predicate> search(Collection<Predicate> roots) {
    Map<Predicate, Predicate> reachedFrom = new LinkedHashMap<>();
    for (Predicate root : roots) {
      reachedFrom.put(root, root);
    }
    Deque<Predicate> queue = new ArrayDeque<>(roots);
    while (!queue.isEmpty()) {
      Predicate source = queue.remove();
      for (Edge edge : edges.getOrDefault(source, List.of())) {
        if (reachedFrom.putIfAbsent(edge.target(), source) == null) {
          queue.add(edge.target());
        }
      }
    }
    return reachedFrom;
  }

  private List<Edge> edgesOf(Predicate source) {
    return edges.computeIfAbsent(source, key -> new ArrayList<>());
  }

  private void addEdges(Rule rule, List<Literal> body, @Nullable String barrier) {
    Polling.check();
    List<Edge> out = edgesOf(rule.head().predicate());
    for (Literal literal : body) {
      if (literal instanceof Literal.Atom atom) {
        out.add(new Edge(atom.predicate(), barrier, rule.location()));
      } else if (literal instanceof Literal.Nested nested) {
        addEdges(rule, nested.body(), barrier == null ? barrierOf(nested) : barrier);
      }
    }
  }

  private static @Nullable String barrierOf(Literal.Nested nested) {
    if (nested instanceof Literal.Exists exists) {
      return exists.negated() ? NEGATION : null;
    }
    return nested instanceof Literal.Aggregate ? "an aggregate" : "an outer join";
  }

  private void findComponents(Program program) {
    List<Predicate> nodes = new ArrayList<>(edges.keySet());
    int[] numbers = StronglyConnected.components(successors(nodes));
    Map<Integer, Set<Predicate>> members = new TreeMap<>();
    for (int node = 0; node < numbers.length; node++) {
      members.computeIfAbsent(numbers[node], key -> new LinkedHashSet<>()).add(nodes.get(node));
    }
    Map<Predicate, List<Rule>> rulesByHead = program.rulesByHead();

    Map<Predicate, List<Transform>> transformsOf = new HashMap<>();
    program.transforms().forEach(each -> transformsOf.put(each.output(), List.of(each)));
    for (Set<Predicate> predicates : members.values()) {
      List<Rule> rules = new ArrayList<>();
      List<Transform> transforms = new ArrayList<>();
      for (Predicate predicate : predicates) {
        rules.addAll(rulesByHead.getOrDefault(predicate, List.of()));
        transforms.addAll(transformsOf.getOrDefault(predicate, List.of()));
      }
      addComponent(predicates, rules, transforms);
    }
  }

  private int[][] successors(List<Predicate> nodes) {
    Map<Predicate, Integer> numberOf = new HashMap<>();
    for (Predicate node : nodes) {
      numberOf.put(node, numberOf.size());
    }
    int[][] successors = new int[nodes.size()][];
    for (int node = 0; node < successors.length; node++) {
      List<Edge> out = edgesOf(nodes.get(node));
      successors[node] = new int[out.size()];
      for (int i = 0; i < out.size(); i++) {
        // An edge to a predicate that is not derived becomes a loop, which changes no component.
        successors[node][i] = numberOf.getOrDefault(out.get(i).target(), node);
      }
    }
    return successors;
  }

  private void addComponent(
      Set<Predicate> predicates, List<Rule> rules, List<Transform> transforms) {
    Set<Predicate> reads = new LinkedHashSet<>();
    boolean recursive = false;
    int level = 0;
    for (Predicate predicate : predicates) {
      for (Edge edge : edgesOf(predicate)) {
        if (predicates.contains(edge.target())) {
          recursive = true;
        } else {
          reads.add(edge.target());
          Component lower = componentOf.get(edge.target());
          level = lower == null ? level : Math.max(level, lower.level() + 1);
        }
      }
    }
    Component component = new Component(predicates, rules, transforms, reads, recursive, level);
    components.add(component);
    for (Predicate predicate : predicates) {
      componentOf.put(predicate, component);
    }
  }
}
