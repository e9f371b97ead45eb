package io.herbrand.engine.compile;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A simple condition on one column, as part of an {@link InputDemand}. An equality is an IN with
 * one value.
 */
public record Restriction(ColumnTest operator, List<Value> values) {
  private static final Map<Builtin, ColumnTest> COMPARISONS =
      Map.of(
          Builtin.EQUAL, ColumnTest.IN,
          Builtin.NOT_EQUAL, ColumnTest.NOT_EQUAL,
          Builtin.LESS, ColumnTest.LESS,
          Builtin.LESS_OR_EQUAL, ColumnTest.AT_MOST,
          Builtin.GREATER, ColumnTest.GREATER,
          Builtin.GREATER_OR_EQUAL, ColumnTest.AT_LEAST);

  /** To be identical to one of the values, as an argument of an atom is: NULL matches NULL. */
  static Set<Restriction> among(List<Value> values) {
    if (values.isEmpty()) {
      return Set.of();
    }
    List<Value> distinct = values.stream().distinct().toList();
    if (!distinct.contains(Value.NULL)) {
      return Set.of(new Restriction(ColumnTest.IN, distinct));
    }
    return distinct.size() == 1 ? Set.of(new Restriction(ColumnTest.IS_NULL, List.of())) : Set.of();
  }

  /** What follows for a variable if the condition is true. */
  static Set<Restriction> impliedBy(Term condition, Term variable) {
    if (condition.equals(variable)) {
      return among(List.of(Value.TRUE));
    }
    if (!(condition instanceof Term.Call call) || !(call.operator() instanceof Builtin builtin)) {
      return Set.of();
    }
    List<Term> arguments = call.arguments();
    if (builtin == Builtin.AND) {
      Set<Restriction> all = new LinkedHashSet<>();
      arguments.forEach(argument -> all.addAll(impliedBy(argument, variable)));
      return all;
    }
    if (builtin == Builtin.OR) {
      return arguments.stream()
          .map(argument -> impliedBy(argument, variable))
          .reduce(Restriction::either)
          .orElse(Set.of());
    }
    return arguments.equals(List.of(variable))
        ? test(builtin)
        : comparison(builtin, arguments, variable);
  }

  /** What a value meets if it meets all of the one set or all of the other. */
  static Set<Restriction> either(Set<Restriction> one, Set<Restriction> other) {
    Set<Restriction> common = new LinkedHashSet<>(one);
    common.retainAll(other);
    Optional<Restriction> first = listIn(one);
    Optional<Restriction> second = listIn(other);
    if (listIn(common).isEmpty() && first.isPresent() && second.isPresent()) {
      List<Value> values = new ArrayList<>(first.get().values());
      values.addAll(second.get().values());
      common.addAll(among(values));
    }
    return common;
  }

  private static Optional<Restriction> listIn(Set<Restriction> restrictions) {
    return restrictions.stream().filter(each -> each.operator() == ColumnTest.IN).findFirst();
  }

  private static Set<Restriction> test(Builtin builtin) {
    return switch (builtin) {
      case IS_NULL -> among(List.of(Value.NULL));
      case IS_NOT_NULL -> Set.of(new Restriction(ColumnTest.IS_NOT_NULL, List.of()));
      case NOT -> among(List.of(Value.FALSE));
      default -> Set.of();
    };
  }

  private static Set<Restriction> comparison(Builtin builtin, List<Term> sides, Term variable) {
    ColumnTest test = COMPARISONS.get(builtin);
    int side = sides.indexOf(variable);
    if (test == null
        || side < 0
        || !(sides.get(1 - side) instanceof Term.Constant constant)
        || constant.equals(Term.NULL)) {
      return Set.of();
    }
    return Set.of(new Restriction(side == 0 ? test : mirrored(test), List.of(constant.value())));
  }

  private static ColumnTest mirrored(ColumnTest operator) {
    return switch (operator) {
      case LESS -> ColumnTest.GREATER;
      case AT_MOST -> ColumnTest.AT_LEAST;
      case GREATER -> ColumnTest.LESS;
      case AT_LEAST -> ColumnTest.AT_MOST;
      case EQUAL, NOT_EQUAL, IN, IS_NULL, IS_NOT_NULL -> operator;
    };
  }
}
