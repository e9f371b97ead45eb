package io.herbrand.sql.validate.calcite;

import com.google.common.collect.ImmutableList;
import io.herbrand.sql.algebra.FromItem;
import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.algebra.VolatileCall;
import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.function.operator.LibraryOperator;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.validate.typing.ResultTypes;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Calcite's converter from a validated query to algebra, set up for lowering. */
final class AlgebraBuilder extends SqlToRelConverter {
  /** The plainest algebra: the engine does the optimising, and subqueries stay where they are. */
  private static final Config PLAIN =
      SqlToRelConverter.config()
          .withExpand(false)
          .withAddJsonTypeOperatorEnabled(false)
          .withRemoveSortInSubQuery(false)
          .withDecorrelationEnabled(false)
          .withTrimUnusedFields(false)
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .withRelBuilderFactory(PlainRelBuilder::new);

  /**
   * Where a VALUES is being converted. A lateral one shares the scope of the tables to its left.
   */
  private final Set<SqlValidatorScope> values = new HashSet<>();

  AlgebraBuilder(QueryValidator validator, CalciteCatalogReader tables, RelOptCluster cluster) {
    super(
        (type, sql, schema, view) -> {
          throw new IllegalStateException("no view was declared");
        },
        validator,
        tables,
        cluster,
        AlgebraBuilder::convertlet,
        PLAIN);
  }

  @Override
  protected void convertFrom(
      Blackboard board, @Nullable SqlNode from, @Nullable List<String> names) {
    // A subquery in the VALUES can come here again with the same scope.
    boolean entered = from != null && from.getKind() == SqlKind.VALUES && values.add(board.scope);
    if (from instanceof SqlCall as
        && Objects.requireNonNull(validator).getNamespace(as) instanceof ColumnAliases aliases) {
      convertFrom(board, as.operand(0), aliases.getRowType().getFieldNames());
    } else {
      super.convertFrom(board, from, names);
    }
    if (entered) {
      values.remove(board.scope);
    }
    if (from != null && from.getKind() == SqlKind.AS) {
      board.setRoot(new FromItem(Objects.requireNonNull(board.root), FromItem.idOf(from)), true);
    }
  }

  @Override
  protected RelNode createAggregate(
      Blackboard board,
      ImmutableBitSet columns,
      ImmutableList<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    ImmutableList<ImmutableBitSet> distinct = ImmutableList.copyOf(new LinkedHashSet<>(sets));
    RelNode aggregate = super.createAggregate(board, columns, distinct, calls);
    return distinct.size() == sets.size()
        ? aggregate
        : RepeatedSetsAggregate.restore(aggregate, sets);
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard board) {
    if (node instanceof SqlIdentifier name) {
      Optional<OuterColumn> outer =
          values.contains(board.scope)
              ? OuterColumn.resolve(name, board.scope, null)
              : OuterColumn.resolve(name, board.scope);
      return outer.map(column -> column.toRex(rexBuilder)).orElse(null);
    }
    if (node instanceof SqlCall call && call.getOperator() instanceof OuterColumn outer) {
      return outer.toRex(rexBuilder);
    }
    if (node instanceof SqlCharStringLiteral literal) {
      RelDataType type = Objects.requireNonNull(validator).getValidatedNodeTypeIfKnown(literal);
      if (type != null && !SqlTypeUtil.isCharacter(type)) {
        return rexBuilder.makeCall(
            type,
            new CastOperator(CalciteTypes.fromCalcite(type)),
            List.of(board.convertLiteral(literal)));
      }
    }
    return null;
  }

  /** Keeps the calls that Calcite would cast, fold or expand by its own rules. */
  private static @Nullable SqlRexConvertlet convertlet(SqlCall call) {
    if (call.getOperator() instanceof LibraryOperator function
        && call.operandCount() == 0
        && !function.isDeterministic()) {
      return VolatileCall::convert;
    }
    if (call.isA(EnumSet.of(SqlKind.AND, SqlKind.OR, SqlKind.NOT))) {
      // On an error, Calcite's table would print the whole call at each level of nesting.
      return StandardConvertletTable.INSTANCE::convertCall;
    }
    return ResultTypes.covers(call.getOperator())
        ? AlgebraBuilder::plainCall
        : StandardConvertletTable.INSTANCE.get(call);
  }

  private static RexNode plainCall(SqlRexContext context, SqlCall call) {
    SqlOperator operator = call.getOperator();
    List<RexNode> operands =
        call.getOperandList().stream().map(context::convertExpression).toList();
    RelDataType type = ResultTypes.of(operator, RexUtil.types(operands));
    if (operator.equals(ChoiceOperator.CASE)) {
      operator = SqlStdOperatorTable.CASE;
    } else if (operator.equals(ChoiceOperator.COALESCE)) {
      operator = SqlStdOperatorTable.COALESCE;
    }
    return context.getRexBuilder().makeCall(call.getParserPosition(), type, operator, operands);
  }
}
