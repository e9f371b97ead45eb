package io.herbrand.engine.eval;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The slow, obviously right twin of the evaluator: nested loops over lists of values, and every
 * rule again until nothing changes. It shares no code with the engine. Literals run as written, so
 * bodies must bind their variables from left to right.
 */
final class NaiveEvaluator {
  /** A program whose bags grow without end, or whose joins are too large to check in this way. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int MAX_SOLUTIONS = 1000;
  private static final int MAX_ROUNDS = 40;

  private final Map<Predicate, List<List<Value>>> rows = new HashMap<>();

  /** Each stratum may be recursive in itself, and reads earlier ones freely. */
  static Map<Predicate, List<List<Value>>> evaluate(
      Map<Predicate, List<List<Value>>> inputs, List<List<Rule>> strata) {
    NaiveEvaluator naive = new NaiveEvaluator();
    inputs.forEach((predicate, given) -> naive.rows.put(predicate, normal(predicate, given)));
    for (List<Rule> stratum : strata) {
      int rounds = 0;
      while (naive.applyOnce(stratum, inputs)) {
        if (++rounds > MAX_ROUNDS) {
          throw new TooLarge();
        }
      }
    }
    return naive.rows;
  }

  private static List<List<Value>> normal(Predicate predicate, List<List<Value>> given) {
    return new ArrayList<>(predicate.isSet() ? new LinkedHashSet<>(given) : given);
  }

  private boolean applyOnce(List<Rule> stratum, Map<Predicate, List<List<Value>>> inputs) {
    Map<Predicate, List<List<Value>>> derived = new HashMap<>();
    for (Rule rule : stratum) {
      List<List<Value>> into =
          derived.computeIfAbsent(
              rule.head().predicate(),
              head -> new ArrayList<>(inputs.getOrDefault(head, List.of())));
      for (Map<Variable, Value> solution : solve(rule.body(), Map.of())) {
        into.add(values(rule.head().arguments(), solution));
      }
    }
    boolean grew = false;
    for (Predicate predicate : derived.keySet()) {
      List<List<Value>> after = normal(predicate, derived.get(predicate));
      grew |= after.size() != rows.getOrDefault(predicate, List.of()).size();
      rows.put(predicate, after);
    }
    return grew;
  }

  private List<Map<Variable, Value>> solve(List<Literal> body, Map<Variable, Value> start) {
    List<Map<Variable, Value>> solutions = List.of(start);
    for (Literal literal : body) {
      List<Map<Variable, Value>> next = new ArrayList<>();
      for (Map<Variable, Value> solution : solutions) {
        next.addAll(extend(literal, solution));
        if (next.size() > MAX_SOLUTIONS) {
          throw new TooLarge();
        }
      }
      solutions = next;
    }
    return solutions;
  }

  private List<Map<Variable, Value>> extend(Literal literal, Map<Variable, Value> known) {
    if (literal instanceof Atom atom) {
      return match(atom.arguments(), rows.getOrDefault(atom.predicate(), List.of()), known);
    }
    if (literal instanceof Literal.Equal equal) {
      return match(List.of(equal.left()), List.of(List.of(value(equal.right(), known))), known);
    }
    if (literal instanceof Literal.Test test) {
      return value(test.condition(), known).equals(Value.TRUE) ? List.of(known) : List.of();
    }
    if (literal instanceof Literal.Generate generate) {
      return match(generate.outputs(), below(value(generate.arguments().get(0), known)), known);
    }
    Literal.Nested nested = (Literal.Nested) literal;
    Map<Variable, Value> inputs = new HashMap<>(known);
    inputs.keySet().retainAll(nested.inputs());
    List<Map<Variable, Value>> inner = solve(nested.body(), inputs);
    if (nested instanceof Literal.Exists exists) {
      return inner.isEmpty() == exists.negated() ? List.of(known) : List.of();
    }
    if (nested instanceof Literal.Aggregate aggregate) {
      return match(nested.outputs(), aggregate(aggregate, inner), known);
    }
    List<List<Value>> outer = new ArrayList<>();
    inner.forEach(solution -> outer.add(values(nested.outputs(), solution)));
    if (outer.isEmpty()) {
      outer.add(Collections.nCopies(nested.outputs().size(), Value.NULL));
    }
    return match(nested.outputs(), outer, known);
  }

  /** The rows of the one generator that random programs use. */
  private static List<List<Value>> below(Value limit) {
    List<List<Value>> result = new ArrayList<>();
    for (long i = 0; limit instanceof Value.Int end && i < Math.min(end.value(), 5); i++) {
      result.add(List.of(new Value.Int(i)));
    }
    return result;
  }

