package io.herbrand.engine.solve;

import static io.herbrand.engine.solve.sat.Literals.not;

import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.groundprogram.SetElement;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.solve.sat.Gates;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.SatSolver;
import io.herbrand.engine.solve.sat.WeightedSum;
import io.herbrand.engine.solve.sat.WideFold;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gives the solver each ground aggregate as thresholds on a value that those on one set share. */
final class AggregateEncoder {
  private static final int FUNCTIONS = Standard.values().length;

  private final GroundProgram program;
  private final AtomLiterals atoms;
  private final SatSolver sat;
  private final Gates gates;

  /** By set and function. */
  private final Map<Long, Thresholds> values = new HashMap<>();

  private final IntList conjuncts;
  private final IntList disjuncts;

  /** The value of a function on a set, as literals that compare it with bounds. */
  private interface Thresholds {
    /** The literal that says it is at least a bound, provided that it is defined. */
    int atLeast(BigInteger bound);

    default int defined() {
      return Literals.TRUE;
    }
  }

  AggregateEncoder(GroundProgram program, AtomLiterals atoms, SatSolver sat, Gates gates) {
    this.program = program;
    this.atoms = atoms;
    this.sat = sat;
    this.gates = gates;
    conjuncts = new IntList(sat.budget());
    disjuncts = new IntList(sat.budget());
  }

  void encode() {
    for (Map.Entry<Integer, GroundAggregate> entry : program.aggregates().entrySet()) {
      sat.context().check();
      define(atoms.literal(entry.getKey()), entry.getValue());
    }
  }

  private void define(int literal, GroundAggregate aggregate) {
    long key = (long) aggregate.set() * FUNCTIONS + aggregate.function().ordinal();
    Thresholds value = values.get(key);
    if (value == null) {
      value = newValue(aggregate.function(), program.sets().get(aggregate.set()));
      values.put(key, value);
    }
    conjuncts.clear();
    conjuncts.add(value.defined());
    if (aggregate.lower() != Long.MIN_VALUE) {
      conjuncts.add(value.atLeast(BigInteger.valueOf(aggregate.lower())));
    }
    if (aggregate.upper() != Long.MAX_VALUE) {
      conjuncts.add(not(value.atLeast(BigInteger.valueOf(aggregate.upper() + 1))));
    }
    for (long excluded : aggregate.excluded()) {
      BigInteger point = BigInteger.valueOf(excluded);
      conjuncts.add(gates.or(not(value.atLeast(point)), value.atLeast(point.add(BigInteger.ONE))));
    }
    gates.define(literal, conjuncts);
  }

  private Thresholds newValue(Standard function, List<SetElement> elements) {
    int[] literals = new int[elements.size()];
    long[] weights = new long[elements.size()];
    for (int i = 0; i < literals.length; i++) {
      disjuncts.clear();
      for (List<Integer> condition : elements.get(i).conditions()) {
        atoms.translate(condition, conjuncts);
        disjuncts.add(gates.and(conjuncts));
      }
      literals[i] = gates.or(disjuncts);
      weights[i] = function == Standard.COUNT ? 1 : elements.get(i).weight();
    }
    return switch (function) {
      case COUNT, SUM -> sum(literals, weights);
      case TIMES -> new Product(literals, weights);
      case MIN, MAX -> new Extremum(literals, weights, function == Standard.MAX);
    };
  }

  private Thresholds sum(int[] literals, long[] weights) {
    return WeightedSum.fits(weights)
        ? new NarrowSum(new WeightedSum(sat, literals, weights))
        : new WideSum(literals, weights);
  }

  private record NarrowSum(WeightedSum sum) implements Thresholds {
    @Override
    public int atLeast(BigInteger bound) {
      return bound.bitLength() < Long.SIZE ? sum.atLeast(bound.longValue()) : Literals.FALSE;
    }
  }

  /** A negative weight always counts, and is given back if its literal is false. */
  private final class WideSum implements Thresholds {
    private final WideFold fold = WideFold.sum(sat);
    private BigInteger offset = BigInteger.ZERO;

    WideSum(int[] literals, long[] weights) {
      for (int i = 0; i < literals.length; i++) {
        BigInteger weight = BigInteger.valueOf(weights[i]);
        fold.addTerm(weights[i] < 0 ? not(literals[i]) : literals[i], weight.abs());
        offset = offset.add(weight.min(BigInteger.ZERO));
      }
    }

    @Override
    public int atLeast(BigInteger bound) {
      return fold.atLeast(bound.subtract(offset));
    }
  }

  /** A magnitude, a sign and a flag for zero. */
  private final class Product implements Thresholds {
    private final WideFold magnitude = WideFold.product(sat);
    private int zero = Literals.FALSE;
    private int negative = Literals.FALSE;

    Product(int[] literals, long[] weights) {
      for (int i = 0; i < literals.length; i++) {
        if (weights[i] == 0) {
          zero = gates.or(zero, literals[i]);
        } else if (weights[i] < 0) {
          negative = gates.xor(negative, literals[i]);
        }
        if (weights[i] > 1 || weights[i] < -1) {
          magnitude.addTerm(literals[i], BigInteger.valueOf(weights[i]).abs());
        }
      }
    }

    @Override
    public int atLeast(BigInteger bound) {
      if (bound.signum() > 0) {
        return gates.and(gates.and(not(zero), not(negative)), magnitude.atLeast(bound));
      }
      int below = magnitude.atLeast(BigInteger.ONE.subtract(bound));
      return not(gates.and(gates.and(not(zero), negative), below));
    }
  }

  /** A running disjunction over the elements, from the extreme weight inwards. */
  private final class Extremum implements Thresholds {
    private final boolean isMax;

    /** By weight: whether an element of that weight, or a more extreme one, is in the set. */
    private final TreeMap<Long, Integer> reached = new TreeMap<>();

    private int any = Literals.FALSE;

    Extremum(int[] literals, long[] weights, boolean isMax) {
      this.isMax = isMax;
      sat.budget().reserve(80L * literals.length);
      for (int i = 0; i < literals.length; i++) {
        int others = reached.getOrDefault(weights[i], Literals.FALSE);
        reached.put(weights[i], gates.or(others, literals[i]));
      }
      for (Map.Entry<Long, Integer> entry :
          (isMax ? reached.descendingMap() : reached).entrySet()) {
        any = gates.or(any, entry.getValue());
        entry.setValue(any);
      }
    }

    @Override
    public int atLeast(BigInteger bound) {
      if (bound.bitLength() >= Long.SIZE) {
        return Literals.FALSE;
      }
      Map.Entry<Long, Integer> entry =
          isMax ? reached.ceilingEntry(bound.longValue()) : reached.lowerEntry(bound.longValue());
      int some = entry == null ? Literals.FALSE : entry.getValue();
      return isMax ? some : not(some);
    }

    @Override
    public int defined() {
      return any;
    }
  }
}
