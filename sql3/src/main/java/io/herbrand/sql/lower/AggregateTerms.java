package io.herbrand.sql.lower;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.function.aggregate.OrderedSetAggregate;
import io.herbrand.sql.function.aggregate.SqlAggregates;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lowers one SQL aggregate to a term over the engine's aggregates, for a group or for a window's
 * frame. Its operands are terms of the body {@code rows}.
 *
 * @param distinctOn what DISTINCT tells the rows apart by, if it was written
 * @param filter the condition after FILTER
 */
record AggregateTerms(RuleBody rows, Target target, List<Term> distinctOn, Term filter) {
  private static final Type DECIMAL = Type.of(Kind.DECIMAL);
  private static final Type DOUBLE = Type.of(Kind.DOUBLE);

  /** What computes the engine's aggregates. */
  interface Target {
    /** The variable that will hold the result. */
    Term add(AggregateOperator operator, List<Term> arguments, Term filter);
  }

  Term result(AggregateFunction function, List<TypedTerm> operands, List<SortTerm> order) {
    List<Term> arguments = operands.stream().map(TypedTerm::term).toList();
    return switch (function) {
      case COUNT -> countNonNull(operands);
      case SUM -> sum(operands.get(0));
      case MIN, ANY_VALUE, BOOL_AND -> add(Standard.MIN, arguments);
      case MAX, BOOL_OR -> add(Standard.MAX, arguments);
      case AVG -> average(operands.get(0));
      case VAR_POP -> spread(SqlAggregates.VARIANCE, 0, operands.get(0));
      case VAR_SAMP -> spread(SqlAggregates.VARIANCE, 1, operands.get(0));
      case STDDEV_POP -> spread(SqlAggregates.DEVIATION, 0, operands.get(0));
      case STDDEV_SAMP -> spread(SqlAggregates.DEVIATION, 1, operands.get(0));
      case STRING_AGG -> sorted(SqlAggregates.StringAgg::new, textAndSeparator(operands), order);
      case ARRAY_AGG -> sorted(SqlAggregates.ArrayAgg::new, arguments, order);
      case PERCENTILE_CONT, PERCENTILE_DISC, MODE -> orderedSet(function, operands);
    };
  }

  private Term add(AggregateOperator operator, List<Term> arguments) {
    return target.add(operator, arguments, filter);
  }

  private Term countNonNull(List<TypedTerm> operands) {
    List<Term> conditions = new ArrayList<>();
    if (!filter.equals(Term.TRUE)) {
      conditions.add(filter);
    }
    for (TypedTerm operand : operands) {
      if (operand.mayBeNull()) {
        conditions.add(Term.call(Builtin.IS_NOT_NULL, operand.term()));
      }
    }
    return target.add(Standard.COUNT, List.of(), Terms.and(conditions));
  }

  private Term sum(TypedTerm operand) {
    if (!SqlTypeUtil.isInterval(operand.type())) {
      return add(Standard.SUM, List.of(operand.term()));
    }
    List<Term> totals = new ArrayList<>();
    for (ValueFunction field : SqlAggregates.INTERVAL_FIELDS) {
      Term amount = rows.name(Term.call(field, operand.term()), field.symbol());
      totals.add(add(Standard.SUM, List.of(amount)));
    }
    return new Term.Call(SqlAggregates.INTERVAL, totals);
  }

  private Term average(TypedTerm operand) {
    if (SqlTypeUtil.isInterval(operand.type())) {
      return Term.call(SqlAggregates.DIVIDE_INTERVAL, sum(operand), countNonNull(List.of(operand)));
    }
    if (!SqlTypeUtil.isNumeric(operand.type())) {
      throw StatementText.notSupported("the average of " + CalciteTypes.nameOf(operand.type()));
    }
    // With no values the sum is NULL, so nothing is divided by zero.
    return Term.call(
        operand.kind() == Kind.DOUBLE ? Builtin.DIVIDE : Builtin.DECIMAL_DIVIDE,
        sum(operand),
        countNonNull(List.of(operand)));
  }

  /** A sample has lost one degree of freedom, and a population none. */
  private Term spread(ValueFunction finish, int lost, TypedTerm operand) {
    boolean isDouble = operand.kind() == Kind.DOUBLE;
    Term value =
        isDouble ? Term.call(SqlAggregates.EXACT, operand.term()) : operand.castTo(DECIMAL);
    Term exact = rows.name(value, "");
    Term square = rows.name(Term.call(Builtin.DECIMAL_MULTIPLY, exact, exact), "square");
    Term spread =
        Term.call(
            finish,
            countNonNull(List.of(operand)),
            add(Standard.SUM, List.of(exact)),
            add(Standard.SUM, List.of(square)),
            Terms.integer(lost));
    if (!isDouble) {
      return spread;
    }
    // A double less itself is 0, unless it is NaN or infinite. Then the result must be NaN.
    Term zero = rows.name(Term.call(Builtin.SUBTRACT, operand.term(), operand.term()), "");
    return Term.call(Builtin.ADD, spread, add(Standard.SUM, List.of(zero)));
  }

  private List<Term> textAndSeparator(List<TypedTerm> operands) {
    List<Term> arguments = new ArrayList<>();
    Type type = operands.get(0).kind() == Kind.BYTEA ? Type.of(Kind.BYTEA) : CalciteTypes.TEXT;
    operands.forEach(operand -> arguments.add(rows.name(operand.castTo(type), "")));
    if (arguments.size() == 1) {
      arguments.add(new Term.Constant(new Value.Text(",")));
    }
    return arguments;
  }

  private Term sorted(
      Function<RowOrder, AggregateOperator> aggregate, List<Term> values, List<SortTerm> order) {
    List<Term> arguments = new ArrayList<>(values);
    List<RowOrder.Key> keys = new ArrayList<>();
    for (SortTerm item : order) {
      if (!distinctOn.isEmpty() && !distinctOn.contains(item.value())) {
        throw new HerbrandException(
            ErrorCode.INVALID_STATEMENT,
            "with DISTINCT, an aggregate can sort only by its arguments");
      }
      keys.add(item.at(arguments.size()));
      arguments.add(item.value());
    }
    if (keys.isEmpty() && !distinctOn.isEmpty()) {
      // PostgreSQL removes duplicates by sorting, and queries rely on it.
      keys.add(new RowOrder.Key(0, false, false));
    }
    return add(aggregate.apply(new RowOrder(keys)), arguments);
  }

  private Term orderedSet(AggregateFunction function, List<TypedTerm> operands) {
    if (operands.size() != (function == AggregateFunction.MODE ? 2 : 3)) {
      throw function.misuse();
    }
    TypedTerm value = operands.get(0);
    List<Term> arguments = new ArrayList<>();
    boolean interpolates = function == AggregateFunction.PERCENTILE_CONT;
    arguments.add(interpolates ? rows.name(value.castTo(DOUBLE), "") : value.term());
    arguments.add(operands.get(1).term());
    if (function != AggregateFunction.MODE) {
      arguments.add(rows.name(operands.get(2).castTo(DOUBLE), "fraction"));
    }
    return add(OrderedSetAggregate.valueOf(function.name()), arguments);
  }
}
