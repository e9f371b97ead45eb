package io.herbrand.engine.solve.sat;

import io.herbrand.storage.limit.MemoryBudget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The given and the learnt clauses of the SAT solver. A binary clause exists only as two
 * implications. A longer one lies in the arena, as a header and its literals, and is watched by the
 * first two of those. If it is a reason, it implied the first.
 */
final class ClauseDatabase {
  // Offsets from a clause's address.
  static final int GLUE = 0;
  static final int ACTIVITY = 1;
  static final int SIZE = 2;
  static final int SEARCH_FROM = 3;
  static final int LITERALS = 4;

  /** The glue of a clause that was given. A learnt one has its number of decision levels. */
  static final int GIVEN = 0;

  private static final int PRECIOUS_GLUE = 2;
  private static final int FIRST_LIMIT = 2000;
  private static final int LIMIT_STEP = 100;
  private static final int LAST_LIMIT = 200_000;
  private static final int SPARE_WORDS = 1 << 20;

  final IntList arena;

  /** By false literal: the literals that must then be true. */
  final LiteralLists implications;

  /** By false literal: pairs of a clause and a blocker, which if true satisfies the clause. */
  final LiteralLists watches;

  private final Trail trail;

  /** The clauses below this address came before the first search, and never move. */
  private int settled = -1;

  private int learntCount;
  private int learntLimit = FIRST_LIMIT;
  private int lockedCount;
  private long wordLimit;

  ClauseDatabase(Trail trail, MemoryBudget budget) {
    this.trail = trail;
    arena = new IntList(budget);
    implications = new LiteralLists(budget);
    watches = new LiteralLists(budget);
  }

  void grow(int variables) {
    implications.grow(variables);
    watches.grow(variables);
  }

  void addBinary(int first, int second) {
    implications.add(first, second);
    implications.add(second, first);
  }

  /** Adds a clause of three or more literals, and returns its address. */
  int add(IntList literals, int glue) {
    int clause = arena.size;
    arena.add(glue);
    arena.add(0);
    arena.add(literals.size);
    arena.add(2);
    for (int i = 0; i < literals.size; i++) {
      arena.add(literals.items[i]);
    }
    watch(clause);
    if (glue != GIVEN) {
      learntCount++;
    }
    return clause;
  }

  /** Marks the end of loading, if it has not been marked. */
  void settle() {
    if (settled < 0) {
      settled = arena.size;
      wordLimit = (long) settled + SPARE_WORDS;
    }
  }

  boolean isCrowded() {
    return learntCount - lockedCount > learntLimit || arena.size > wordLimit;
  }

  /** Drops the satisfied clauses, and the less useful half of the learnt ones if they are many. */
  void reduce() {
    long cutoff = 0;
    if (learntCount - lockedCount > learntLimit) {
      cutoff = medianWorth();
      learntLimit = Math.min(LAST_LIMIT, learntLimit + LIMIT_STEP);
    }
    unwatchUnsettled();
    int[] words = arena.items;
    int kept = settled;
    learntCount = 0;
    lockedCount = 0;
    int length;
    for (int clause = settled; clause < arena.size; clause += length) {
      length = LITERALS + words[clause + SIZE];
      int learnt = words[clause + GLUE] == GIVEN ? 0 : 1;
      if (isReason(clause)) {
        trail.reasons[words[clause + LITERALS] >> 1] = kept;
        lockedCount += learnt;
      } else if ((learnt == 1 && worth(clause) < cutoff) || isSatisfied(clause)) {
        continue;
      }
      System.arraycopy(words, clause, words, kept, length);
      words[kept + ACTIVITY] >>= 1;
      watch(kept);
      learntCount += learnt;
      kept += length;
    }
    arena.truncate(kept);
    wordLimit = 2L * kept - settled + SPARE_WORDS;
  }

  private void watch(int clause) {
    int first = arena.items[clause + LITERALS];
    int second = arena.items[clause + LITERALS + 1];
    watches.add(first, clause, second);
    watches.add(second, clause, first);
  }

  int next(int clause) {
    return clause + LITERALS + arena.items[clause + SIZE];
  }

  /** Grows with recent use and falls with glue. The address breaks ties in favour of the young. */
  private long worth(int clause) {
    int glue = arena.items[clause + GLUE];
    float score =
        glue <= PRECIOUS_GLUE ? Float.MAX_VALUE : (arena.items[clause + ACTIVITY] + 1f) / glue;
    return (long) Float.floatToRawIntBits(score) << 32 | clause;
  }

  private long medianWorth() {
    long[] worths = new long[learntCount];
    int count = 0;
    for (int clause = settled; clause < arena.size; clause = next(clause)) {
      if (arena.items[clause + GLUE] != GIVEN) {
        worths[count++] = worth(clause);
      }
    }
    Arrays.sort(worths);
    return worths[count / 2];
  }

  private void unwatchUnsettled() {
    BitSet watched = new BitSet();
    for (int clause = settled; clause < arena.size; clause = next(clause)) {
      watched.set(arena.items[clause + LITERALS]);
      watched.set(arena.items[clause + LITERALS + 1]);
    }
    for (int literal = watched.nextSetBit(0);
        literal >= 0;
        literal = watched.nextSetBit(literal + 1)) {
      keepSettled(watches.lists[literal]);
    }
  }

  private void keepSettled(int[] list) {
    int kept = 1;
    for (int i = 1; i < list[0]; i += 2) {
      if (list[i] < settled) {
        list[kept++] = list[i];
        list[kept++] = list[i + 1];
      }
    }
    list[0] = kept;
  }

  private boolean isReason(int clause) {
    int first = arena.items[clause + LITERALS];
    return trail.values[first] == Trail.TRUE
        && trail.levelOf(first) > 0
        && trail.reasons[first >> 1] == clause;
  }

  private boolean isSatisfied(int clause) {
    int end = next(clause);
    for (int i = clause + LITERALS; i < end; i++) {
      if (trail.isFact(arena.items[i])) {
        return true;
      }
    }
    return false;
  }
}
