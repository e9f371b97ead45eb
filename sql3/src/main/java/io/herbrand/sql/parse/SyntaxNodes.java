package io.herbrand.sql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Shorthands for building and searching syntax trees. A new node takes the position of its first
 * part.
 */
public final class SyntaxNodes {
  private SyntaxNodes() {}

  /** {@code SELECT items FROM from}. A list of nodes keeps its own position. */
  public static SqlSelect select(List<? extends SqlNode> items, @Nullable SqlNode from) {
    SqlParserPos place =
        (items instanceof SqlNodeList given ? given : items.get(0)).getParserPosition();
    SqlNodeList list = items instanceof SqlNodeList given ? given : new SqlNodeList(items, place);
    return new SqlSelect(
        place, null, list, from, null, null, null, null, null, null, null, null, null);
  }

  /** {@code SELECT columns FROM table}, or all of them if none is named. */
  static SqlNode selectColumns(List<SqlIdentifier> columns, SqlIdentifier table) {
    SqlParserPos position = table.getParserPosition();
    return columns.isEmpty()
        ? selectAll(table, position)
        : select(new SqlNodeList(columns, position), table);
  }

  public static SqlNode selectAll(SqlNode from, SqlParserPos position) {
    return select(List.of(SqlIdentifier.star(position)), from);
  }

  /** {@code WITH RECURSIVE view(columns) AS (query) SELECT * FROM view}. */
  static SqlNode recursive(SqlIdentifier view, List<SqlIdentifier> columns, SqlNode query) {
    SqlParserPos position = view.getParserPosition();
    SqlIdentifier name = view.getComponent(view.names.size() - 1);
    SqlNodeList names = columns.isEmpty() ? null : new SqlNodeList(columns, position);
    SqlNode item =
        new SqlWithItem(position, name, names, query, SqlLiteral.createBoolean(true, position));
    return new SqlWith(
        position, new SqlNodeList(List.of(item), position), selectColumns(List.of(), name));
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

  /** Changes each name of an expression that is no alias, but none within its subqueries. */
  public static SqlNode replaceNames(SqlNode expression, Function<SqlIdentifier, SqlNode> change) {
    SqlShuttle replacer =
        new SqlShuttle() {
          @Override
          public @Nullable SqlNode visit(SqlCall call) {
            if (call.getKind() == SqlKind.AS) {
              call.setOperand(0, call.<SqlNode>operand(0).accept(this));
              return call;
            }
            return call.isA(SqlKind.QUERY) ? call : super.visit(call);
          }

          @Override
          public SqlNode visit(SqlIdentifier name) {
            return change.apply(name);
          }
        };
    return Objects.requireNonNull(expression.accept(replacer));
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
