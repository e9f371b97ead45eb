package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.algebra.OuterAggregate;
import io.herbrand.sql.algebra.OuterColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
 * own. So in a subquery that groups, it becomes an {@link OuterColumn} before that check. The same
 * walk finds each {@link OuterAggregate} that holds no subquery.
 */
final class GroupedSubqueries extends SqlShuttle {
  private final SqlValidatorScope scope;
  private final List<OuterColumn> outerColumns = new ArrayList<>();
  private final Set<SqlNode> handled = Collections.newSetFromMap(new IdentityHashMap<>());

  /** How many references so far may be to the subquery's own columns. */
  private int ownColumns;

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
    if (select.getWhere() != null) {
      select.setWhere(marker.mark(select.getWhere()));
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
      ownColumns++;
      return call;
    }
    if (call.getKind() == SqlKind.AS) {
      call.setOperand(0, mark(call.operand(0)));
      return call;
    }
    if (call.getKind() == SqlKind.OVER) {
      // The function of a window aggregates no query.
      handled.add(aggregateOf(call.operand(0)));
    }
    int ownBefore = ownColumns;
    int outerBefore = outerColumns.size();
    SqlNode function = aggregateOf(call);
    boolean aggregates =
        function instanceof SqlCall inner
            && inner.getOperator().isAggregator()
            && handled.add(function);
    SqlNode marked = super.visit(call);
    if (aggregates && ownColumns == ownBefore && outerColumns.size() > outerBefore) {
      throw AggregateLevels.found(
          call,
          outerColumns.subList(outerBefore, outerColumns.size()),
          scope.getValidator().deriveType(scope, call));
    }
    return marked;
  }

  static SqlNode aggregateOf(SqlNode node) {
    boolean qualified = node.getKind() == SqlKind.FILTER || node.getKind() == SqlKind.WITHIN_GROUP;
    return qualified ? aggregateOf(((SqlCall) node).operand(0)) : node;
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    try {
      Optional<OuterColumn> outer = OuterColumn.resolve(name, scope);
      if (outer.isPresent()) {
        outerColumns.add(outer.get());
        return outer.get().createCall(name.getParserPosition());
      }
      ownColumns += name.isStar() ? 0 : 1;
      return name;
    } catch (CalciteContextException e) {
      // It is an alias, a window or a mistake, which validation goes on to tell apart.
      ownColumns++;
      return name;
    }
  }
}
