package io.herbrand.engine.solve.sat;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Extends the trail to a fixpoint, cheapest first: binary clauses, longer clauses, the propagators
 * that a watch has woken, and last those that run at every fixpoint.
 */
final class UnitPropagation {
  private static final int POLL_MASK = 1023;

  /** After a conflict: the clause whose literals are all false. */
  final IntList conflict;

  /** The number of literals propagated so far, which serves as a deterministic clock. */
  long work;

  private final Trail trail;
  private final ClauseDatabase clauses;
  private final RunContext context;

  /** By true literal: pairs of a propagator and its tag. */
  private final LiteralLists listeners;

  private Propagator[] propagators = new Propagator[1];
  private int propagatorCount;
  private final List<Integer> late = new ArrayList<>();
  private final IntList woken;

  /** By propagator: 1 if it is in {@link #woken} or is late, else 0. */
  private final IntList awake;

  // How far each kind has read the trail.
  private int binaryHead;
  private int clauseHead;
  private int listenerHead;

  UnitPropagation(Trail trail, ClauseDatabase clauses, MemoryBudget budget, RunContext context) {
    this.trail = trail;
    this.clauses = clauses;
    this.context = context;
    conflict = new IntList(budget);
    listeners = new LiteralLists(budget);
    woken = new IntList(budget);
    awake = new IntList(budget);
  }

  void grow(int variables) {
    listeners.grow(variables);
  }

  int register(Propagator propagator, boolean isLate) {
    if (propagatorCount == propagators.length) {
      propagators = Arrays.copyOf(propagators, 2 * propagatorCount);
    }
    propagators[propagatorCount] = propagator;
    awake.add(isLate ? 1 : 0);
    if (isLate) {
      late.add(propagatorCount);
    }
    return propagatorCount++;
  }

  List<WeightedSum> sums() {
    List<WeightedSum> sums = new ArrayList<>();
    for (int i = 0; i < propagatorCount; i++) {
      if (propagators[i] instanceof WeightedSum sum) {
        sums.add(sum);
      }
    }
    return sums;
  }

  void watch(int literal, int propagator, int tag) {
    listeners.add(literal, propagator, tag);
  }

  /** Appends the false literals that a reason other than a clause of the arena stands for. */
  void explain(int reason, int cause, IntList clause) {
    if (reason == Trail.BINARY) {
      clause.add(cause);
    } else {
      propagators[Trail.PROPAGATOR - reason].explain(cause, clause);
    }
  }

  /** Returns false on a conflict. */
  boolean imply(int literal, int reason, int cause) {
    byte value = trail.values[literal];
    if (value == Trail.OPEN) {
      trail.assign(literal, reason, cause);
    } else if (value == Trail.FALSE) {
      conflict.clear();
      conflict.add(literal);
      explain(reason, cause, conflict);
      return false;
    }
    return true;
  }

  /** Returns false on a conflict. */
  boolean run() {
    do {
      if (!propagateClauses() || (propagatorCount > 0 && !runPropagators())) {
        return false;
      }
    } while (clauseHead < trail.size);
    return true;
  }

  /** To be called before the trail is cut to this size. */
  void rewind(int size) {
    while (listenerHead > size) {
      int[] list = listeners.lists[trail.literals[--listenerHead]];
      for (int i = list[0] - 2; i > 0; i -= 2) {
        propagators[list[i]].unassigned(list[i + 1]);
      }
    }
    binaryHead = Math.min(binaryHead, size);
    clauseHead = Math.min(clauseHead, size);
  }

  private boolean propagateClauses() {
    while (clauseHead < trail.size) {
      while (binaryHead < trail.size) {
        if ((++work & POLL_MASK) == 0) {
          context.check();
        }
        if (!propagateBinary(trail.literals[binaryHead++] ^ 1)) {
          return false;
        }
      }
      if (!propagateLong(trail.literals[clauseHead++] ^ 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean propagateBinary(int falsified) {
    int[] list = clauses.implications.lists[falsified];
    byte[] values = trail.values;
    int end = list[0];
    for (int i = 1; i < end; i++) {
      if (values[list[i]] != Trail.TRUE && !imply(list[i], Trail.BINARY, falsified)) {
        return false;
      }
    }
    return true;
  }

  private boolean propagateLong(int falsified) {
    int[] list = clauses.watches.lists[falsified];
    int[] words = clauses.arena.items;
    byte[] values = trail.values;
    int end = list[0];
    int kept = 1;
    int read = 1;
    while (read < end) {
      int clause = list[read];
      int blocker = list[read + 1];
      read += 2;
      if (values[blocker] != Trail.TRUE) {
        int first = clause + ClauseDatabase.LITERALS;
        blocker = words[first] ^ words[first + 1] ^ falsified;
        if (values[blocker] != Trail.TRUE) {
          words[first] = blocker;
          int found = findWatch(words, values, clause);
          if (found > 0) {
            int replacement = words[found];
            words[first + 1] = replacement;
            words[found] = falsified;
            clauses.watches.add(replacement, clause, blocker);
            continue;
          }
          words[first + 1] = falsified;
          if (values[blocker] == Trail.FALSE) {
            System.arraycopy(list, read - 2, list, kept, end - read + 2);
            list[0] = kept + end - read + 2;
            fail(clause);
            return false;
          }
          trail.assign(blocker, clause, 0);
        }
      }
      list[kept] = clause;
      list[kept + 1] = blocker;
      kept += 2;
    }
    list[0] = kept;
    return true;
  }

  /**
   * The address of an unwatched literal that is not false, or 0. The search goes round from where
   * the last one ended, or a long clause would cost the square of its size on one branch.
   */
  private static int findWatch(int[] words, byte[] values, int clause) {
    int first = clause + ClauseDatabase.LITERALS;
    int size = words[clause + ClauseDatabase.SIZE];
    int start = words[clause + ClauseDatabase.SEARCH_FROM];
    int i = start;
    do {
      if (values[words[first + i]] != Trail.FALSE) {
        words[clause + ClauseDatabase.SEARCH_FROM] = i;
        return first + i;
      }
      if (++i == size) {
        i = 2;
      }
    } while (i != start);
    return 0;
  }

  private void fail(int clause) {
    int[] words = clauses.arena.items;
    words[clause + ClauseDatabase.ACTIVITY]++;
    conflict.clear();
    for (int i = 0; i < words[clause + ClauseDatabase.SIZE]; i++) {
      conflict.add(words[clause + ClauseDatabase.LITERALS + i]);
    }
  }

  /** Stops at the first that assigns something, so that each finds the clauses propagated. */
  private boolean runPropagators() {
    while (listenerHead < trail.size) {
      report(listeners.lists[trail.literals[listenerHead++]]);
    }
    while (!woken.isEmpty() && clauseHead == trail.size) {
      int propagator = woken.pop();
      awake.set(propagator, 0);
      if (!propagators[propagator].propagate()) {
        return false;
      }
    }
    for (int i = 0; i < late.size() && clauseHead == trail.size; i++) {
      if (!propagators[late.get(i)].propagate()) {
        return false;
      }
    }
    return true;
  }

  private void report(int[] list) {
    for (int i = 1; i < list[0]; i += 2) {
      int propagator = list[i];
      propagators[propagator].assigned(list[i + 1]);
      if (awake.get(propagator) == 0) {
        awake.set(propagator, 1);
        woken.add(propagator);
      }
    }
  }
}
