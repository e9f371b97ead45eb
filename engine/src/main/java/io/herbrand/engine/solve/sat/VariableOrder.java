package io.herbrand.engine.solve.sat;

import java.util.Arrays;

/**
 * VSIDS: a heap of variables by their part in recent conflicts, and the sign to try for each. The
 * heap holds every open variable, and may hold others.
 */
final class VariableOrder {
  // A short memory finds the hard part of a problem quickly, and a long one suits a long proof.
  private static final double FIRST_DECAY = 0.92;
  private static final double LAST_DECAY = 0.99;
  private static final double DECAY_STEP = 1e-5;

  private static final double RESCALE_ABOVE = 1e100;

  private final Trail trail;
  private double[] activities = {};
  private byte[] signs = {};

  /** Starts at index 1, so that position 0 means absent. */
  private int[] heap = {};

  private int[] positions = {};
  private int size;

  /** Decided before all others, in this order. Those before {@code nextLeading} are assigned. */
  private int[] leading = {};

  private int nextLeading;
  private double increment = 1;
  private double decay = FIRST_DECAY;

  VariableOrder(Trail trail) {
    this.trail = trail;
  }

  void grow(int variables) {
    activities = Arrays.copyOf(activities, variables);
    signs = Arrays.copyOf(signs, variables);
    heap = Arrays.copyOf(heap, variables + 1);
    positions = Arrays.copyOf(positions, variables);
  }

  /**
   * Until conflicts say otherwise, older variables go first and are tried as false. Atoms thus come
   * before the gates over them, and the first model tends to be a minimal one.
   */
  void add(int variable) {
    activities[variable] = 1.0 / (variable + 2);
    signs[variable] = 1;
    insert(variable);
  }

  void prefer(int literal) {
    signs[literal >> 1] = (byte) (literal & 1);
  }

  void decideFirst(int[] literals) {
    leading = literals;
    nextLeading = 0;
  }

  /** Some variables have been unassigned. */
  void reopen() {
    nextLeading = 0;
  }

  void insert(int variable) {
    if (positions[variable] == 0) {
      moveUp(variable, ++size);
    }
  }

  void bump(int variable) {
    activities[variable] += increment;
    if (positions[variable] != 0) {
      moveUp(variable, positions[variable]);
    }
  }

  void decay() {
    increment /= decay;
    decay = Math.min(LAST_DECAY, decay + DECAY_STEP);
    if (increment > RESCALE_ABOVE) {
      for (int variable = 0; variable < activities.length; variable++) {
        activities[variable] /= RESCALE_ABOVE;
      }
      increment /= RESCALE_ABOVE;
    }
  }

  /** The literal to decide next. Some variable must be open. */
  int best() {
    while (nextLeading < leading.length && trail.values[leading[nextLeading]] != Trail.OPEN) {
      nextLeading++;
    }
    if (nextLeading < leading.length) {
      return leading[nextLeading];
    }
    while (trail.values[Literals.positive(heap[1])] != Trail.OPEN) {
      removeTop();
    }
    return Literals.positive(heap[1]) | signs[heap[1]];
  }

  private void moveUp(int variable, int from) {
    double activity = activities[variable];
    int position = from;
    while (position > 1 && activities[heap[position >> 1]] < activity) {
      place(heap[position >> 1], position);
      position >>= 1;
    }
    place(variable, position);
  }

  private void removeTop() {
    int top = heap[1];
    int variable = heap[size--];
    double activity = activities[variable];
    int position = 1;
    for (int child = 2; child <= size; child = 2 * position) {
      if (child < size && activities[heap[child + 1]] > activities[heap[child]]) {
        child++;
      }
      if (activities[heap[child]] <= activity) {
        break;
      }
      place(heap[child], position);
      position = child;
    }
    place(variable, position);
    positions[top] = 0;
  }

  private void place(int variable, int position) {
    heap[position] = variable;
    positions[variable] = position;
  }
}
