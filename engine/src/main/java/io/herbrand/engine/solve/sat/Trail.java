package io.herbrand.engine.solve.sat;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;

/**
 * The SAT solver's partial assignment in the order of its making, with a reason for each literal.
 */
final class Trail {
  static final byte TRUE = 1;
  static final byte FALSE = -1;
  static final byte OPEN = 0;

  /** The reason of a decision or a fact. A reason that is not negative is a clause's address. */
  static final int NO_REASON = -1;

  /** The reason is a binary clause, and the cause its other literal. */
  static final int BINARY = -2;

  /** Propagator {@code p} is the reason {@code PROPAGATOR - p}, with a cause of its own choice. */
  static final int PROPAGATOR = -3;

  /** By literal. */
  byte[] values = {};

  // By variable.
  int[] levels = {};
  int[] reasons = {};
  int[] causes = {};

  int[] literals = {};
  int size;

  /** The position of each decision. An assumption that held already opens an empty level. */
  final IntList levelStarts;

  Trail(MemoryBudget budget) {
    levelStarts = new IntList(budget);
  }

  void grow(int variables) {
    values = Arrays.copyOf(values, 2 * variables);
    levels = Arrays.copyOf(levels, variables);
    reasons = Arrays.copyOf(reasons, variables);
    causes = Arrays.copyOf(causes, variables);
    literals = Arrays.copyOf(literals, variables);
  }

  int level() {
    return levelStarts.size;
  }

  int levelOf(int literal) {
    return levels[literal >> 1];
  }

  /** Whether it is true for good. */
  boolean isFact(int literal) {
    return values[literal] == TRUE && levelOf(literal) == 0;
  }

  int decision(int level) {
    return literals[levelStarts.get(level - 1)];
  }

  void openLevel() {
    levelStarts.add(size);
  }

  void assign(int literal, int reason, int cause) {
    int variable = literal >> 1;
    values[literal] = TRUE;
    values[literal ^ 1] = FALSE;
    levels[variable] = levelStarts.size;
    reasons[variable] = reason;
    causes[variable] = cause;
    literals[size++] = literal;
  }
}
