package io.herbrand.sql.validate;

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
 * An outer column is a constant to a subquery, but Calcite wants it grouped like the subquery's
 * own. So in a subquery that groups, it becomes an {@link OuterColumn} before that check.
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
    if (select.getHaving() != null) {
      select.setHaving(marker.mark(select.getHaving()));
    }
    if (select.getGroup() != null) {
      // A bare name may be an alias of the select list.
      select.getGroup().replaceAll(key -> key instanceof SqlIdentifier ? key : marker.mark(key));
    }
  }

  private SqlNode mark(SqlNode expression) {
    return Objects.requireNonNull(expression.accept(this));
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
