package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.parse.SyntaxNodes;
import java.util.function.UnaryOperator;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;

/**
 * Turns the outer columns of a subquery that groups into {@link OuterColumn}s, before the validator
 * checks the grouping. They are constants to the subquery, but Calcite wants them grouped like its
 * own.
 */
final class GroupedSubqueries {

  private GroupedSubqueries() {}

  /** Changes a SELECT whose FROM clause has been validated. */
  static void markOuterColumns(SqlSelect select, SqlValidatorScope scope) {
    UnaryOperator<SqlNode> marker = expression -> mark(expression, scope);
    SqlNodeList items = select.getSelectList();
    for (int i = 0; i < items.size(); i++) {
      SqlNode marked = marker.apply(items.get(i));
      if (items.get(i) instanceof SqlIdentifier name && marked instanceof SqlCall) {
        marked = SqlValidatorUtil.addAlias(marked, Util.last(name.names));
      }
      items.set(i, marked);
    }
    select.setWhere(SyntaxNodes.ifPresent(select.getWhere(), marker));
    select.setHaving(SyntaxNodes.ifPresent(select.getHaving(), marker));
    if (select.getGroup() != null) {
      // A bare name may be an alias of the select list.
      select.getGroup().replaceAll(key -> key instanceof SqlIdentifier ? key : marker.apply(key));
    }
  }

  private static SqlNode mark(SqlNode expression, SqlValidatorScope scope) {
    SqlNode marked = SyntaxNodes.replaceNames(expression, name -> markName(name, scope));
    OuterAggregates.deriveEarly(marked, scope);
    return marked;
  }

  private static SqlNode markName(SqlIdentifier name, SqlValidatorScope scope) {
    try {
      return OuterColumn.resolve(name, scope)
          .<SqlNode>map(outer -> outer.createCall(name.getParserPosition()))
          .orElse(name);
    } catch (CalciteContextException e) {
      // It is an alias, a window or a mistake, which validation goes on to tell apart.

      return name;
    }
  }
}
