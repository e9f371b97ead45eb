package io.herbrand.spark.query;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.spark.query.Solutions.VariableColumn;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.EngineFold;
import io.herbrand.spark.value.FormedColumn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Translates a negation or an aggregate to a join of DataFrames. Its body is solved once for all
 * values of its inputs, and the inputs are the join's keys.
 */
final class NestedQuery {
  private final Literal.Nested nested;
  private final RuleScope scope;
  private Solutions outer;

  private NestedQuery(Literal.Nested nested, Solutions outer) {
    this.nested = nested;
    this.scope = outer.scope();
    this.outer = outer;
  }

  static Solutions apply(Literal.Nested nested, Solutions outer) {
    NestedQuery query = new NestedQuery(nested, outer);
    if (nested instanceof Literal.Exists exists) {
      return query.exists(exists.negated() ? SolutionJoin.LEFT_ANTI : SolutionJoin.LEFT_SEMI);
    }
    if (nested instanceof Literal.Aggregate aggregate
        && aggregate.calls().size() == 1
        && aggregate.calls().get(0).filter().equals(Term.TRUE)) {
      return query.aggregate(aggregate, aggregate.calls().get(0));
    }
    throw new IllegalArgumentException("the rule language has no " + nested);
  }

  private Solutions exists(SolutionJoin join) {
    return join(join, nested.inputs(), () -> solveBody(false).project(nested.inputs()));
  }

  private Solutions aggregate(Literal.Aggregate aggregate, AggregateCall call) {
    List<Variable> keys = new ArrayList<>(aggregate.inputs());
    keys.addAll(aggregate.groups());
    Variable total = new Variable(scope.freshName());
    List<Variable> columns = new ArrayList<>(keys);
    columns.add(total);
    SolutionJoin join =
        aggregate.groups().isEmpty() && !keys.isEmpty()
            ? SolutionJoin.LEFT_OUTER
            : SolutionJoin.INNER;
    Solutions joined = join(join, columns, () -> totals(call, keys, total));
    FormedColumn result = joined.slot(total).values();
    if (call.operator() == AggregateOperator.Standard.COUNT) {
      result =
          new FormedColumn(
              functions.coalesce(result.column(), functions.lit(0L)), ColumnForm.INTEGER);
    }
    return joined.match(call.result(), result);
  }

  /** {@code inner} gives solutions with just these columns. */
  private Solutions join(SolutionJoin join, List<Variable> columns, Supplier<Solutions> inner) {
    if (!scope.frames().servesRounds() || !standsAlone()) {
      // Solving the body may replace the outer solutions by stored ones.
      Solutions solutions = inner.get();
      return join.apply(outer, solutions);
    }
    StoredPredicate result = scope.frames().invariant(nested, inner);
    return join.apply(outer, result, List.copyOf(new LinkedHashSet<>(columns)));
  }

  private Solutions totals(AggregateCall call, List<Variable> keys, Variable total) {
    Solutions inner = solveBody(call.countsDuplicates());
    List<Variable> tuple = new ArrayList<>();
    List<Term> terms = new ArrayList<>(call.arguments());
    terms.addAll(call.distinctOn());
    for (Term term : new LinkedHashSet<>(terms)) {
      Variable element = new Variable(scope.freshName());
      inner = inner.match(element, inner.terms().value(term));
      tuple.add(element);
    }
    List<Variable> read = new ArrayList<>(keys);
    read.addAll(tuple);
    inner = inner.project(read);
    if (!call.distinctOn().isEmpty()) {
      inner = inner.distinct();
    }
    AggregateOperator.Standard operator = (AggregateOperator.Standard) call.operator();
    FormedColumn function =
        operator == AggregateOperator.Standard.COUNT
            ? new FormedColumn(functions.count("*"), ColumnForm.INTEGER)
            : EngineFold.aggregate(operator, inner.slot(tuple.get(0)).values(), scope.location());
    return grouped(inner, keys, total, function);
  }

  private Solutions grouped(
      Solutions solutions, List<Variable> keys, Variable total, FormedColumn function) {
    Map<Variable, VariableColumn> slots = new LinkedHashMap<>();
    keys.forEach(key -> slots.put(key, solutions.slot(key)));
    Column[] columns =
        slots.values().stream().map(slot -> slot.values().column()).toArray(Column[]::new);
    slots.put(total, new VariableColumn(total.name(), function.form(), true));
    Dataset<Row> rows = solutions.rows().groupBy(columns).agg(function.column().as(total.name()));
    return new Solutions(scope, rows, slots, keys.isEmpty() ? 0 : solutions.bytes());
  }

  private Solutions solveBody(boolean duplicatesCount) {
    Set<Variable> wanted = Variables.readFromBody(nested);
    wanted.addAll(nested.inputs());
    Solutions start = Solutions.start(scope);
    if (!standsAlone()) {
      // Read twice and not stored, the outer plan would double with each such literal.
      outer = outer.computed();
      start = outer.project(nested.inputs()).distinct();
    }
    JoinQuery query =
        new JoinQuery(null, nested.body(), List.copyOf(wanted), duplicatesCount, false);
    List<Literal> order =
        JoinPlanner.order(query, List.copyOf(start.slots().keySet()), scope.frames().planning());
    return new BodyQuery(start, duplicatesCount).solve(order, wanted);
  }

  /**
   * Whether the body can do without the values of its inputs: one of its atoms gives them all, and
   * values that the outer body does not have can raise no error.
   */
  private boolean standsAlone() {
    if (nested.inputs().isEmpty()) {
      return true;
    }
    // Even a sum can fail, over a column that mixes kinds.
    return !scope.frames().isCautious()
        && !Effects.canFail(nested)
        && nested.body().stream()
            .anyMatch(
                literal ->
                    literal instanceof Atom atom && atom.arguments().containsAll(nested.inputs()));
  }
}
