package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.FieldOperator;
import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/**
 * Desugars a comparison of written rows, as in {@code (a, b) < (c, d)}, into comparisons of their
 * fields.
 */
final class RowComparisons {
  private RowComparisons() {}

  /** The call in terms of its rows' fields, or as it is if it compares no rows. */
  static SqlCall expand(SqlCall call, StatementText source) {
    if (call.operandCount() != 2 || !(call.operand(0) instanceof SqlCall left) || !isRow(left)) {
      return call;
    }
    SqlNode right = call.operand(1);
    if (call.isA(SqlKind.BINARY_COMPARISON) && isRow(right)) {
      return compare(call.getOperator(), left, (SqlCall) right, source);
    }
    if (call.isA(SqlKind.BINARY_COMPARISON) && right.isA(SqlKind.QUERY)) {
      return compareWithSubquery(call, left);
    }
    boolean membership = call.getKind() == SqlKind.IN || call.getKind() == SqlKind.NOT_IN;
    if (membership
        && right instanceof SqlNodeList rows
        && rows.stream().allMatch(RowComparisons::isRow)) {
      return SyntaxNodes.negatedIf(call.getKind() == SqlKind.NOT_IN, anyEqual(left, rows, source));
    }
    return call;
  }

  private static boolean isRow(SqlNode node) {
    return node instanceof SqlCall call && call.getKind() == SqlKind.ROW && call.operandCount() > 0;
  }

  /** A balanced tree, as the list can be long. */
  private static SqlCall anyEqual(SqlCall row, List<SqlNode> rows, StatementText source) {
    if (rows.size() == 1) {
      return compare(
          SqlStdOperatorTable.EQUALS,
          (SqlCall) CopyingShuttle.copy(row),
          (SqlCall) rows.get(0),
          source);
    }
    int half = rows.size() / 2;
    return SyntaxNodes.call(
        SqlStdOperatorTable.OR,
        anyEqual(row, rows.subList(0, half), source),
        anyEqual(row, rows.subList(half, rows.size()), source));
  }

  /**
   * Compares with SOME of a query that always has one row, so that the subquery is not copied for
   * each field. That row is all NULLs if the subquery has none.
   */
  private static SqlCall compareWithSubquery(SqlCall call, SqlCall left) {
    SqlNode query = call.operand(1);
    List<String> columns = new ArrayList<>();
    List<SqlNode> packed = new ArrayList<>();
    List<SqlNode> fields = new ArrayList<>();
    for (int field = 1; field <= left.operandCount(); field++) {
      columns.add("#" + field);
      packed.add(SyntaxNodes.name(query, "#" + field));
      fields.add(
          SyntaxNodes.call(new FieldOperator("f" + field), SyntaxNodes.name(query, "#fields")));
    }
    SqlNode value =
        SyntaxNodes.select(
            List.of(SyntaxNodes.row(packed)), SyntaxNodes.as(query, "#row", columns));
    SqlNode oneRow =
        SyntaxNodes.as(SyntaxNodes.select(List.of(value), null), "#value", List.of("#fields"));
    return call.isA(EnumSet.of(SqlKind.IS_DISTINCT_FROM, SqlKind.IS_NOT_DISTINCT_FROM))
        ? SyntaxNodes.call(
            call.getOperator(), left, SyntaxNodes.select(List.of(SyntaxNodes.row(fields)), oneRow))
        : SyntaxNodes.call(
            SqlStdOperatorTable.some(call.getKind()), left, SyntaxNodes.select(fields, oneRow));
  }

  private static SqlCall compare(
      SqlOperator operator, SqlCall left, SqlCall right, StatementText source) {
    if (left.operandCount() != right.operandCount()) {
      throw source.error(
          left,
          ErrorCode.TYPE_MISMATCH,
          "a row of %d fields cannot be compared with one of %d"
              .formatted(left.operandCount(), right.operandCount()));
    }
    SqlOperator joint =
        switch (operator.getKind()) {
          case EQUALS, IS_NOT_DISTINCT_FROM -> SqlStdOperatorTable.AND;
          case NOT_EQUALS, IS_DISTINCT_FROM -> SqlStdOperatorTable.OR;
          default -> null;
        };
    if (joint == null) {
      // An order looks at a field twice, so lowering expands it.
      return SyntaxNodes.call(operator, left, right);
    }
    int last = left.operandCount() - 1;
    SqlCall result =
        expand(SyntaxNodes.call(operator, left.operand(last), right.operand(last)), source);
    for (int field = last - 1; field >= 0; field--) {
      SqlCall head =
          expand(SyntaxNodes.call(operator, left.operand(field), right.operand(field)), source);
      result = SyntaxNodes.call(joint, head, result);
    }
    return result;
  }
}
