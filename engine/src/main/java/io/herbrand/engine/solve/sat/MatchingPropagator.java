package io.herbrand.engine.solve.sat;

import java.util.Arrays;

/**
 * Keeps a matching of an {@link AllocationGraph} among the edges that are not false, and reports a
 * conflict if there is none: some demands then need more than their resources hold (Hall's
 * theorem). Resolution takes exponentially many steps to show that.
 *
 * <p>A matching stays valid when the search backtracks, so nothing is watched. The check adds no
 * constraint of its own, and may thus rest for longer and longer while it finds no conflict.
 */
final class MatchingPropagator implements Propagator {
  private static final int NONE = -1;

  /** After this many checks in vain, the search gets a propagation for each step of a check. */
  private static final int PATIENCE = 64;

  private final SatSolver sat;
  private final AllocationGraph graph;
  private final int id;

  // A demand has a slot for each edge that it needs.
  private final IntList slotDemands;
  private final IntList slotEdges;

  /** By edge: its slot, if it is matched. */
  private final int[] slots;

  /** By resource: its matched edges. */
  private final int[] loads;

  // The search for an augmenting path: what it has reached, and by which edges.
  private final IntList reachedDemands;
  private final IntList reachedResources;
  private final int[] demandEntries;
  private final int[] resourceEntries;

  private int vainChecks;

  /** The slots and edges that the check at hand has visited. */
  private long steps;

  /** The solver's work at which the next check is due. */
  private long due;

  MatchingPropagator(SatSolver sat, AllocationGraph graph) {
    this.sat = sat;
    this.graph = graph;
    id = sat.addLatePropagator(this);
    slotDemands = new IntList(sat.budget());
    slotEdges = new IntList(sat.budget());
    for (int demand = 0; demand < graph.needs.size; demand++) {
      for (int i = 0; i < graph.needs.get(demand); i++) {
        slotDemands.add(demand);
        slotEdges.add(NONE);
      }
    }
    slots = unset(graph.literals.size);
    loads = IntList.zeros(graph.capacities.size, sat.budget());
    reachedDemands = new IntList(sat.budget());
    reachedResources = new IntList(sat.budget());
    demandEntries = unset(graph.needs.size);
    resourceEntries = unset(graph.capacities.size);
  }

  @Override
  public boolean propagate() {
    if (sat.work() < due) {
      return true;
    }
    steps = slotEdges.size;
    releaseFalseEdges();
    for (int slot = 0; slot < slotEdges.size; slot++) {
      if (slotEdges.get(slot) == NONE && !augment(slot)) {
        vainChecks /= 2;
        return sat.imply(Literals.FALSE, id, 0);
      }
    }
    vainChecks++;
    due = sat.work() + steps * vainChecks / PATIENCE;
    return true;
  }

  /**
   * The demands that the failed search reached need one more edge to a resource that it did not.
   */
  @Override
  public void explain(int cause, IntList clause) {
    for (int i = 0; i < reachedDemands.size; i++) {
      int demand = reachedDemands.get(i);
      int end = graph.demandStarts.get(demand + 1);
      for (int edge = graph.demandStarts.get(demand); edge < end; edge++) {
        if (isFalse(edge) && resourceEntries[graph.resources.get(edge)] == NONE) {
          clause.add(graph.literals.get(edge));
        }
      }
    }
  }

  private void releaseFalseEdges() {
    for (int slot = 0; slot < slotEdges.size; slot++) {
      int edge = slotEdges.get(slot);
      if (edge != NONE && isFalse(edge)) {
        slotEdges.set(slot, NONE);
        slots[edge] = NONE;
        loads[graph.resources.get(edge)]--;
      }
    }
  }

  /** Fills a slot, by a breadth-first search for a resource with room. */
  private boolean augment(int slot) {
    sat.context().check();
    while (!reachedDemands.isEmpty()) {
      demandEntries[reachedDemands.pop()] = NONE;
    }
    while (!reachedResources.isEmpty()) {
      resourceEntries[reachedResources.pop()] = NONE;
    }
    reachedDemands.add(slotDemands.get(slot));
    for (int i = 0; i < reachedDemands.size; i++) {
      int demand = reachedDemands.get(i);
      int end = graph.demandStarts.get(demand + 1);
      for (int edge = graph.demandStarts.get(demand); edge < end; edge++) {
        steps++;
        int resource = graph.resources.get(edge);
        if (slots[edge] != NONE || isFalse(edge) || resourceEntries[resource] != NONE) {
          continue;
        }
        if (loads[resource] < graph.capacities.get(resource)) {
          loads[resource]++;
          flipPath(edge, slot);
          return true;
        }
        enter(resource, edge);
      }
    }
    return false;
  }

  /** Reaches a full resource, and the demands that hold it. */
  private void enter(int resource, int entry) {
    resourceEntries[resource] = entry;
    reachedResources.add(resource);
    int end = graph.resourceStarts.get(resource + 1);
    for (int i = graph.resourceStarts.get(resource); i < end; i++) {
      steps++;
      int edge = graph.members.get(i);
      int demand = graph.demands.get(edge);
      if (slots[edge] != NONE && demandEntries[demand] == NONE && demand != reachedDemands.get(0)) {
        demandEntries[demand] = edge;
        reachedDemands.add(demand);
      }
    }
  }

  private void flipPath(int last, int emptySlot) {
    int edge = last;
    while (graph.demands.get(edge) != slotDemands.get(emptySlot)) {
      int released = demandEntries[graph.demands.get(edge)];
      match(edge, slots[released]);
      slots[released] = NONE;
      edge = resourceEntries[graph.resources.get(released)];
    }
    match(edge, emptySlot);
  }

  private void match(int edge, int slot) {
    slots[edge] = slot;
    slotEdges.set(slot, edge);
  }

  private boolean isFalse(int edge) {
    return sat.isFalse(graph.literals.get(edge));
  }

  private int[] unset(int length) {
    int[] array = IntList.zeros(length, sat.budget());
    Arrays.fill(array, NONE);
    return array;
  }
}
