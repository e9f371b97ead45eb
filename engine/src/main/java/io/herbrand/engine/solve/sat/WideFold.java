package io.herbrand.engine.solve.sat;

import static io.herbrand.engine.solve.sat.Literals.not;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The exact sum or product of the positive weights of the true literals, for values that a long
 * cannot hold. Both only grow as literals become true, so bounds propagate as on a {@link
 * WeightedSum}. These are rare, and so it computes from scratch each time.
 */
public final class WideFold implements Propagator {
  private static final int ENTRY_BYTES = 128;

  /** Beyond every bound on a product, even once divided by a weight. */
  private static final int SATURATED_BITS = 192;

  private final SatSolver sat;
  private final int id;
  private final boolean multiplies;
  private final List<BigInteger> weights = new ArrayList<>();
  private final IntList literals;
  private BigInteger constant;
  private final List<BigInteger> bounds = new ArrayList<>();
  private final IntList boundLiterals;
  private final Map<BigInteger, Integer> known = new HashMap<>();

  /** The terms in trail order: twice the index, plus one if it is false. */
  private final IntList history;

  /** By cause: the length of the history, the sign of the terms that count, one more literal. */
  private final IntList reasons;

  private final IntList termCauses;
  private final IntList boundCauses;
  private final int conflictCause;

  private WideFold(SatSolver sat, boolean multiplies) {
    this.sat = sat;
    this.multiplies = multiplies;
    id = sat.addPropagator(this);
    constant = multiplies ? BigInteger.ONE : BigInteger.ZERO;
    literals = new IntList(sat.budget());
    boundLiterals = new IntList(sat.budget());
    history = new IntList(sat.budget());
    reasons = new IntList(sat.budget());
    termCauses = new IntList(sat.budget());
    boundCauses = new IntList(sat.budget());
    conflictCause = newCause();
  }

  public static WideFold sum(SatSolver sat) {
    return new WideFold(sat, false);
  }

  public static WideFold product(SatSolver sat) {
    return new WideFold(sat, true);
  }

  /** All terms and bounds come before the first search, and the terms before the bounds. */
  public void addTerm(int literal, BigInteger weight) {
    if (sat.isFact(literal)) {
      constant = with(constant, weight);
    } else if (!sat.isFact(not(literal))) {
      sat.budget().reserve(ENTRY_BYTES);
      sat.watch(literal, id, 2 * literals.size);
      sat.watch(not(literal), id, 2 * literals.size + 1);
      literals.add(literal);
      weights.add(weight);
      termCauses.add(newCause());
    }
  }

  public int atLeast(BigInteger bound) {
    if (constant.compareTo(bound) >= 0) {
      return Literals.TRUE;
    }
    if (literals.isEmpty()) {
      return Literals.FALSE;
    }
    Integer literal = known.get(bound);
    if (literal == null) {
      sat.budget().reserve(ENTRY_BYTES);
      literal = sat.newLiteral();
      known.put(bound, literal);
      bounds.add(bound);
      boundLiterals.add(literal);
      boundCauses.add(newCause());
      sat.watch(literal, id, -1);
      sat.watch(not(literal), id, -1);
    }
    return literal;
  }

  @Override
  public void assigned(int tag) {
    if (tag >= 0) {
      history.add(tag);
    }
  }

  @Override
  public void unassigned(int tag) {
    if (tag >= 0) {
      history.pop();
    }
  }

  @Override
  public boolean propagate() {
    sat.context().check();
    BigInteger lower = constant;
    BigInteger upper = constant;
    for (int i = 0; i < literals.size; i++) {
      if (sat.isTrue(literals.get(i))) {
        lower = with(lower, weights.get(i));
      }
      if (!sat.isFalse(literals.get(i))) {
        upper = with(upper, weights.get(i));
      }
    }
    for (int i = 0; i < bounds.size(); i++) {
      int literal = boundLiterals.get(i);
      boolean reached = lower.compareTo(bounds.get(i)) >= 0;
      if (reached || upper.compareTo(bounds.get(i)) < 0) {
        int sign = reached ? 0 : 1;
        if (!imply(literal ^ sign, boundCauses.get(i), sign, Literals.FALSE)) {
          return false;
        }
      } else if (!sat.isOpen(literal)) {
        forceTerms(i, lower, upper);
      }
    }
    return true;
  }

  @Override
  public void explain(int cause, IntList clause) {
    int sign = reasons.get(cause + 1);
    for (int i = 0; i < reasons.get(cause); i++) {
      if ((history.get(i) & 1) == sign) {
        clause.add(not(literals.get(history.get(i) >> 1) ^ sign));
      }
    }
    clause.add(reasons.get(cause + 2));
  }

  private void forceTerms(int bound, BigInteger lower, BigInteger upper) {
    int literal = boundLiterals.get(bound);
    for (int i = 0; i < literals.size; i++) {
      if (!sat.isOpen(literals.get(i))) {
        continue;
      }
      BigInteger weight = weights.get(i);
      if (sat.isTrue(literal)) {
        BigInteger without = multiplies ? upper.divide(weight) : upper.subtract(weight);
        if (without.compareTo(bounds.get(bound)) < 0) {
          imply(literals.get(i), termCauses.get(i), 1, not(literal));
        }
      } else if (with(lower, weight).compareTo(bounds.get(bound)) >= 0) {
        imply(not(literals.get(i)), termCauses.get(i), 0, literal);
      }
    }
  }

  private boolean imply(int literal, int ownCause, int sign, int extra) {
    if (sat.isTrue(literal)) {
      return true;
    }
    // A false literal's own cause may still be the reason for its being false.
    int cause = sat.isFalse(literal) ? conflictCause : ownCause;
    reasons.set(cause, history.size);
    reasons.set(cause + 1, sign);
    reasons.set(cause + 2, extra);
    return sat.imply(literal, id, cause);
  }

  private int newCause() {
    int cause = reasons.size;
    for (int i = 0; i < 3; i++) {
      reasons.add(0);
    }
    return cause;
  }

  private BigInteger with(BigInteger value, BigInteger weight) {
    if (!multiplies) {
      return value.add(weight);
    }
    return value.bitLength() > SATURATED_BITS ? value : value.multiply(weight);
  }
}
