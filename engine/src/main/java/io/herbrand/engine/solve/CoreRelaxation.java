package io.herbrand.engine.solve;

import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import io.herbrand.engine.solve.sat.WeightedSum;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cost of one level, rewritten by unsatisfiable cores as in the OLL algorithm. A model costs at
 * least the lower bound plus the weights of its true penalties. Once all cores are relaxed, a model
 * with no true penalty costs exactly the lower bound.
 */
final class CoreRelaxation {
  private static final int PENALTY_BYTES = 48;

  private final SatSolver sat;
  private final MemoryBudget budget;
  private final List<Penalty> penalties = new ArrayList<>();

  /** Relaxing waits until no more cores are found, which keeps them disjoint and small. */
  private final List<Core> unrelaxed = new ArrayList<>();

  private long lower;

  private record Core(int[] members, long weight) {}

  /** A term of the sum, or else the claim that at least {@code bound} members of a core hold. */
  private static final class Penalty {
    final int literal;
    final @Nullable WeightedSum counter;
    final int bound;
    long weight;

    /** The one with the next bound on the same counter. */
    @Nullable Penalty next;

    Penalty(int literal, @Nullable WeightedSum counter, int bound) {
      this.literal = literal;
      this.counter = counter;
      this.bound = bound;
    }
  }

  CoreRelaxation(SatSolver sat, WeightedSum sum, MemoryBudget budget) {
    this.sat = sat;
    this.budget = budget;
    lower = sum.offset();
    for (WeightedSum.Addend term : sum.terms()) {
      add(term.literal(), null, 0).weight = term.weight();
    }
  }

  long lower() {
    return lower;
  }

  int size() {
    return penalties.size();
  }

  int literal(int penalty) {
    return penalties.get(penalty).literal;
  }

  long weight(int penalty) {
    return penalties.get(penalty).weight;
  }

  /** The least weight of the next stratum, which spans a factor of two. It is at least 1. */
  long stratumBelow(long stratum) {
    long heaviest = 0;
    for (Penalty penalty : penalties) {
      if (penalty.weight < stratum) {
        heaviest = Math.max(heaviest, penalty.weight);
      }
    }
    return heaviest / 2 + 1;
  }

  /** Takes note of penalties of which one must hold. */
  void addCore(IntList members) {
    long least = weight(members.get(0));
    for (int i = 1; i < members.size(); i++) {
      least = Math.min(least, weight(members.get(i)));
    }
    if (least == 0) {
      return;
    }
    for (int i = 0; i < members.size(); i++) {
      penalties.get(members.get(i)).weight -= least;
    }
    lower += least;
    budget.reserve(PENALTY_BYTES + 4L * members.size());
    unrelaxed.add(new Core(members.toArray(), least));
  }

  /** Adds the penalties for a second true member of each core. Returns false if there was none. */
  boolean relaxCores() {
    boolean any = !unrelaxed.isEmpty();
    for (Core core : unrelaxed) {
      int[] literals = new int[core.members().length];
      for (int i = 0; i < literals.length; i++) {
        Penalty member = penalties.get(core.members()[i]);
        literals[i] = member.literal;
        if (member.counter != null) {
          if (member.next == null) {
            member.next = addBound(member.counter, member.bound + 1);
          }
          member.next.weight += core.weight();
        }
      }
      if (literals.length == 1) {
        sat.addClause(literals[0]);
      } else {
        long[] ones = new long[literals.length];
        Arrays.fill(ones, 1);
        WeightedSum counter = new WeightedSum(sat, literals, ones);
        sat.addClause(counter.atLeast(1));
        addBound(counter, 2).weight = core.weight();
      }
    }
    unrelaxed.clear();
    return any;
  }

  /** Rules out for good each penalty that would take the cost above a bound. */
  void harden(long upper) {
    for (Penalty penalty : penalties) {
      if (penalty.weight > upper - lower) {
        sat.addClause(Literals.not(penalty.literal));
      }
    }
  }

  private Penalty addBound(WeightedSum counter, int bound) {
    return add(counter.atLeast(bound), counter, bound);
  }

  private Penalty add(int literal, @Nullable WeightedSum counter, int bound) {
    budget.reserve(PENALTY_BYTES);
    Penalty penalty = new Penalty(literal, counter, bound);
    penalties.add(penalty);
    return penalty;
  }
}
