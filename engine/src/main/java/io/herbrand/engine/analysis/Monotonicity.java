package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Parameters;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.ScalarOperator;
import io.herbrand.engine.ir.Slope;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a body that reads a recursion under MIN or MAX can do without the rows that
 * others beat: whether each solution stays one when a row is replaced by a better row with the same
 * key. This is the premappability of Zaniolo et al. It is checked on the form of the body, so some
 * that have it are not found to.
 */
public final class Monotonicity {
  private static final String MUST_MATCH = "a best value has to match another value";

  private final Map<Predicate, Extremum> pruned;
  private final List<Literal> body;

  /** The variables that are not steady. */
  private final Map<Variable, ValueTrend> trends = new HashMap<>();

  private final Set<Variable> values = new HashSet<>();
  private final Map<Term.Call, Integer> factors = new HashMap<>();
  private boolean readsPruned;
  private int extremaFed;
  private @Nullable String fault;

  private Monotonicity(List<Literal> body, Map<Predicate, Extremum> pruned, List<Variable> inputs) {
    this.body = body;
    this.pruned = pruned;
    List<Variable> matched = new ArrayList<>(inputs);
    List<Literal.Equal> equalities = new ArrayList<>();
    for (Literal literal : body) {
      if (literal instanceof Literal.Equal equal) {
        equalities.add(equal);
      } else if (!(literal instanceof Literal.Test)) {
        matched.addAll(Variables.occurrences(List.of(literal)));
      }
    }
    for (Literal literal : body) {
      if (literal instanceof Atom atom && pruned.containsKey(atom.predicate())) {
        readValue(atom, pruned.get(atom.predicate()), matched);
      } else if (literal instanceof Literal.Outer outer && mentionsPruned(outer)) {
        readThrough(outer);
      }
    }
    assign(equalities, new HashSet<>(boundBy(body, inputs)));
    body.forEach(this::check);
  }

  /** The analysis of a body, if the given predicates keep only their best rows. */
  public static Monotonicity of(List<Literal> body, Map<Predicate, Extremum> pruned) {
    return new Monotonicity(body, pruned, List.of());
  }

  /** Whether the body has fewer solutions for the pruning. */
  public boolean readsPruned() {
    return readsPruned;
  }

  /** How many MIN and MAX calls of the body get a best value. */
  public int extremaFed() {
    return extremaFed;
  }

  /**
   * The products seen so far that follow a best value only if their factor is finite, each with the
   * position of that factor.
   */
  public Map<Term.Call, Integer> factors() {
    return factors;
  }

  /** Whether a term moves at least as far as each best value that the body reads. */
  public boolean isShifted(Term term) {
    return trendOf(term).shiftedBy().containsAll(values);
  }

  /** What a better row could spoil in the body or this head, for a message; null if nothing. */
  public @Nullable String faultWith(Atom head) {
    Extremum extremum = pruned.get(head.predicate());
    for (int column = 0; column < head.arguments().size(); column++) {
      ValueTrend trend = trendOf(head.arguments().get(column));
      if (extremum == null || column != extremum.column()) {
        require(
            trend.isSteady(),
            "a best value goes into column " + (column + 1) + ", which keeps all values");
      } else {
        require(
            trend.moves(extremum.wantsLeast()),
            "a better value in the body can give a worse one in the head");
      }
    }
    return fault;
  }

  public ValueTrend trendOf(Term term) {
    if (!(term instanceof Term.Call call)) {
      return term instanceof Variable
          ? trends.getOrDefault(term, ValueTrend.STEADY)
          : ValueTrend.STEADY;
    }
    ValueTrend result = ValueTrend.STEADY;
    for (int i = 0; i < call.arguments().size(); i++) {
      ValueTrend argument = trendOf(call.arguments().get(i));
      Slope slope = call.operator().slope(call.arguments(), i, argument.moves(true));
      if (slope == Slope.SCALED && isNotNegative(call.arguments().get(1 - i))) {
        slope = Slope.RISING;
        if (call.operator() == Builtin.MULTIPLY
            && !argument.isSteady()
            && !(call.arguments().get(1 - i) instanceof Term.Constant)) {
          factors.put(call, 1 - i);
        }
      }
      result = result.and(argument.through(slope));
    }
    return result;
  }

  private void readValue(Atom atom, Extremum extremum, List<Variable> matched) {
    readsPruned = true;
    if (atom.arguments().get(extremum.column()) instanceof Variable value
        && Collections.frequency(matched, value) == 1) {
      values.add(value);
      trends.put(value, ValueTrend.of(value, extremum));
    } else {
      require(false, MUST_MATCH);
    }
  }

  /** An outer join finds a partner among the best rows just if it finds one among all. */
  private void readThrough(Literal.Outer outer) {
    Monotonicity inner = analyse(outer);
    readsPruned |= inner.readsPruned;
    for (Variable output : outer.outputs()) {
      ValueTrend trend = inner.trendOf(output);
      if (!trend.isSteady()) {
        require(Collections.frequency(boundBy(body, List.of()), output) == 1, MUST_MATCH);
        trends.put(output, trend);
      }
    }
  }

  private boolean mentionsPruned(Literal.Nested nested) {
    return !Atoms.in(nested.body(), pruned.keySet()).isEmpty();
  }

  /** The analysis of an inner body, whose fault and extrema count for this one. */
  private Monotonicity analyse(Literal.Nested nested) {
    Monotonicity inner = new Monotonicity(nested.body(), pruned, nested.inputs());
    if (nested instanceof Literal.Aggregate aggregate) {
      inner.checkResultOf(aggregate);
    }
    extremaFed += inner.extremaFed;
    factors.putAll(inner.factors);
    if (fault == null) {
      fault = inner.fault;
    }
    return inner;
  }

