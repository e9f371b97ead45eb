package io.herbrand.engine.solve.sat;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;
import java.util.List;

/**
 * A bipartite graph that the constraints imply, whose edges are literals. A <em>demand</em> needs
 * some of its edges true: it is a clause, or a count with a lower bound. A <em>resource</em> allows
 * only some: it is a count with an upper bound, or a clique of literals that binary clauses make
 * exclusive. Both are picked greedily, so that each edge has one demand and one resource.
 */
final class AllocationGraph {
  private static final int NONE = -1;

  // By edge. The edges of a demand are consecutive.
  final IntList literals;
  final IntList demands;
  final IntList resources;

  /** By demand, and one more at the end: its first edge. */
  final IntList demandStarts;

  /** By demand: how many of its edges must be true. */
  final IntList needs;

  /** The edges, by resource. */
  final IntList members;

  /** By resource, and one more at the end: where its members start. */
  final IntList resourceStarts;

  /** By resource: how many of its edges may be true. */
  final IntList capacities;

  private final Trail trail;
  private final ClauseDatabase clauses;
  private final int[] edgesByLiteral;

  /** By edge: how many members of the clique at hand exclude it. */
  private final int[] excluders;

  /** Reads only what holds for good, so it may run at any decision level. */
  AllocationGraph(
      Trail trail, ClauseDatabase clauses, List<WeightedSum> sums, MemoryBudget budget) {
    this.trail = trail;
    this.clauses = clauses;
    literals = new IntList(budget);
    demands = new IntList(budget);
    resources = new IntList(budget);
    demandStarts = new IntList(budget);
    needs = new IntList(budget);
    members = new IntList(budget);
    resourceStarts = new IntList(budget);
    capacities = new IntList(budget);
    edgesByLiteral = IntList.zeros(trail.values.length, budget);
    Arrays.fill(edgesByLiteral, NONE);
    demandStarts.add(0);
    resourceStarts.add(0);
    findDemands(sums, budget);
    excluders = IntList.zeros(literals.size, budget);
    for (WeightedSum sum : sums) {
      addCountedResource(sum);
    }
    for (int edge = 0; edge < literals.size; edge++) {
      if (resources.get(edge) == NONE) {
        addClique(edge);
      }
    }
  }

  /** Whether any demands compete for a resource. */
  boolean isContested() {
    return capacities.size < literals.size;
  }

  private void findDemands(List<WeightedSum> sums, MemoryBudget budget) {
    budget.reserve(edgesByLiteral.length);
    boolean[] limited = new boolean[edgesByLiteral.length];
    for (int literal = 0; literal < limited.length; literal++) {
      limited[literal] = clauses.implications.lists[literal ^ 1][0] > 1;
    }
    for (WeightedSum sum : sums) {
      if (sum.isCount() && sum.certainMaximum() < sum.literals.length) {
        for (int literal : sum.literals) {
          limited[literal] = true;
        }
      }
    }
    for (WeightedSum sum : sums) {
      if (sum.isCount() && sum.certainMinimum() > 0) {
        addDemand(sum.literals, 0, sum.literals.length, (int) sum.certainMinimum(), limited);
      }
    }
    int[] words = clauses.arena.items;
    for (int clause = 0; clause < clauses.arena.size; clause = clauses.next(clause)) {
      if (words[clause + ClauseDatabase.GLUE] == ClauseDatabase.GIVEN) {
        addDemand(words, clause + ClauseDatabase.LITERALS, clauses.next(clause), 1, limited);
      }
    }
  }

  /** Skips a demand that overlaps an earlier one, or that mostly has literals free of any limit. */
  private void addDemand(int[] candidates, int from, int to, int need, boolean[] limited) {
    int missing = need;
    int unlimited = 0;
    int open = 0;
    for (int i = from; i < to; i++) {
      int literal = candidates[i];
      if (trail.isFact(literal)) {
        missing--;
      } else if (!trail.isFact(literal ^ 1)) {
        if (edgesByLiteral[literal] != NONE) {
          return;
        }
        open++;
        unlimited += limited[literal] ? 0 : 1;
      }
    }
    if (missing <= 0 || 2 * unlimited >= open) {
      return;
    }
    for (int i = from; i < to; i++) {
      if (!trail.isFact(candidates[i]) && !trail.isFact(candidates[i] ^ 1)) {
        edgesByLiteral[candidates[i]] = literals.size;
        literals.add(candidates[i]);
        demands.add(needs.size);
        resources.add(NONE);
      }
    }
    needs.add(missing);
    demandStarts.add(literals.size);
  }

  /** Takes a count that allows fewer literals than it has free edges, if those span demands. */
  private void addCountedResource(WeightedSum sum) {
    if (!sum.isCount()) {
      return;
    }
    int start = members.size;
    long capacity = sum.certainMaximum();
    boolean shared = false;
    for (int literal : sum.literals) {
      int edge = edgesByLiteral[literal];
      if (trail.isFact(literal)) {
        capacity--;
      } else if (edge != NONE && resources.get(edge) == NONE) {
        members.add(edge);
        shared |= demands.get(edge) != demands.get(members.get(start));
      }
    }
    if (shared && members.size - start > capacity) {
      closeResource((int) capacity);
    } else {
      members.truncate(start);
    }
  }

  /** Grows a clique from an edge, among those of other demands. It may stay alone. */
  private void addClique(int first) {
    int size = 0;
    join(first, size++);
    int[] implied = impliedBy(first);
    for (int i = 1; i < implied[0]; i++) {
      int edge = edgesByLiteral[implied[i] ^ 1];
      if (edge != NONE
          && excluders[edge] == size
          && resources.get(edge) == NONE
          && demands.get(edge) != demands.get(first)) {
        join(edge, size++);
      }
    }
    for (int i = 1; i < implied[0]; i++) {
      int edge = edgesByLiteral[implied[i] ^ 1];
      if (edge != NONE) {
        excluders[edge] = 0;
      }
    }
    closeResource(1);
  }

  /** Adds an edge to a clique of some size. A clause may be there twice, but counts once. */
  private void join(int member, int size) {
    members.add(member);
    int[] implied = impliedBy(member);
    for (int i = 1; i < implied[0]; i++) {
      int edge = edgesByLiteral[implied[i] ^ 1];
      if (edge != NONE && excluders[edge] == size) {
        excluders[edge]++;
      }
    }
  }

  private int[] impliedBy(int edge) {
    return clauses.implications.lists[literals.get(edge) ^ 1];
  }

  private void closeResource(int capacity) {
    for (int i = resourceStarts.last(); i < members.size; i++) {
      resources.set(members.get(i), capacities.size);
    }
    capacities.add(capacity);
    resourceStarts.add(members.size);
  }
}
