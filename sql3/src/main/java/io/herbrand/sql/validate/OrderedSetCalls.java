package io.herbrand.sql.validate;

import io.herbrand.sql.function.OrderedSetOperator;
import io.herbrand.sql.parse.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Turns the percentiles and {@code mode} into calls of an {@link OrderedSetOperator}. */
final class OrderedSetCalls {
  private OrderedSetCalls() {}

  /** Given a call with WITHIN GROUP. That of any other aggregate stays as it is. */
  static SqlNode rewrite(SqlCall withinGroup, SourceText source) {
    SqlCall function = withinGroup.operand(0);
    String name = function.getOperator().getName().toUpperCase(Locale.ROOT);
    OrderedSetOperator operator = OrderedSetOperator.named(name).orElse(null);
    if (operator == null) {
      return withinGroup;
    }
    SqlNodeList order = withinGroup.operand(1);
    boolean mode = operator.aggregate() == SqlKind.MODE;
    if (order.size() != 1
        || function.operandCount() != (mode ? 0 : 1)
        || function.getFunctionQuantifier() != null) {
      throw OrderedSetOperator.misuse(operator.aggregate()).at(source.locate(function));
    }
    SortKey key = SortKey.of(order.get(0));
    SqlParserPos position = function.getParserPosition();
    List<SqlNode> operands =
        new ArrayList<>(List.of(key.value(), SqlLiteral.createBoolean(key.descending(), position)));
    operands.addAll(function.getOperandList());
    return operator.createCall(position, operands);
  }
}
