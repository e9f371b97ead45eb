package io.herbrand.engine.solve.sat;

import static io.herbrand.engine.solve.sat.Literals.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The sum of the weights of the true literals, with a literal for each bound that is asked for.
 * Binary clauses chain the bounds, so the true ones are a prefix and the false ones a suffix, and
 * the propagator deals with only the tightest on each side.
 */
public final class WeightedSum implements Propagator {
  private static final int BASE_BYTES = 256;
  private static final int TERM_BYTES = 20;

  /** A literal with a positive weight. The heavier one sorts first. */
  public record Addend(int literal, long weight) implements Comparable<Addend> {
    @Override
    public int compareTo(Addend other) {
      return Long.compare(other.weight, weight);
    }
  }

  private final SatSolver sat;
  private final int id;
  private final long offset;
  private final List<Addend> terms = new ArrayList<>();
  final int[] literals;
  private final long[] weights;
  private final long total;

  /** The weight of the true terms. */
  private long lower;

  /** The weight of the terms that are not false. */
  private long upper;

  /** The true terms in trail order from the front, the false ones from the back. */
  private final int[] history;

  private int trueCount;
  private int falseCount;

  /** By term: the bound that forced it. */
  private final int[] forcedBy;

  private long[] bounds = new long[2];
  private int[] boundLiterals = new int[2];
  private int boundCount;

  /**
   * Sums terms of any sign, which may share variables.
   *
   * @param givenWeights such that {@link #fits} holds
   */
  public WeightedSum(SatSolver sat, int[] givenLiterals, long[] givenWeights) {
    this.sat = sat;
    sat.budget().reserve(BASE_BYTES + 3L * TERM_BYTES * givenLiterals.length);
    offset = normalise(givenLiterals, givenWeights);
    literals = new int[terms.size()];
    weights = new long[terms.size()];
    history = new int[terms.size()];
    forcedBy = new int[terms.size()];
    id = sat.addPropagator(this);
    for (int i = 0; i < literals.length; i++) {
      literals[i] = terms.get(i).literal();
      weights[i] = terms.get(i).weight();
      upper = Math.addExact(upper, weights[i]);
      sat.watch(literals[i], id, 2 * i);
      sat.watch(not(literals[i]), id, 2 * i + 1);
    }
    total = upper;
  }

  /** Whether the magnitudes of the weights add up to a long. */
  public static boolean fits(long[] weights) {
    long sum = 0;
    for (long weight : weights) {
      sum += Math.abs(weight);
      if (sum < 0 || weight == Long.MIN_VALUE) {
        return false;
      }
    }
    return true;
  }

  /** The value if none of {@link #terms} is true. */
  public long offset() {
    return offset;
  }

  /** One for each variable that counts, heaviest first. */
  public List<Addend> terms() {
    return terms;
  }

  /** The value in the model just found. */
  public long value() {
    return offset + lower;
  }

  /** Whether each term weighs one. */
  boolean isCount() {
    return total == literals.length;
  }

  /** The least weight of true terms that the bounds allow, whatever is assumed. */
  long certainMinimum() {
    int index = boundCount - 1;
    while (index >= 0 && !sat.isFact(boundLiterals[index])) {
      index--;
    }
    return index < 0 ? 0 : bounds[index];
  }

  /** The greatest weight of true terms that the bounds allow, whatever is assumed. */
  long certainMaximum() {
    int index = 0;
    while (index < boundCount && !sat.isFact(not(boundLiterals[index]))) {
      index++;
    }
    return index == boundCount ? total : bounds[index] - 1;
  }

  public int atMost(long value) {
    return value == Long.MAX_VALUE ? Literals.TRUE : not(atLeast(value + 1));
  }

  public int atLeast(long value) {
    if (value <= offset) {
      return Literals.TRUE;
    }
    if (value > offset + total) {
      return Literals.FALSE;
    }
    int index = countBoundsUpTo(value - offset);
    if (index > 0 && bounds[index - 1] == value - offset) {
      return boundLiterals[index - 1];
    }
    return addBound(index, value - offset);
  }

  @Override
  public void assigned(int tag) {
    if (tag < 0) {
      return;
    }
    int term = tag >> 1;
    if ((tag & 1) == 0) {
      lower += weights[term];
      history[trueCount++] = term;
    } else {
      upper -= weights[term];
      history[history.length - ++falseCount] = term;
    }
  }

  @Override
  public void unassigned(int tag) {
    if (tag < 0) {
      return;
    }
    if ((tag & 1) == 0) {
      lower -= weights[tag >> 1];
      trueCount--;
    } else {
      upper += weights[tag >> 1];
      falseCount--;
    }
  }

