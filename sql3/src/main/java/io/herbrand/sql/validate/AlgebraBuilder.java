package io.herbrand.sql.validate;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/** Calcite's converter from a validated query to algebra, set up for lowering. */
final class AlgebraBuilder extends SqlToRelConverter {
  /** The plainest algebra: the engine does the optimising, and subqueries stay where they are. */
  private static final Config PLAIN =
      SqlToRelConverter.config()
          .withExpand(false)
          .withDecorrelationEnabled(false)
          .withTrimUnusedFields(false)
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .withRelBuilderConfigTransform(
              builder ->
                  builder
                      .withSimplify(false)
                      .withSimplifyValues(false)
                      .withBloat(-1)
                      .withPruneInputOfAggregate(false)
                      .withAggregateUnique(true)
                      .withPushJoinCondition(false));

  /**
   * Where a VALUES is being converted. A lateral one shares the scope of the tables to its left.
   */
  private final Set<SqlValidatorScope> values = new HashSet<>();

  AlgebraBuilder(Validator validator, CalciteCatalogReader tables, RelOptCluster cluster) {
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
    if (from != null && from.getKind() == SqlKind.VALUES) {
      values.add(board.scope);
    }
    super.convertFrom(board, from, names);
    values.remove(board.scope);
    if (from != null && from.getKind() == SqlKind.AS) {
      board.setRoot(new FromItem(Objects.requireNonNull(board.root), FromItem.idOf(from)), true);
    }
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
    return null;
  }

  /** Keeps the calls that Calcite would fold by its own rules, or expand into slower ones. */
  private static @Nullable SqlRexConvertlet convertlet(SqlCall call) {
    return switch (call.getKind()) {
      case CAST -> AlgebraBuilder::implicitCast;
      case IS_DISTINCT_FROM, IS_NOT_DISTINCT_FROM -> AlgebraBuilder::distinctness;
      default -> StandardConvertletTable.INSTANCE.get(call);
    };
  }

  private static RexNode implicitCast(SqlRexContext context, SqlCall cast) {
    RexBuilder builder = context.getRexBuilder();
    RexNode operand =
        SqlUtil.isNullLiteral(cast.operand(0), false)
            ? builder.constantNull()
            : context.convertExpression(cast.operand(0));
    SqlDataTypeSpec target = cast.operand(1);
    RelDataType type = target.deriveType(context.getValidator(), operand.getType().isNullable());
    return builder.makeAbstractCast(cast.getParserPosition(), type, operand, false);
  }

  private static RexNode distinctness(SqlRexContext context, SqlCall test) {
    RexNode left = context.convertExpression(test.operand(0));
    RexNode right = context.convertExpression(test.operand(1));
    return context.getRexBuilder().makeCall(test.getOperator(), left, right);
  }
}
