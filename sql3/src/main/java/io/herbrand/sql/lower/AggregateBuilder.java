package io.herbrand.sql.lower;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.function.operator.OwnAggregateOperator;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;

/** Lowers GROUP BY, DISTINCT or a count to one aggregate literal around a nested body. */
final class AggregateBuilder {
  private final RuleBody inner;
  private final List<AggregateCall> calls = new ArrayList<>();

  AggregateBuilder(RuleBody inner) {
    this.inner = inner;
  }

  /**
   * GROUP BY one set of columns over the rows of the nested body. Returns the grouped row in the
   * enclosing body, where the group columns that are not in the set are NULL.
   */
  List<Term> lower(Aggregate aggregate, ImmutableBitSet set, OrderedRow input, RuleBody body) {
    refuseOuterAggregates(aggregate);
    List<TypedTerm> columns = TypedTerm.row(input.columns(), aggregate.getInput().getRowType());
    List<Variable> groups = new ArrayList<>();
    List<Term> row = new ArrayList<>();
    for (int column : aggregate.getGroupSet()) {
      row.add(set.get(column) ? groupBy(columns.get(column), groups) : Term.NULL);
    }
    List<Term> results =
        aggregate.getAggCallList().stream()
            .map(call -> result(call, set, columns, input.order()))
            .toList();
    addTo(body, groups);
    return RuleBody.concat(row, results.stream().map(term -> body.name(term, "")).toList());
  }

  /** Each row of the nested body once. Returns that row in the enclosing body. */
  List<Term> distinct(List<Term> input, RelDataType type, RuleBody body) {
    List<Variable> groups = new ArrayList<>();
    List<Term> row = groupBy(TypedTerm.row(input, type), groups);
    addTo(body, groups);
    return row;
  }

  /** Adds the keys of the columns to the groups, and returns the row that a group shows. */
  List<Term> groupBy(List<TypedTerm> columns, List<Variable> groups) {
    return columns.stream().map(column -> groupBy(column, groups)).toList();
  }

  /** A group shows one of its own values, as a key may be spelled like none of them. */
  private Term groupBy(TypedTerm column, List<Variable> groups) {
    Variable key = inner.export(column.key(), "");
    groups.add(key);
    return TypedTerm.isOwnKey(column.type()) ? key : least(column.term());
  }

  /** The number of solutions for which a condition is true. */
  Variable count(Term condition) {
    return add(Standard.COUNT, List.of(), List.of(), condition);
  }

  /** The least value of a term, or NULL if it has none. */
  Variable least(Term term) {
    return add(Standard.MIN, List.of(term), List.of(), Term.TRUE);
  }

  /** Ends the literal. Its results can be used in the enclosing body from here on. */
  void addTo(RuleBody body, List<Variable> groups) {
    body.addAggregate(inner, groups, calls);
  }

  /** Ends the literal with just a count of the solutions. */
  Variable countInto(RuleBody body, List<Variable> groups) {
    Variable count = count(Term.TRUE);
    addTo(body, groups);
    return count;
  }

  /** The columns of the input that only calls with a FILTER read, each with those filters. */
  static Map<Integer, List<Integer>> filtersByColumn(Aggregate aggregate) {
    Map<Integer, List<Integer>> filters = new HashMap<>();
    Set<Integer> always = new HashSet<>(aggregate.getGroupSet().asList());
    for (org.apache.calcite.rel.core.AggregateCall call : aggregate.getAggCallList()) {
      List<Integer> read = new ArrayList<>(call.getArgList());
      read.addAll(call.getCollation().getKeys());
      if (call.hasFilter()) {
        always.add(call.filterArg);
        for (int column : read) {
          filters.computeIfAbsent(column, first -> new ArrayList<>()).add(call.filterArg);
        }
      } else {
        always.addAll(read);
      }
    }
    filters.keySet().removeAll(always);
    return filters;
  }

  static RowOrder ordering(RelCollation collation) {
    List<RowOrder.Key> keys = new ArrayList<>();
    for (RelFieldCollation key : collation.getFieldCollations()) {
      boolean descending = key.getDirection().isDescending();
      boolean nullsFirst =
          key.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
              ? descending
              : key.nullDirection == RelFieldCollation.NullDirection.FIRST;
      keys.add(new RowOrder.Key(key.getFieldIndex(), descending, nullsFirst));
    }
    return new RowOrder(keys);
  }

  /** By the standard such a call aggregates the enclosing query. Calcite misses that. */
  private static void refuseOuterAggregates(Aggregate aggregate) {
    if (!(aggregate.getInput() instanceof Project input)) {
      return;
    }
    for (org.apache.calcite.rel.core.AggregateCall call : aggregate.getAggCallList()) {
      List<RexNode> arguments = call.getArgList().stream().map(input.getProjects()::get).toList();
      if (arguments.stream().anyMatch(OuterColumn::occursIn)
          && arguments.stream().noneMatch(RexUtil::containsInputRef)) {
        throw StatementText.notSupported("an aggregate of only the enclosing query's columns")
            .withHint("compute it in the enclosing query");
      }
    }
  }

  private Term result(
      org.apache.calcite.rel.core.AggregateCall call,
      ImmutableBitSet set,
      List<TypedTerm> input,
      List<SortTerm> inputOrder) {
    if (call.distinctKeys != null || call.ignoreNulls()) {
      throw StatementText.notSupported(call.ignoreNulls() ? "IGNORE NULLS" : "WITHIN DISTINCT");
    }
    if (call.getAggregation().getKind() == SqlKind.GROUPING) {
      return groupingMask(call.getArgList(), set);
    }
    List<TypedTerm> operands = call.getArgList().stream().map(input::get).toList();
    Map<Term, Term> keys = new LinkedHashMap<>();
    if (call.isDistinct()) {
      operands.forEach(operand -> keys.put(operand.term(), inner.name(operand.key(), "")));
    }
    List<SortTerm> order = new ArrayList<>();
    for (RowOrder.Key key : ordering(call.getCollation()).keys()) {
      Term value = input.get(key.column()).term();
      order.add(new SortTerm(keys.getOrDefault(value, value), key));
    }
    List<Term> distinctOn = List.copyOf(keys.values());
    AggregateTerms.Target groups =
        (operator, arguments, filter) -> add(operator, arguments, distinctOn, filter);
    Term filter = call.hasFilter() ? input.get(call.filterArg).term() : Term.TRUE;
    return new AggregateTerms(inner, groups, distinctOn, filter)
        .result(
            OwnAggregateOperator.functionOf(call.getAggregation()),
            operands,
            order.isEmpty() && !call.isDistinct() ? inputOrder : order);
  }

  /** One bit for each column, the last one lowest, which is set if the set lacks the column. */
  private static Term groupingMask(List<Integer> columns, ImmutableBitSet set) {
    if (columns.size() >= Long.SIZE) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "GROUPING takes at most 63 arguments");
    }
    long mask = 0;
    for (int column : columns) {
      mask = 2 * mask + (set.get(column) ? 0 : 1);
    }
    return Terms.integer(mask);
  }

  private Variable add(
      AggregateOperator operator, List<Term> arguments, List<Term> distinctOn, Term filter) {
    Variable result = inner.fresh(operator.symbol().replace("#", ""));
    calls.add(new AggregateCall(result, operator, arguments, distinctOn, filter));
    return result;
  }
}
