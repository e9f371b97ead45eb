package io.herbrand.engine.solve.sat;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;

/**
 * Learns a clause from a conflict by walking the implication graph, to the first unique implication
 * point or to the assumptions.
 */
final class ConflictAnalysis {
  private static final byte UNMARKED = 0;

  /** In the clause, or implied by the literals that are. */
  private static final byte COVERED = 1;

  private static final byte NOT_COVERED = 2;

  /** Bounds the recursion of minimisation. */
  private static final int MAX_DEPTH = 64;

  /** The asserting literal, then one of the highest other level, then the rest. */
  final IntList learnt;

  /** The number of decision levels in {@link #learnt}. */
  int glue;

  boolean bumps = true;

  private final Trail trail;
  private final ClauseDatabase clauses;
  private final UnitPropagation propagation;
  private final VariableOrder order;
  private byte[] marks = {};
  private final IntList marked;

  /** A stack of the reasons that are being read. */
  private final IntList antecedents;

  /** By level: how many literals of the clause it has. */
  private final IntList levelCounts;

  private final IntList levelsUsed;

  ConflictAnalysis(
      Trail trail,
      ClauseDatabase clauses,
      UnitPropagation propagation,
      VariableOrder order,
      MemoryBudget budget) {
    this.trail = trail;
    this.clauses = clauses;
    this.propagation = propagation;
    this.order = order;
    learnt = new IntList(budget);
    marked = new IntList(budget);
    antecedents = new IntList(budget);
    levelCounts = new IntList(budget);
    levelsUsed = new IntList(budget);
  }

  void grow(int variables) {
    marks = Arrays.copyOf(marks, variables);
  }

  /** Learns from a conflict that has a literal of the current level. Returns the level to go to. */
  int analyse(IntList conflict) {
    while (levelCounts.size <= trail.level()) {
      levelCounts.add(0);
    }
    learnt.clear();
    learnt.add(Literals.NONE);
    int open = resolve(conflict.items, 0, conflict.size);
    int position = previousMarked(trail.size);
    while (open > 1) {
      open += resolveWithReason(trail.literals[position] >> 1) - 1;
      position = previousMarked(position);
    }
    learnt.set(0, trail.literals[position] ^ 1);
    minimise();
    glue = levelsUsed.size + 1;
    while (!levelsUsed.isEmpty()) {
      levelCounts.set(levelsUsed.pop(), 0);
    }
    unmarkAll();
    return moveHighestToFront();
  }

  /** Appends the level, less one, of each decision from which a true literal follows. */
  void traceDecisions(int literal, IntList indexes) {
    mark(literal >> 1, COVERED);
    for (int i = 0; i < marked.size; i++) {
      int variable = marked.get(i);
      if (trail.levels[variable] == 0) {
        continue;
      }
      if (trail.reasons[variable] == Trail.NO_REASON) {
        indexes.add(trail.levels[variable] - 1);
        continue;
      }
      pushReason(variable);
      while (!antecedents.isEmpty()) {
        int antecedent = antecedents.pop() >> 1;
        if (marks[antecedent] == UNMARKED) {
          mark(antecedent, COVERED);
        }
      }
    }
    unmarkAll();
  }

  private int previousMarked(int after) {
    int position = after - 1;
    while (marks[trail.literals[position] >> 1] == UNMARKED) {
      position--;
    }
    return position;
  }

  private int resolveWithReason(int variable) {
    int reason = trail.reasons[variable];
    if (reason >= 0) {
      int[] words = clauses.arena.items;
      int first = reason + ClauseDatabase.LITERALS;
      words[reason + ClauseDatabase.ACTIVITY]++;
      return resolve(words, first + 1, first + words[reason + ClauseDatabase.SIZE]);
    }
    pushReason(variable);
    int opened = resolve(antecedents.items, 0, antecedents.size);
    antecedents.clear();
    return opened;
  }

  /** Takes false literals into the clause, and counts the new ones of the current level. */
  private int resolve(int[] literals, int from, int to) {
    int opened = 0;
    for (int i = from; i < to; i++) {
      int variable = literals[i] >> 1;
      int level = trail.levels[variable];
      if (marks[variable] != UNMARKED || level == 0) {
        continue;
      }
      mark(variable, COVERED);
      if (bumps) {
        order.bump(variable);
      }
      if (level == trail.level()) {
        opened++;
      } else {
        learnt.add(literals[i]);
        if (levelCounts.items[level]++ == 0) {
          levelsUsed.add(level);
        }
      }
    }
    return opened;
  }

  private void minimise() {
    int kept = 1;
    for (int i = 1; i < learnt.size; i++) {
      int literal = learnt.get(i);
      if (levelCounts.get(trail.levelOf(literal)) == 1 || !isImplied(literal >> 1, 0)) {
        learnt.set(kept++, literal);
      }
    }
    learnt.truncate(kept);
  }

  /** Whether the clause's literals cover all of a variable's reason. */
  private boolean isImplied(int variable, int depth) {
    int reason = trail.reasons[variable];
    if (reason == Trail.NO_REASON || depth == MAX_DEPTH) {
      return false;
    }
    int base = antecedents.size;
    IntList source = antecedents;
    int from = base;
    int to;
    if (reason >= 0) {
      source = clauses.arena;
      from = reason + ClauseDatabase.LITERALS + 1;
      to = from + source.get(reason + ClauseDatabase.SIZE) - 1;
    } else {
      propagation.explain(reason, trail.causes[variable], antecedents);
      to = antecedents.size;
    }
    for (; from < to; from++) {
      int antecedent = source.get(from) >> 1;
      int level = trail.levels[antecedent];
      if (marks[antecedent] == COVERED || level == 0) {
        continue;
      }
      if (marks[antecedent] == NOT_COVERED || levelCounts.get(level) == 0) {
        break;
      }
      boolean implied = isImplied(antecedent, depth + 1);
      mark(antecedent, implied ? COVERED : NOT_COVERED);
      if (!implied) {
        break;
      }
    }
    antecedents.truncate(base);
    return from == to;
  }

  private void pushReason(int variable) {
    int reason = trail.reasons[variable];
    if (reason < 0) {
      propagation.explain(reason, trail.causes[variable], antecedents);
      return;
    }
    for (int i = 1; i < clauses.arena.get(reason + ClauseDatabase.SIZE); i++) {
      antecedents.add(clauses.arena.get(reason + ClauseDatabase.LITERALS + i));
    }
  }

  private int moveHighestToFront() {
    int highest = 0;
    for (int i = 1; i < learnt.size; i++) {
      int literal = learnt.get(i);
      if (trail.levelOf(literal) > highest) {
        highest = trail.levelOf(literal);
        learnt.set(i, learnt.get(1));
        learnt.set(1, literal);
      }
    }
    return highest;
  }

  private void mark(int variable, byte mark) {
    marks[variable] = mark;
    marked.add(variable);
  }

  private void unmarkAll() {
    while (!marked.isEmpty()) {
      marks[marked.pop()] = UNMARKED;
    }
  }
}
