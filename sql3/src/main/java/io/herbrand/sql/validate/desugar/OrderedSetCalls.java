package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.function.operator.OwnAggregateOperator;
import io.herbrand.sql.parse.OrderByItem;
import io.herbrand.sql.parse.StatementText;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Desugars the aggregates that take their rows in an order into calls of our own operator. */
final class OrderedSetCalls {
  private OrderedSetCalls() {}

  /** STRING_AGG or ARRAY_AGG, whose last operand may be the list after ORDER BY. */
  static SqlNode collecting(SqlCall call) {
    SqlOperator operator =
        new OwnAggregateOperator(AggregateFunction.valueOf(call.getKind().name()));
    List<SqlNode> operands = new ArrayList<>(call.getOperandList());
    SqlParserPos position = call.getParserPosition();
    int last = operands.size() - 1;
    SqlNode order =
        last > 0 && operands.get(last) instanceof SqlNodeList ? operands.remove(last) : null;
    SqlCall plain = operator.createCall(call.getFunctionQuantifier(), position, operands);
    return order == null
        ? plain
        : SqlStdOperatorTable.WITHIN_GROUP.createCall(position, plain, order);
  }

  /** Given a call with WITHIN GROUP. That of any other aggregate stays as it is. */
  static SqlNode rewrite(SqlCall withinGroup, StatementText source) {
    SqlCall function = withinGroup.operand(0);
    AggregateFunction aggregate =
        AggregateFunction.named(function.getOperator().getName()).orElse(null);
    if (aggregate == null || !aggregate.isOrderedSet()) {
      return withinGroup;
    }
    SqlNodeList order = withinGroup.operand(1);
    boolean mode = aggregate == AggregateFunction.MODE;
    if (order.size() != 1
        || function.operandCount() != (mode ? 0 : 1)
        || function.getFunctionQuantifier() != null) {
      throw aggregate.misuse().at(source.locate(function));
    }
    OrderByItem key = OrderByItem.of(order.get(0));
    SqlParserPos position = function.getParserPosition();
    List<SqlNode> operands =
        new ArrayList<>(List.of(key.value(), SqlLiteral.createBoolean(key.descending(), position)));
    operands.addAll(function.getOperandList());
    return new OwnAggregateOperator(aggregate).createCall(position, operands);
  }
}
