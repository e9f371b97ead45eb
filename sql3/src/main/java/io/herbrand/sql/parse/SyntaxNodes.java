package io.herbrand.sql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Shorthands for building and searching syntax trees. A new node takes the position of its first
 * part.
 */
public final class SyntaxNodes {
  private SyntaxNodes() {}

  /** {@code SELECT items FROM from}. A list of nodes keeps its own position. */
  public static SqlSelect select(List<? extends SqlNode> items, @Nullable SqlNode from) {
    SqlNodeList list =
        items instanceof SqlNodeList given
            ? given
            : new SqlNodeList(items, items.get(0).getParserPosition());
    return new SqlSelect(
        list.getParserPosition(),
        null,
        list,
        from,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }

  public static SqlNode as(SqlNode node, String alias) {
    return as(node, alias, List.of());
  }

  /** {@code node AS alias (columns)}. */
  public static SqlNode as(SqlNode node, String alias, List<String> columns) {
    List<SqlNode> operands = new ArrayList<>(List.of(node, name(node, alias)));
    columns.forEach(column -> operands.add(name(node, column)));
    return SqlStdOperatorTable.AS.createCall(node.getParserPosition(), operands);
  }

  public static SqlIdentifier name(SqlNode place, String... parts) {
    return new SqlIdentifier(List.of(parts), place.getParserPosition());
  }

  public static boolean isStar(SqlNode item) {
    return item instanceof SqlIdentifier name && name.isStar();
  }

  /** Whether an expression has such a call, not counting what is within its subqueries. */
  public static boolean holds(@Nullable SqlNode node, Predicate<SqlCall> wanted) {
    if (node instanceof SqlNodeList list) {
      return list.stream().anyMatch(item -> holds(item, wanted));
    }
    return node instanceof SqlCall call
        && (wanted.test(call)
            || (!call.isA(SqlKind.QUERY)
                && call.getOperandList().stream().anyMatch(operand -> holds(operand, wanted))));
  }

  /** Changes a clause that a query may lack. */
  public static @Nullable SqlNode ifPresent(
      @Nullable SqlNode clause, UnaryOperator<SqlNode> change) {
    return clause == null ? null : change.apply(clause);
  }

  public static SqlCall negatedIf(boolean negated, SqlCall test) {
    return negated ? call(SqlStdOperatorTable.NOT, test) : test;
  }

  public static SqlCall call(SqlOperator operator, SqlNode... operands) {
    return operator.createCall(operands[0].getParserPosition(), operands);
  }

  /** Whether a FROM clause has USING or NATURAL. */
  public static boolean hasMergingJoin(@Nullable SqlNode from) {
    return from instanceof SqlJoin join
        && (mergesColumns(join)
            || hasMergingJoin(join.getLeft())
            || hasMergingJoin(join.getRight()));
  }

  public static boolean mergesColumns(SqlJoin join) {
    return join.isNatural() || join.getConditionType() == JoinConditionType.USING;
  }

  public static SqlCall row(List<SqlNode> fields) {
    return SqlStdOperatorTable.ROW.createCall(fields.get(0).getParserPosition(), fields);
  }
}
