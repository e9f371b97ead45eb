package io.herbrand.engine.ground;

import io.herbrand.engine.groundprogram.GroundAggregate;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.groundprogram.SetElement;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Adds aggregates to a ground program: one copy of equal sets, and none that is already decided.
 */
final class AggregateInterner {
  private static final BigDecimal LOWEST = BigDecimal.valueOf(Long.MIN_VALUE);
  private static final BigDecimal HIGHEST = BigDecimal.valueOf(Long.MAX_VALUE);
  private static final List<List<Integer>> ALWAYS = List.of(List.of());

  private final GroundProgram program;
  private final Dictionary dictionary;
  private final Map<List<SetElement>, Integer> sets = new HashMap<>();
  private final Map<GroundAggregate, Integer> atoms = new HashMap<>();

  /** A function on a set, with bounds on the values that it can take. */
  static final class Prepared {
    private final Standard function;
    private final SetWeights weights;
    private final List<SetElement> set;
    private BigDecimal least;
    private BigDecimal greatest;

    /** False for MIN and MAX while no element is certain. */
    private boolean hasValue;

    private int number = -1;

    private Prepared(Standard function, SetWeights weights, List<SetElement> set) {
      this.function = function;
      this.weights = weights;
      this.set = set;
      this.hasValue = !function.isExtremum();
      BigDecimal neutral = function == Standard.TIMES ? BigDecimal.ONE : BigDecimal.ZERO;
      this.least = hasValue ? neutral : HIGHEST;
      this.greatest = hasValue ? neutral : LOWEST;
      for (SetElement element : set) {
        include(BigDecimal.valueOf(element.weight()), element.conditions().equals(ALWAYS));
      }
    }

    private void include(BigDecimal weight, boolean certain) {
      BigDecimal first = weight;
      BigDecimal second = weight;
      if (least.compareTo(greatest) <= 0) {
        first = apply(least, weight);
        second = apply(greatest, weight);
      }
      if (!hasValue) {
        // The elements so far may all be absent, which leaves this weight alone.
        first = first.min(weight);
        second = second.max(weight);
      }
      least = certain ? first.min(second) : least.min(first).min(second);
      greatest = certain ? first.max(second) : greatest.max(first).max(second);
      hasValue |= certain;
    }

    private BigDecimal apply(BigDecimal value, BigDecimal weight) {
      return switch (function) {
        case COUNT, SUM -> value.add(weight);
        case TIMES -> value.multiply(weight);
        case MIN -> value.min(weight);
        case MAX -> value.max(weight);
      };
    }
  }

  AggregateInterner(GroundProgram program, Dictionary dictionary) {
    this.program = program;
    this.dictionary = dictionary;
  }

  /** Takes the conditions of each tuple. Only COUNT counts one that starts with NULL. */
  Prepared prepare(Standard function, Map<List<Long>, List<List<Integer>>> tuples) {
    List<Long> words = new ArrayList<>();
    List<List<List<Integer>>> conditions = new ArrayList<>();
    tuples.forEach(
        (tuple, ways) -> {
          if (function == Standard.COUNT || tuple.get(0) != Words.NULL) {
            words.add(tuple.get(0));
            conditions.add(
                ways.contains(List.<Integer>of())
                    ? ALWAYS
                    : List.copyOf(new LinkedHashSet<>(ways)));
          }
        });
    SetWeights weights = new SetWeights(function, words, dictionary);
    List<SetElement> elements = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      elements.add(new SetElement(weights.weightOf(words.get(i)), conditions.get(i)));
    }
    elements.sort(AggregateInterner::compare);
    return new Prepared(function, weights, elements);
  }

  /**
   * The atom for the aggregate within these guards, or what {@link AtomTable} has instead of one.
   */
  int atom(Prepared prepared, List<Builtin> comparisons, List<Long> bounds) {
    if (bounds.contains(Words.NULL)) {
      return AtomTable.IMPOSSIBLE;
    }
    BigDecimal lower = prepared.least;
    BigDecimal upper = prepared.greatest;
    Set<BigDecimal> excluded = new TreeSet<>();
    for (int i = 0; i < bounds.size(); i++) {
      BigDecimal bound = prepared.weights.positionOf(bounds.get(i));
      BigDecimal floor = bound.setScale(0, RoundingMode.FLOOR);
      BigDecimal ceiling = bound.setScale(0, RoundingMode.CEILING);
      switch (comparisons.get(i)) {
        case LESS -> upper = upper.min(ceiling.subtract(BigDecimal.ONE));
        case LESS_OR_EQUAL -> upper = upper.min(floor);
        case GREATER -> lower = lower.max(floor.add(BigDecimal.ONE));
        case GREATER_OR_EQUAL -> lower = lower.max(ceiling);
        case EQUAL -> {
          lower = lower.max(ceiling);
          upper = upper.min(floor);
        }
        default -> {
          if (floor.compareTo(ceiling) == 0) {
            excluded.add(floor);
          }
        }
      }
    }
    return atom(prepared, lower, upper, excluded);
  }

  private int atom(
      Prepared prepared, BigDecimal lower, BigDecimal upper, Set<BigDecimal> excluded) {
    excluded.removeIf(value -> value.compareTo(lower) < 0 || value.compareTo(upper) > 0);
    if (upper.subtract(lower).compareTo(BigDecimal.valueOf(excluded.size())) < 0) {
      return AtomTable.IMPOSSIBLE;
    }
    boolean openBelow = lower.compareTo(prepared.least) == 0;
    boolean openAbove = upper.compareTo(prepared.greatest) == 0;
    if (openBelow && openAbove && excluded.isEmpty() && prepared.hasValue) {
      return AtomTable.CERTAIN;
    }
    if (prepared.number < 0) {
      prepared.number = sets.computeIfAbsent(prepared.set, program::addSet);
    }
    GroundAggregate aggregate =
        new GroundAggregate(
            prepared.function,
            prepared.number,
            openBelow ? Long.MIN_VALUE : toLong(lower),
            openAbove ? Long.MAX_VALUE : toLong(upper),
            excluded.stream().map(AggregateInterner::toLong).toList());
    return atoms.computeIfAbsent(aggregate, program::addAggregate);
  }

  /** An order in which equal sets come out the same, unless their hashes collide. */
  private static int compare(SetElement first, SetElement second) {
    return first.weight() != second.weight()
        ? Long.compare(first.weight(), second.weight())
        : Integer.compare(first.conditions().hashCode(), second.conditions().hashCode());
  }

  private static long toLong(BigDecimal bound) {
    if (bound.compareTo(LOWEST) <= 0 || bound.compareTo(HIGHEST) >= 0) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE,
          "the bound " + bound + " of an aggregate over guessed atoms needs more than 64 bits");
    }
    return bound.longValueExact();
  }
}