  /** A cause is twice a term, or the complement of twice a bound; plus one if it is made false. */
  @Override
  public boolean propagate() {
    int reached = countBoundsUpTo(lower) - 1;
    if (reached >= 0 && !sat.imply(boundLiterals[reached], id, ~(2 * reached))) {
      return false;
    }
    int missed = countBoundsUpTo(upper);
    if (missed < boundCount && !sat.imply(not(boundLiterals[missed]), id, ~(2 * missed + 1))) {
      return false;
    }
    int required = firstWithout(0, reached + 1, missed) - 1;
    if (required > reached) {
      force(required, upper - bounds[required], 0);
    }
    int forbidden = firstWithout(1, missed - 1, required) + 1;
    if (forbidden < missed) {
      force(forbidden, bounds[forbidden] - 1 - lower, 1);
    }
    return true;
  }

  /** The earliest terms that suffice were all assigned before the literal that is explained. */
  @Override
  public void explain(int cause, IntList clause) {
    boolean madeFalse = ((cause < 0 ? ~cause : cause) & 1) == 1;
    int bound = cause < 0 ? ~cause >> 1 : forcedBy[cause >> 1];
    long own = cause < 0 ? 0 : weights[cause >> 1];
    if (cause >= 0) {
      clause.add(madeFalse ? boundLiterals[bound] : not(boundLiterals[bound]));
    }
    if (madeFalse == (cause >= 0)) {
      long needed = bounds[bound] - own;
      for (int i = 0; needed > 0; i++) {
        clause.add(not(literals[history[i]]));
        needed -= weights[history[i]];
      }
    } else {
      long needed = total - bounds[bound] + 1 - own;
      for (int i = history.length - 1; needed > 0; i--) {
        clause.add(literals[history[i]]);
        needed -= weights[history[i]];
      }
    }
  }

  /** Gives a sign to each open term that is heavier than the slack. */
  private void force(int bound, long slack, int sign) {
    for (int i = 0; i < literals.length && weights[i] > slack; i++) {
      if (sat.isOpen(literals[i])) {
        forcedBy[i] = bound;
        sat.imply(literals[i] ^ sign, id, 2 * i + sign);
      }
    }
  }

  /**
   * Bisects the bounds from one index towards another, for the first whose literal does not have a
   * sign. Returns the second index if all before it do.
   */
  private int firstWithout(int sign, int from, int to) {
    int step = sign == 0 ? 1 : -1;
    int low = 0;
    int high = (to - from) * step;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sat.isTrue(boundLiterals[from + middle * step] ^ sign)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return from + low * step;
  }

  private int countBoundsUpTo(long value) {
    int index = Arrays.binarySearch(bounds, 0, boundCount, value);
    return index >= 0 ? index + 1 : ~index;
  }

  private int addBound(int index, long bound) {
    int literal = sat.newLiteral();
    // Watching goes back to level 0, where no reason refers to the index of a bound.
    sat.watch(literal, id, -1);
    sat.watch(not(literal), id, -1);
    if (boundCount == bounds.length) {
      sat.budget().reserve(12L * boundCount);
      bounds = Arrays.copyOf(bounds, 2 * boundCount);
      boundLiterals = Arrays.copyOf(boundLiterals, 2 * boundCount);
    }
    System.arraycopy(bounds, index, bounds, index + 1, boundCount - index);
    System.arraycopy(boundLiterals, index, boundLiterals, index + 1, boundCount - index);
    bounds[index] = bound;
    boundLiterals[index] = literal;
    boundCount++;
    if (index > 0) {
      sat.addClause(not(literal), boundLiterals[index - 1]);
    }
    if (index + 1 < boundCount) {
      sat.addClause(literal, not(boundLiterals[index + 1]));
    }
    if (bound <= lower || bound > upper) {
      sat.addClause(bound <= lower ? literal : not(literal));
    }
    return literal;
  }

  /** Fills {@link #terms} and returns the offset. */
  private long normalise(int[] givenLiterals, long[] givenWeights) {
    long[] byVariable = new long[givenLiterals.length];
    for (int i = 0; i < byVariable.length; i++) {
      byVariable[i] = (long) givenLiterals[i] << 32 | i;
    }
    Arrays.sort(byVariable);
    long constant = 0;
    int next = 0;
    while (next < byVariable.length) {
      int literal = givenLiterals[(int) byVariable[next]] & ~1;
      long[] bySign = new long[2];
      while (next < byVariable.length && byVariable[next] >> 33 == literal >> 1) {
        int given = (int) byVariable[next++];
        bySign[givenLiterals[given] & 1] += givenWeights[given];
      }
      if (sat.isFact(literal) || sat.isFact(not(literal))) {
        constant += bySign[sat.isFact(literal) ? 0 : 1];
        continue;
      }
      constant += Math.min(bySign[0], bySign[1]);
      long gain = bySign[0] - bySign[1];
      if (gain != 0) {
        terms.add(new Addend(gain > 0 ? literal : not(literal), Math.abs(gain)));
      }
    }
    terms.sort(null);
    return constant;
  }
}
