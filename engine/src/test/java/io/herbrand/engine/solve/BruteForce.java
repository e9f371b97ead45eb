package io.herbrand.engine.solve;

import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.groundprogram.SetElement;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The definition of answer sets, tried on every interpretation. A set of atoms is a bit mask. */
final class BruteForce {
  private final GroundProgram program;
  private final long[] heads;
  private final long[] positives;
  private final long[] negatives;

  /** The atoms that stand for no aggregate. */
  private final long ordinary;

  BruteForce(GroundProgram program) {
    this.program = program;
    heads = new long[program.ruleCount()];
    positives = new long[heads.length];
    negatives = new long[heads.length];
    for (int rule = 0; rule < heads.length; rule++) {
      for (int i = 0; i < program.headSize(rule); i++) {
        heads[rule] |= 1L << program.headAtom(rule, i);
      }
      for (int i = 0; i < program.bodySize(rule); i++) {
        int literal = program.bodyLiteral(rule, i);
        (literal > 0 ? positives : negatives)[rule] |= 1L << Math.abs(literal);
      }
    }
    ordinary =
        IntStream.rangeClosed(1, program.atomCount())
            .filter(atom -> !program.aggregates().containsKey(atom))
            .mapToLong(atom -> 1L << atom)
            .sum();
  }

  List<Long> levels() {
    return program.weakConstraints().stream()
        .map(GroundProgram.Weak::level)
        .distinct()
        .sorted()
        .toList();
  }

  List<Model> answerSets() {
    List<Model> result = new ArrayList<>();
    long subset = ordinary;
    do {
      long atoms = withAggregates(subset);
      if (satisfiesReduct(atoms, atoms) && isMinimal(atoms)) {
        result.add(new Model(BitSet.valueOf(new long[] {atoms}), cost(atoms)));
      }
      subset = (subset - 1) & ordinary;
    } while (subset != ordinary);
    return result;
  }

  /** The true atoms of the well-founded model of a normal program, by the alternating fixpoint. */
  BitSet wellFounded() {
    long certain = 0;
    for (int round = 0; round <= program.atomCount(); round++) {
      certain = leastModel(leastModel(certain));
    }
    return BitSet.valueOf(new long[] {certain});
  }

  private long leastModel(long assumed) {
    long derived = 0;
    for (int round = 0; round <= program.atomCount(); round++) {
      for (int rule = 0; rule < heads.length; rule++) {
        if ((positives[rule] & ~derived) == 0 && (negatives[rule] & assumed) == 0) {
          derived |= heads[rule];
        }
      }
    }
    return derived;
  }

  private boolean isMinimal(long atoms) {
    long own = atoms & ordinary;
    for (long removed = own; removed != 0; removed = (removed - 1) & own) {
      if (satisfiesReduct(atoms & ~removed, atoms)) {
        return false;
      }
    }
    return true;
  }

  private boolean satisfiesReduct(long atoms, long model) {
    for (int rule = 0; rule < heads.length; rule++) {
      boolean applies = (positives[rule] & ~atoms) == 0 && (negatives[rule] & model) == 0;
      if (applies && (heads[rule] & atoms) == 0) {
        return false;
      }
    }
    return true;
  }

  private long withAggregates(long atoms) {
    return atoms
        | program.aggregates().entrySet().stream()
            .filter(entry -> holds(entry.getValue(), atoms))
            .mapToLong(entry -> 1L << entry.getKey())
            .sum();
  }

  private boolean holds(GroundAggregate aggregate, long atoms) {
    Stream<BigInteger> weights =
        program.sets().get(aggregate.set()).stream()
            .filter(element -> element.conditions().stream().anyMatch(c -> holds(c, atoms)))
            .map(SetElement::weight)
            .map(BigInteger::valueOf);
    Optional<BigInteger> value =
        switch (aggregate.function()) {
          case COUNT -> Optional.of(BigInteger.valueOf(weights.count()));
          case SUM -> Optional.of(weights.reduce(BigInteger.ZERO, BigInteger::add));
          case TIMES -> Optional.of(weights.reduce(BigInteger.ONE, BigInteger::multiply));
          case MIN -> weights.reduce(BigInteger::min);
          case MAX -> weights.reduce(BigInteger::max);
        };
    return value.isPresent() && admits(aggregate, value.get());
  }

  private static boolean admits(GroundAggregate aggregate, BigInteger value) {
    long lower = aggregate.lower();
    long upper = aggregate.upper();
    return (lower == Long.MIN_VALUE || value.compareTo(BigInteger.valueOf(lower)) >= 0)
        && (upper == Long.MAX_VALUE || value.compareTo(BigInteger.valueOf(upper)) <= 0)
        && aggregate.excluded().stream().map(BigInteger::valueOf).noneMatch(value::equals);
  }

  private static boolean holds(List<Integer> conjunction, long atoms) {
    return conjunction.stream()
        .allMatch(literal -> ((atoms >> Math.abs(literal) & 1) == 1) == (literal > 0));
  }

  private List<Long> cost(long atoms) {
    return levels().stream().map(level -> cost(atoms, level)).toList();
  }

  private long cost(long atoms, long level) {
    return program.weakConstraints().stream()
        .filter(weak -> weak.level() == level && holds(weak.body(), atoms))
        .mapToLong(GroundProgram.Weak::weight)
        .sum();
  }
}