  private static List<Map<Variable, Value>> match(
      List<? extends Term> pattern, List<List<Value>> candidates, Map<Variable, Value> known) {
    List<Map<Variable, Value>> matches = new ArrayList<>();
    for (List<Value> row : candidates) {
      if (contradicts(pattern, row, known)) {
        continue;
      }
      Map<Variable, Value> extended = new HashMap<>(known);
      for (int i = 0; i < row.size(); i++) {
        if (pattern.get(i) instanceof Variable variable) {
          extended.putIfAbsent(variable, row.get(i));
        }
      }
      if (values(pattern, extended).equals(row)) {
        matches.add(extended);
      }
    }
    return matches;
  }

  /** A shortcut that spares copying the bindings for most rows. */
  private static boolean contradicts(
      List<? extends Term> pattern, List<Value> row, Map<Variable, Value> known) {
    for (int i = 0; i < row.size(); i++) {
      if (pattern.get(i) instanceof Variable variable
          && !known.getOrDefault(variable, row.get(i)).equals(row.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static List<List<Value>> aggregate(
      Literal.Aggregate aggregate, List<Map<Variable, Value>> solutions) {
    Map<List<Value>, List<Map<Variable, Value>>> groups = new HashMap<>();
    if (aggregate.groups().isEmpty()) {
      groups.put(List.of(), new ArrayList<>());
    }
    for (Map<Variable, Value> solution : solutions) {
      groups
          .computeIfAbsent(values(aggregate.groups(), solution), key -> new ArrayList<>())
          .add(solution);
    }
    List<List<Value>> result = new ArrayList<>();
    groups.forEach(
        (key, members) -> {
          List<Value> row = new ArrayList<>(key);
          aggregate.calls().forEach(call -> row.add(fold(call, members)));
          result.add(row);
        });
    return result;
  }

  private static Value fold(AggregateCall call, List<Map<Variable, Value>> members) {
    Set<List<Value>> seen = new HashSet<>();
    List<Long> numbers = new ArrayList<>();
    for (Map<Variable, Value> member : members) {
      if (value(call.filter(), member).equals(Value.TRUE)
          && (call.distinctOn().isEmpty() || seen.add(values(call.distinctOn(), member)))) {
        Value value =
            call.arguments().isEmpty() ? new Value.Int(1) : value(call.arguments().get(0), member);
        if (value instanceof Value.Int number) {
          numbers.add(number.value());
        }
      }
    }
    if (call.operator() == AggregateOperator.Standard.COUNT) {
      return new Value.Int(numbers.size());
    }
    if (numbers.isEmpty()) {
      return Value.NULL;
    }
    return new Value.Int(
        switch ((AggregateOperator.Standard) call.operator()) {
          case MIN -> Collections.min(numbers);
          case MAX -> Collections.max(numbers);
          case SUM -> numbers.stream().mapToLong(Long::longValue).sum();
          default -> throw new IllegalArgumentException(call.toString());
        });
  }

  private static List<Value> values(List<? extends Term> terms, Map<Variable, Value> known) {
    return terms.stream().map(term -> value(term, known)).toList();
  }

  private static Value value(Term term, Map<Variable, Value> known) {
    if (term instanceof Term.Call call) {
      return apply((Builtin) call.operator(), values(call.arguments(), known));
    }
    return term instanceof Term.Constant constant
        ? constant.value()
        : Objects.requireNonNull(known.get(term));
  }

  private static Value apply(Builtin builtin, List<Value> arguments) {
    Value first = arguments.get(0);
    Value last = arguments.get(arguments.size() - 1);
    boolean unknown = arguments.contains(Value.NULL);
    return switch (builtin) {
      case IS_NULL -> new Value.Bool(unknown);
      case IS_NOT_NULL -> new Value.Bool(!unknown);
      case COALESCE -> first.equals(Value.NULL) ? last : first;
      case CASE -> first.equals(Value.TRUE) ? arguments.get(1) : last;
      case NOT -> unknown ? Value.NULL : new Value.Bool(first.equals(Value.FALSE));
      case OR -> arguments.contains(Value.TRUE) ? Value.TRUE : unknown ? Value.NULL : Value.FALSE;
      case AND -> arguments.contains(Value.FALSE) ? Value.FALSE : unknown ? Value.NULL : Value.TRUE;
      default ->
          unknown
              ? Value.NULL
              : onNumbers(builtin, ((Value.Int) first).value(), ((Value.Int) last).value());
    };
  }

  private static Value onNumbers(Builtin builtin, long a, long b) {
    return switch (builtin) {
      case ADD -> new Value.Int(a + b);
      case SUBTRACT -> new Value.Int(a - b);
      case DIVIDE -> new Value.Int(a / b);
      case MODULO -> new Value.Int(a % b);
      case EQUAL -> new Value.Bool(a == b);
      case NOT_EQUAL -> new Value.Bool(a != b);
      case LESS -> new Value.Bool(a < b);
      case GREATER_OR_EQUAL -> new Value.Bool(a >= b);
      default -> throw new IllegalArgumentException(builtin.name());
    };
  }
}
