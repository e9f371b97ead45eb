package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.OuterColumn;
import io.herbrand.sql.parse.SyntaxNodes;
import java.util.Objects;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Turns the outer columns of a subquery that groups into {@link OuterColumn}s, before the validator
 * checks the grouping. They are constants to the subquery, but Calcite wants them grouped like its
 * own.
 */
final class GroupedSubqueries extends SqlShuttle {
  private final SqlValidatorScope scope;

  private GroupedSubqueries(SqlValidatorScope scope) {
    this.scope = scope;
  }

  /** Changes a SELECT whose FROM clause has been validated. */
  static void markOuterColumns(SqlSelect select, SqlValidatorScope scope) {
    GroupedSubqueries marker = new GroupedSubqueries(scope);
    SqlNodeList items = select.getSelectList();
    for (int i = 0; i < items.size(); i++) {
      SqlNode item = items.get(i);
      SqlNode marked = marker.mark(item);
      if (item instanceof SqlIdentifier name && marked instanceof SqlCall) {
        marked = SqlValidatorUtil.addAlias(marked, name.names.get(name.names.size() - 1));
      }
      items.set(i, marked);
    }
    select.setWhere(SyntaxNodes.ifPresent(select.getWhere(), marker::mark));
    select.setHaving(SyntaxNodes.ifPresent(select.getHaving(), marker::mark));
    if (select.getGroup() != null) {
      // A bare name may be an alias of the select list.
      select.getGroup().replaceAll(key -> key instanceof SqlIdentifier ? key : marker.mark(key));
    }
  }

  private SqlNode mark(SqlNode expression) {
    SqlNode marked = Objects.requireNonNull(expression.accept(this));
    OuterAggregates.deriveEarly(marked, scope);
    return marked;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    if (call.getKind() == SqlKind.AS) {
      call.setOperand(0, mark(call.operand(0)));
      return call;
    }
    return super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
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
