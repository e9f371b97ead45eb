package io.herbrand.sql.validate;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * An aggregate in a subquery that reads only outer columns, and so belongs to the enclosing query.
 * It moves into that query's HAVING clause, inside this always true function, and the subquery
 * reads it from there as an outer column.
 */
public final class OuterAggregate extends SqlFunction {
  private final SqlParserPos call;
  private final SqlParserPos owner;
  private final OuterColumn result;

  private OuterAggregate(SqlParserPos call, SqlParserPos owner, OuterColumn result) {
    super(
        "offer " + result.getName(),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.BOOLEAN,
        null,
        OperandTypes.ANY,
        SqlFunctionCategory.SYSTEM);
    this.call = call;
    this.owner = owner;
    this.result = result;
  }

  /**
   * The move of a call, after which other queries aggregate than the validator thought.
   *
   * @param columns all that it reads; it moves to the innermost of their queries
   */
  static ValidationRestart found(SqlCall call, List<OuterColumn> columns, RelDataType type) {
    OuterColumn nearest =
        Collections.max(
            columns,
            Comparator.comparingInt(column -> AggregateLevels.around(column.query()).size()));
    SqlParserPos position = call.getParserPosition();
    SqlParserPos owner = nearest.query().getNode().getParserPosition();
    OuterColumn result =
        nearest.sibling(
            "aggregate at " + position, CalciteTypes.FACTORY.createTypeWithNullability(type, true));
    return new ValidationRestart(new OuterAggregate(position, owner, result)::move);
  }

  /** Whether a condition is no more than the place of such an aggregate. */
  public static boolean isOffer(RexNode condition) {
    return condition instanceof RexCall offer && offer.getOperator() instanceof OuterAggregate;
  }

  static Map<OuterColumn.Id, Integer> offeredBy(Filter having) {
    Map<OuterColumn.Id, Integer> columns = new HashMap<>();
    for (RexNode condition : RelOptUtil.conjunctions(having.getCondition())) {
      if (condition instanceof RexCall offer
          && offer.getOperator() instanceof OuterAggregate aggregate
          && RexUtil.removeCast(offer.getOperands().get(0)) instanceof RexInputRef column) {
        columns.put(aggregate.result.id(), column.getIndex());
      }
    }
    return columns;
  }

  private SqlNode move(SqlNode query) {
    List<SqlNode> taken = new ArrayList<>();
    List<SqlSelect> owners = new ArrayList<>();
    SqlNode moved =
        new CopyingShuttle() {
          @Override
          public SqlNode visit(SqlCall original) {
            if (original.getParserPosition().equals(call) && original.getKind() != SqlKind.AS) {
              taken.add(original);
              return result.createCall(call);
            }
            int before = taken.size();
            SqlNode copy = super.visit(original);
            // The queries that stand for a CTE's surroundings have the position of its own.
            if (copy instanceof SqlSelect select
                && owners.isEmpty()
                && taken.size() > before
                && select.getParserPosition().equals(owner)) {
              SqlNode offer = createCall(call, taken.get(before));
              select.setHaving(SqlUtil.andExpressions(select.getHaving(), offer));
              owners.add(select);
            }
            return copy;
          }
        }.rewrite(query);
    if (owners.isEmpty()) {
      throw StatementText.notSupported("an aggregate of only outer columns in this place")
          .withHint("compute it in the enclosing query");
    }
    return moved;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall offer) {
    validator.deriveType(scope, offer.operand(0));
    return validator.getTypeFactory().createSqlType(SqlTypeName.BOOLEAN);
  }
}
