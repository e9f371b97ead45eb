package io.herbrand.sql.lower;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.sql.function.Aggregates;
import io.herbrand.sql.function.Ordering;
import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.type.Types;
import io.herbrand.sql.validate.OuterColumn;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Builds one aggregate literal around a nested body. */
final class Grouping {
  private static final Type DECIMAL = Type.of(Kind.DECIMAL);

  private final Body inner;
  private final List<AggregateCall> calls = new ArrayList<>();

  /** Which solutions a call sees. */
  private record Selection(List<Term> distinctOn, Term filter) {}

  Grouping(Body inner) {
    this.inner = inner;
  }

  /** GROUP BY over the rows of the nested body. Returns the grouped row in the enclosing body. */
  List<Term> lower(Aggregate aggregate, List<Term> input, Body body) {
    if (aggregate.getGroupType() != Aggregate.Group.SIMPLE) {
      throw SourceText.notSupported("GROUPING SETS");
    }
    refuseOuterAggregates(aggregate);
    List<Variable> groups = new ArrayList<>();
    aggregate.getGroupSet().forEach(column -> groups.add(inner.export(input.get(column), "")));
    List<Typed> columns = Typed.row(input, aggregate.getInput().getRowType());
    List<Term> results =
        aggregate.getAggCallList().stream().map(call -> result(call, columns)).toList();
    addTo(body, groups);
    return Body.concat(groups, results.stream().map(term -> body.name(term, "")).toList());
  }

  /** The number of solutions for which a condition is true. */
  Variable count(Term condition) {
    return add(Standard.COUNT, List.of(), new Selection(List.of(), condition));
  }

  /** The least value of a term, or NULL if it has none. */
  Variable least(Term term) {
    return add(Standard.MIN, List.of(term), new Selection(List.of(), Term.TRUE));
  }

  /** Ends the literal. Its results can be used in the enclosing body from here on. */
  void addTo(Body body, List<Variable> groups) {
    body.addAggregate(inner, groups, calls);
  }

  /** Ends the literal with just a count of the solutions. */
  Variable countInto(Body body, List<Variable> groups) {
    Variable count = count(Term.TRUE);
    addTo(body, groups);
    return count;
  }

  static Ordering ordering(RelCollation collation, IntUnaryOperator columnOf) {
    List<Ordering.Key> keys = new ArrayList<>();
    for (RelFieldCollation key : collation.getFieldCollations()) {
      boolean descending = key.getDirection().isDescending();
      boolean nullsFirst =
          key.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
              ? descending
              : key.nullDirection == RelFieldCollation.NullDirection.FIRST;
      keys.add(new Ordering.Key(columnOf.applyAsInt(key.getFieldIndex()), descending, nullsFirst));
    }
    return new Ordering(keys);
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
        throw SourceText.notSupported("an aggregate of only the enclosing query's columns")
            .withHint("compute it in the enclosing query");
      }
    }
  }

  private Term result(org.apache.calcite.rel.core.AggregateCall call, List<Typed> input) {
    if (call.distinctKeys != null) {
      throw SourceText.notSupported("WITHIN DISTINCT");
    }
    List<Typed> operands = call.getArgList().stream().map(input::get).toList();
    List<Term> arguments = operands.stream().map(Typed::term).toList();
    Selection selection =
        new Selection(
            call.isDistinct() ? arguments : List.of(),
            call.hasFilter() ? input.get(call.filterArg).term() : Term.TRUE);
    SqlKind kind = call.getAggregation().getKind();
    return switch (kind) {
      case COUNT -> countNonNull(operands, selection);
      case SUM -> add(Standard.SUM, arguments, selection);
      case MIN, ANY_VALUE -> add(Standard.MIN, arguments, selection);
      case MAX -> add(Standard.MAX, arguments, selection);
      case AVG -> average(operands.get(0), selection);
      case VAR_POP, VAR_SAMP, STDDEV_POP, STDDEV_SAMP ->
          new Typed(spread(kind, operands.get(0), selection), Types.toCalcite(DECIMAL, true))
              .widenTo(call.getType());
      case LISTAGG -> stringAgg(operands, call.getCollation(), input, selection);
      default -> throw SourceText.notSupported("the aggregate " + call.getAggregation().getName());
    };
  }

  private Term countNonNull(List<Typed> operands, Selection selection) {
    List<Term> conditions = new ArrayList<>();
    if (!selection.filter().equals(Term.TRUE)) {
      conditions.add(selection.filter());
    }
    for (Typed operand : operands) {
      if (operand.mayBeNull()) {
        conditions.add(Term.call(Builtin.IS_NOT_NULL, operand.term()));
      }
    }
    return add(
        Standard.COUNT, List.of(), new Selection(selection.distinctOn(), Terms.and(conditions)));
  }

  private Term average(Typed operand, Selection selection) {
    if (!SqlTypeUtil.isNumeric(operand.type())) {
      throw SourceText.notSupported("the average of " + Types.nameOf(operand.type()));
    }
    // With no values the sum is NULL, so nothing is divided by zero.
    return Term.call(
        operand.kind() == Kind.DOUBLE ? Builtin.DIVIDE : Builtin.DECIMAL_DIVIDE,
        add(Standard.SUM, List.of(operand.term()), selection),
        countNonNull(List.of(operand), selection));
  }

  private Term spread(SqlKind kind, Typed operand, Selection selection) {
    Term exact = inner.name(operand.castTo(DECIMAL), "");
    Term square = inner.name(Term.call(Builtin.DECIMAL_MULTIPLY, exact, exact), "square");
    boolean sample = kind == SqlKind.VAR_SAMP || kind == SqlKind.STDDEV_SAMP;
    boolean variance = kind == SqlKind.VAR_SAMP || kind == SqlKind.VAR_POP;
    return Term.call(
        variance ? Aggregates.VARIANCE : Aggregates.DEVIATION,
        countNonNull(List.of(operand), selection),
        add(Standard.SUM, List.of(exact), selection),
        add(Standard.SUM, List.of(square), selection),
        Terms.integer(sample ? 1 : 0));
  }

  private Term stringAgg(
      List<Typed> operands, RelCollation order, List<Typed> input, Selection selection) {
    List<Term> arguments = new ArrayList<>();
    operands.forEach(operand -> arguments.add(inner.name(operand.castTo(Types.TEXT), "")));
    if (arguments.size() == 1) {
      arguments.add(new Term.Constant(new Value.Text(",")));
    }
    int firstKey = arguments.size();
    for (int column : order.getKeys()) {
      Term key = input.get(column).term();
      if (!selection.distinctOn().isEmpty() && !selection.distinctOn().contains(key)) {
        throw new HerbrandException(
            ErrorCode.INVALID_STATEMENT,
            "with DISTINCT, an aggregate can sort only by its arguments");
      }
      arguments.add(key);
    }
    Ordering ordering = ordering(order, column -> firstKey + order.getKeys().indexOf(column));
    return add(new Aggregates.StringAgg(ordering), arguments, selection);
  }

  private Variable add(AggregateOperator operator, List<Term> arguments, Selection selection) {
    Variable result = inner.fresh(operator.symbol().replace("#", ""));
    calls.add(
        new AggregateCall(result, operator, arguments, selection.distinctOn(), selection.filter()));
    return result;
  }
}
