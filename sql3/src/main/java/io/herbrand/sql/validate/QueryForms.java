package io.herbrand.sql.validate;

import io.herbrand.sql.function.SetFunction;
import io.herbrand.sql.parse.SourceText;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.jspecify.annotations.Nullable;

/** Says in Calcite's terms the forms of queries and subqueries that it does not know. */
final class QueryForms {
  private QueryForms() {}

  /** Rewrites one call, whose operands have been rewritten. */
  static SqlCall rewrite(SqlCall call, SourceText source) {
    if (call.getOperator() instanceof SqlUnresolvedFunction function) {
      return SetFunction.named(function.getName())
          .map(own -> own.createCall(call.getParserPosition(), call.getOperandList()))
          .orElse(call);
    }
    if (call.getKind() == SqlKind.ROLLUP || call.getKind() == SqlKind.CUBE) {
      return RollupAndCube.expand(call, source);
    }
    if (call.getKind() == SqlKind.EXISTS && selectsSetFunction(call.operand(0))) {
      // Calcite drops the select list under EXISTS, but this one decides whether there are rows.
      SqlNode star = SqlIdentifier.star(call.getParserPosition());
      call.setOperand(0, Syntax.select(List.of(star), call.operand(0)));
    }
    return RowComparisons.expand(call, source);
  }

  private static boolean selectsSetFunction(@Nullable SqlNode node) {
    if (node instanceof SqlSelect select) {
      return select.getSelectList().stream().anyMatch(QueryForms::selectsSetFunction);
    }
    return node instanceof SqlCall call
        && (call.getOperator() instanceof SetFunction
            || call.getOperandList().stream().anyMatch(QueryForms::selectsSetFunction));
  }
}
