package io.herbrand.sql.validate;

import io.herbrand.sql.parse.SourceText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.DelegatingScope;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * Finds each {@link OuterAggregate} that holds a subquery. What a name in that subquery means is
 * known only as it is validated, so the columns are noted while the aggregate's type is derived.
 */
final class AggregateLevels {
  private record Watched(SqlCall call, List<OuterColumn> columns) {}

  private final Deque<Watched> open = new ArrayDeque<>();

  /** Starts to watch the call if it is an aggregate with a subquery, and says whether it is. */
  boolean enter(SqlCall call) {
    SqlNode function = GroupedSubqueries.aggregateOf(call);
    boolean watches =
        function instanceof SqlCall inner
            && inner.getOperator().isAggregator()
            && open.stream().noneMatch(each -> GroupedSubqueries.aggregateOf(each.call()) == inner)
            && Syntax.holds(call, SqlKind.QUERY::contains);
    if (watches) {
      open.push(new Watched(call, new ArrayList<>()));
    }
    return watches;
  }

  void note(SqlNode expression, SqlValidatorScope scope) {
    for (Watched aggregate : open) {
      if (expression instanceof SqlIdentifier name) {
        OuterColumn.resolve(name, scope, null).ifPresent(aggregate.columns()::add);
      } else if (expression instanceof SqlCall call
          && call.getOperator() instanceof OuterColumn outer) {
        aggregate.columns().add(outer);
      }
    }
  }

  /** Ends the watch, and moves the aggregate if it has read only columns of enclosing queries. */
  void leave(SqlValidatorScope scope, RelDataType type) {
    Watched aggregate = open.pop();
    List<SqlValidatorScope> queries = around(scope);
    List<OuterColumn> visible =
        aggregate.columns().stream().filter(column -> queries.contains(column.query())).toList();
    SqlValidatorScope own =
        queries.stream().filter(SelectScope.class::isInstance).findFirst().orElse(scope);
    if (!visible.isEmpty() && visible.stream().noneMatch(column -> column.query() == own)) {
      if (!HoistedCte.references(aggregate.call()).isEmpty()) {
        // A CTE is validated apart, and may read the aggregate's own query too.
        throw SourceText.notSupported("a CTE within an aggregate of only outer columns")
            .withHint("compute the aggregate in the enclosing query");
      }
      throw OuterAggregate.found(aggregate.call(), visible, type);
    }
  }

  /** A scope and all around it, from the inside out. */
  static List<SqlValidatorScope> around(SqlValidatorScope scope) {
    List<SqlValidatorScope> scopes = new ArrayList<>();
    for (SqlValidatorScope next = scope;
        next instanceof DelegatingScope inner;
        next = inner.getParent()) {
      scopes.add(inner);
    }
    return scopes;
  }
}
