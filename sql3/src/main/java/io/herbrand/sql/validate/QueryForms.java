package io.herbrand.sql.validate;

import io.herbrand.sql.function.SetFunction;
import io.herbrand.sql.parse.SourceText;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlUnresolvedFunction;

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
    return RowComparisons.expand(call, source);
  }
}
