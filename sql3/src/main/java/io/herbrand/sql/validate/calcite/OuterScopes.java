package io.herbrand.sql.validate.calcite;

import io.herbrand.sql.parse.SyntaxNodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/**
 * The FROM clauses of enclosing queries whose columns are visible at a place in a query. A CTE that
 * is taken from there is validated inside them.
 *
 * @param clauses hoisted, and outermost first
 */
public record OuterScopes(List<SqlNode> clauses) {
  public static final OuterScopes NONE = new OuterScopes(List.of());
  private static final String LEVEL = "#level";

  public OuterScopes and(SqlNode from) {
    List<SqlNode> more = new ArrayList<>(clauses);
    more.add(from);
    return new OuterScopes(more);
  }

  /** {@code SELECT TRUE FROM clause, LATERAL (query)}, once for each clause. */
  public SqlNode around(SqlNode query) {
    SqlParserPos position = query.getParserPosition();
    SqlNode nest = query;
    for (int level = clauses.size() - 1; level >= 0; level--) {
      SqlNode from =
          new SqlJoin(
              position,
              withoutConditions(clauses.get(level)),
              SqlLiteral.createBoolean(false, position),
              JoinType.COMMA.symbol(position),
              SyntaxNodes.as(SqlStdOperatorTable.LATERAL.createCall(position, nest), LEVEL + level),
              JoinConditionType.NONE.symbol(position),
              null);
      nest = SyntaxNodes.select(List.of(SqlLiteral.createBoolean(true, position)), from);
    }
    return nest;
  }

  /** Whether a scope is that of one of the queries that {@link #around} adds. */
  static boolean isStandIn(SqlValidatorScope scope) {
    return scope.getNode() instanceof SqlSelect select
        && select.getFrom() instanceof SqlJoin join
        && String.valueOf(SqlValidatorUtil.alias(join.getRight())).startsWith(LEVEL);
  }

  /** Finds the query again in what validation has made of {@link #around}. */
  SqlNode within(SqlNode nest) {
    SqlNode query = nest;
    for (int level = 0; level < clauses.size(); level++) {
      query = ((SqlJoin) Objects.requireNonNull(((SqlSelect) query).getFrom())).getRight();
      while (query.getKind() == SqlKind.AS || query.getKind() == SqlKind.LATERAL) {
        query = ((SqlCall) query).operand(0);
      }
    }
    return query;
  }

  /** A condition adds no column, and may hold the very CTE that is to be validated. */
  private static SqlNode withoutConditions(SqlNode from) {
    if (!(from instanceof SqlJoin join)) {
      return from;
    }
    SqlParserPos position = join.getParserPosition();
    return new SqlJoin(
        position,
        withoutConditions(join.getLeft()),
        join.isNaturalNode(),
        join.getJoinTypeNode(),
        withoutConditions(join.getRight()),
        join.getConditionTypeNode(),
        join.getConditionType() == JoinConditionType.ON
            ? SqlLiteral.createBoolean(true, position)
            : join.getCondition());
  }
}
