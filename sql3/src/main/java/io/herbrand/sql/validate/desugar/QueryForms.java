package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.SetReturningOperator;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.storage.diagnostic.ErrorCode;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.jspecify.annotations.Nullable;

/**
 * Desugars the forms of queries, joins and subqueries that Calcite does not know or reads
 * otherwise.
 */
final class QueryForms {
  private QueryForms() {}

  /** Rewrites one call, whose operands have been rewritten. */
  static SqlCall rewrite(SqlCall call, StatementText source) {
    if (call.getOperator() instanceof SqlUnresolvedFunction function) {
      return SetReturningOperator.named(function.getName())
          .map(own -> own.createCall(call.getParserPosition(), call.getOperandList()))
          .orElse(call);
    }
    if (call.getKind() == SqlKind.ROLLUP || call.getKind() == SqlKind.CUBE) {
      return GroupingSetCalls.expand(call, source);
    }
    if (call.getKind() == SqlKind.EXISTS && selectsSetFunction(call.operand(0))) {
      // Calcite drops the select list under EXISTS, but this one decides whether there are rows.
      call.setOperand(0, SyntaxNodes.selectAll(call.operand(0), call.getParserPosition()));
    }
    if (call instanceof SqlJoin join) {
      return commaLast(join);
    }
    if (call instanceof SqlOrderBy outer && outer.query instanceof SqlOrderBy inner) {
      return merged(inner, outer, source);
    }
    return RowComparisons.expand(call, source);
  }

  /**
   * A comma binds less tightly than JOIN, but Calcite reads both from left to right. It lets
   * LATERAL see only the tables of its own join, so that one stays where its rows are the same
   * either way.
   */
  private static SqlJoin commaLast(SqlJoin join) {
    JoinType type = join.getJoinType();
    boolean rowsDiffer = type.generatesNullsOnLeft() || SyntaxNodes.mergesColumns(join);
    if (type == JoinType.COMMA || (isLateral(join.getRight()) && !rowsDiffer)) {
      return join;
    }
    for (SqlJoin first = join; first.getLeft() instanceof SqlJoin left; first = left) {
      if (isLateral(left.getRight()) && !type.generatesNullsOnLeft() && !join.isNatural()) {
        break;
      } else if (left.getJoinType() == JoinType.COMMA) {
        first.setLeft(left.getRight());
        left.setRight(join);
        return left;
      } else if (!rowsDiffer) {
        break;
      }
    }
    return join;
  }

  private static boolean isLateral(SqlNode item) {
    SqlNode table = SqlUtil.stripAs(item);
    return table.getKind() == SqlKind.LATERAL || TableFunctions.isOne(table);
  }

  /** As in PostgreSQL, the clauses after a query in parentheses are that query's own. */
  private static SqlCall merged(SqlOrderBy inner, SqlOrderBy outer, StatementText source) {
    if ((!inner.orderList.isEmpty() && !outer.orderList.isEmpty())
        || (inner.offset != null && outer.offset != null)
        || (inner.fetch != null && outer.fetch != null)) {
      throw source
          .error(outer, ErrorCode.SYNTAX, "this query has a second ORDER BY, LIMIT or OFFSET")
          .withHint("write SELECT * FROM (query) before it");
    }
    return new SqlOrderBy(
        outer.getParserPosition(),
        inner.query,
        inner.orderList.isEmpty() ? outer.orderList : inner.orderList,
        inner.offset == null ? outer.offset : inner.offset,
        inner.fetch == null ? outer.fetch : inner.fetch);
  }

  private static boolean selectsSetFunction(@Nullable SqlNode node) {
    if (node instanceof SqlSelect select) {
      return select.getSelectList().stream().anyMatch(QueryForms::selectsSetFunction);
    }
    return node instanceof SqlCall call
        && (call.getOperator() instanceof SetReturningOperator
            || call.getOperandList().stream().anyMatch(QueryForms::selectsSetFunction));
  }
}
