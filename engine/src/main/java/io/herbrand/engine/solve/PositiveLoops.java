package io.herbrand.engine.solve;

import io.herbrand.engine.analysis.StronglyConnected;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;
import java.util.BitSet;

/** Finds the atoms on positive cycles, and collects their rules for a {@link LoopGraph}. */
final class PositiveLoops {
  private static final int[] NO_EDGES = {};
  private static final int NODE_BYTES = 56;

  private final MemoryBudget budget;

  /** By atom. */
  private final int[] components;

  private final BitSet cyclic = new BitSet();
  private final IntList conditions;

  // Pairs of a rule and an atom.
  private final IntList heads;
  private final IntList premises;

  PositiveLoops(GroundProgram program, RuleReader reader, MemoryBudget budget) {
    this.budget = budget;
    conditions = new IntList(budget);
    heads = new IntList(budget);
    premises = new IntList(budget);
    MemoryBudget temporary = budget.account();
    components = StronglyConnected.components(dependencies(program, reader, temporary));
    temporary.releaseAll();
    budget.reserve(4L * components.length);
    BitSet seen = new BitSet();
    for (int atom = 1; atom <= program.atomCount(); atom++) {
      if (seen.get(components[atom])) {
        cyclic.set(components[atom]);
      }
      seen.set(components[atom]);
    }
  }

  boolean isEmpty() {
    return conditions.isEmpty();
  }

  boolean isCyclic(int atom) {
    return cyclic.get(components[atom]);
  }

  boolean inOneComponent(int first, int second) {
    return components[first] == components[second];
  }

  /** Reorders atoms so that those of a component are next to each other. */
  void groupByComponent(IntList atoms) {
    if (atoms.size() <= 2 || cyclic.isEmpty()) {
      return;
    }
    long[] keys = new long[atoms.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) components[atoms.get(i)] << 32 | atoms.get(i);
    }
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      atoms.set(i, (int) keys[i]);
    }
  }

  /** Adds a rule for the range of its head that lies in one component. */
  void addRule(int condition, IntList head, int from, int to, IntList body) {
    int rule = conditions.size();
    conditions.add(condition);
    for (int i = from; i < to; i++) {
      heads.add(rule, head.get(i));
    }
    for (int i = 0; i < body.size(); i++) {
      if (body.get(i) > 0 && inOneComponent(body.get(i), head.get(from))) {
        premises.add(rule, body.get(i));
      }
    }
  }

  LoopGraph graph(AtomLiterals atoms) {
    int rules = conditions.size();
    budget.reserve(4L * rules);
    return new LoopGraph(
        components,
        conditions.toArray(),
        new IntMultimap(rules, heads, 0, budget),
        new IntMultimap(rules, premises, 0, budget),
        new IntMultimap(atoms.count() + 1, heads, 1, budget),
        new IntMultimap(atoms.count() + 1, premises, 1, budget));
  }

  /** Edges from head atoms to positive body atoms; for a disjunction, through a node of its own. */
  private static int[][] dependencies(
      GroundProgram program, RuleReader reader, MemoryBudget budget) {
    IntList edges = new IntList(budget);
    int nodes = program.atomCount() + 1;
    for (int rule = 0; rule < program.ruleCount(); rule++) {
      if (!reader.read(rule) || reader.body.isEmpty()) {
        continue;
      }
      int source = reader.head.get(0);
      if (reader.head.size() > 1) {
        source = nodes++;
        for (int i = 0; i < reader.head.size(); i++) {
          edges.add(reader.head.get(i), source);
        }
      }
      for (int i = 0; i < reader.body.size(); i++) {
        if (reader.body.get(i) > 0) {
          edges.add(source, reader.body.get(i));
        }
      }
    }
    budget.reserve((long) NODE_BYTES * nodes + 2L * edges.size());
    int[] degrees = new int[nodes];
    for (int i = 0; i < edges.size(); i += 2) {
      degrees[edges.get(i)]++;
    }
    int[][] successors = new int[nodes][];
    for (int node = 0; node < nodes; node++) {
      successors[node] = degrees[node] == 0 ? NO_EDGES : new int[degrees[node]];
    }
    for (int i = 0; i < edges.size(); i += 2) {
      successors[edges.get(i)][--degrees[edges.get(i)]] = edges.get(i + 1);
    }
    return successors;
  }
}