  private static List<Variable> boundBy(List<Literal> body, List<Variable> inputs) {
    List<Variable> bound = new ArrayList<>(inputs);
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        bound.addAll(DuplicateAnalysis.plainVariables(atom.arguments()));
      }
      bound.addAll(literal.outputs());
    }
    return bound;
  }

  /** Follows the equalities that bind a variable. The others are tests. */
  private void assign(List<Literal.Equal> equalities, Set<Variable> bound) {
    boolean progress = true;
    while (progress) {
      progress =
          equalities.removeIf(
              equal ->
                  binds(equal.left(), equal.right(), bound)
                      || binds(equal.right(), equal.left(), bound));
    }
    for (Literal.Equal equal : equalities) {
      require(areSteady(Variables.terms(equal)), MUST_MATCH);
    }
  }

  private boolean binds(Term target, Term value, Set<Variable> bound) {
    if (target instanceof Variable variable
        && bound.containsAll(Variables.of(value))
        && bound.add(variable)) {
      trends.put(variable, trendOf(value));
      return true;
    }
    return false;
  }

  private void check(Literal literal) {
    if (literal instanceof Literal.Test test) {
      require(staysTrue(test.condition()), "a condition can fail for a better value");
    } else if (literal instanceof Atom atom) {
      List<Term> keys = new ArrayList<>(atom.arguments());
      Extremum extremum = pruned.get(atom.predicate());
      if (extremum != null) {
        keys.remove(extremum.column());
      }
      require(areSteady(keys), MUST_MATCH);
    } else if (literal instanceof Literal.Outer outer && mentionsPruned(outer)) {
      require(areSteady(outer.inputs()), MUST_MATCH);
    } else if (!(literal instanceof Literal.Equal)) {
      require(
          areSteady(Variables.terms(literal)),
          "a best value goes into a negation, an aggregate or a built-in");
      if (literal instanceof Literal.Nested nested && mentionsPruned(nested)) {
        analyse(nested);
      }
    }
  }

  /** The aggregate around this body must give the same with the best rows as with all. */
  private void checkResultOf(Literal.Aggregate aggregate) {
    require(areSteady(aggregate.groups()), "rows are grouped by a best value");
    for (AggregateCall call : aggregate.calls()) {
      require(ignoresWorseRows(call), "an aggregate needs the rows that are not the best");
    }
  }

  private boolean ignoresWorseRows(AggregateCall call) {
    if (call.countsDuplicates() || !staysTrue(call.filter())) {
      return false;
    }
    if (call.isExtremum()) {
      ValueTrend argument = trendOf(call.arguments().get(0));
      extremaFed += argument.isSteady() ? 0 : 1;
      return argument.moves(call.operator() == AggregateOperator.Standard.MIN);
    }
    return areSteady(call.arguments()) && areSteady(call.distinctOn());
  }

  private boolean staysTrue(Term condition) {
    if (trendOf(condition).isSteady()) {
      return true;
    }
    if (!(condition instanceof Term.Call call && call.operator() instanceof Builtin builtin)) {
      return false;
    }
    List<Term> sides = call.arguments();
    return switch (builtin) {
      case AND, OR -> sides.stream().allMatch(this::staysTrue);
      case LESS, LESS_OR_EQUAL ->
          trendOf(sides.get(0)).moves(true) && trendOf(sides.get(1)).moves(false);
      case GREATER, GREATER_OR_EQUAL ->
          trendOf(sides.get(0)).moves(false) && trendOf(sides.get(1)).moves(true);
      // An operator with a known slope gives no NULL for a better value.
      case IS_NOT_NULL -> trendOf(sides.get(0)).direction() != ValueTrend.Direction.UNKNOWN;
      default -> false;
    };
  }

  /** Whether it is such a constant, or steady with a condition of the body that says so. */
  private boolean isNotNegative(Term term) {
    if (term instanceof Term.Constant constant) {
      return isNotNegative(constant.value());
    }
    if (term instanceof Term.Call call
        && call.arguments().size() == 1
        && call.operator().slope(call.arguments(), 0, true) == Slope.SHIFT) {
      return isNotNegative(call.arguments().get(0));
    }
    for (Literal literal : body) {
      if (literal instanceof Literal.Test test
          && test.condition() instanceof Term.Call call
          && bounds(call, term)) {
        return trendOf(term).isSteady();
      }
    }
    return false;
  }

  private static boolean bounds(Term.Call condition, Term term) {
    ScalarOperator operator = condition.operator();
    boolean greater = operator == Builtin.GREATER || operator == Builtin.GREATER_OR_EQUAL;
    return (greater || operator == Builtin.LESS || operator == Builtin.LESS_OR_EQUAL)
        && condition.arguments().get(greater ? 0 : 1).equals(term)
        && condition.arguments().get(greater ? 1 : 0) instanceof Term.Constant bound
        && isNotNegative(bound.value());
  }

  private static boolean isNotNegative(Value value) {
    Parameters.requireValue(value);
    return (value instanceof Value.Int whole && whole.value() >= 0)
        || (value instanceof Value.Decimal decimal && decimal.value().signum() >= 0)
        || (value instanceof Value.Real real && real.value() >= 0 && Double.isFinite(real.value()));
  }

  private boolean areSteady(List<? extends Term> terms) {
    return terms.stream().allMatch(term -> trendOf(term).isSteady());
  }

  private void require(boolean holds, String otherwise) {
    if (!holds && fault == null) {
      fault = otherwise;
    }
  }
}
