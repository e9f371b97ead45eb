package io.herbrand.sql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.SqlParserUtil.ToTreeListItem;
import org.jspecify.annotations.Nullable;

/**
 * Builds, for the parser, PostgreSQL's operators that Calcite's grammar lacks. An expression is
 * parsed as a flat list of operands and operators, and those that bind tightest are applied to the
 * end of the list at once.
 */
final class PostfixOperators {
  /** Between Calcite's precedences: above LIKE and below plus, and above times. */
  private static final int OTHER_OPERATOR = 36;

  private static final int POWER = 70;

  private PostfixOperators() {}

  static SqlBinaryOperator infix(String symbol) {
    return new SqlBinaryOperator(
        symbol, SqlKind.OTHER, symbol.equals("^") ? POWER : OTHER_OPERATOR, true, null, null, null);
  }

  /** An operator between two pairs, whose call is that of a function of their four fields. */
  static SqlBinaryOperator overlaps(StatementText source) {
    return new SqlBinaryOperator(
        "overlaps", SqlKind.OTHER, OTHER_OPERATOR, true, null, null, null) {
      @Override
      public SqlCall createCall(
          @Nullable SqlLiteral quantifier,
          SqlParserPos position,
          @Nullable SqlNode @Nullable ... periods) {
        List<SqlNode> fields = new ArrayList<>();
        for (SqlNode period : Objects.requireNonNull(periods)) {
          if (!(period instanceof SqlCall row)
              || row.getKind() != SqlKind.ROW
              || row.operandCount() != 2) {
            throw source.syntaxError(position, "write (start, end) on each side of OVERLAPS");
          }
          fields.addAll(row.getOperandList());
        }
        return call(getName(), position, fields.toArray(SqlNode[]::new));
      }
    };
  }

  /** To PostgreSQL, brackets in a row are dimensions, and one slice makes slices of them all. */
  static void checkChain(SqlCall last, StatementText source) {
    if (last.operand(0) instanceof SqlCall before) {
      String both = before.getOperator().getName() + last.getOperator().getName();
      if (both.startsWith("[") && both.contains(":")) {
        throw source
            .notSupported(last, "a slice in several dimensions")
            .withHint("to take from a slice, put that in parentheses");
      }
    }
  }

  /** Takes the last operand off the list, with the fields that are selected from it. */
  static SqlNode takeOperand(List<Object> list, SqlParserPos position, StatementText source) {
    if (!(list.remove(list.size() - 1) instanceof SqlNode operand)
        || operand instanceof SqlNodeList) {
      throw source.syntaxError(position, "this operator needs parentheses around its operand");
    }
    if (!list.isEmpty()
        && list.get(list.size() - 1) instanceof ToTreeListItem item
        && item.getOperator().getKind() == SqlKind.DOT) {
      list.remove(list.size() - 1);
      return SqlStdOperatorTable.DOT.createCall(
          item.getPos(), takeOperand(list, position, source), operand);
    }
    return operand;
  }

  static SqlNode slice(
      SqlNode array, @Nullable SqlNode from, @Nullable SqlNode to, SqlParserPos position) {
    SqlNode start = from == null ? SqlLiteral.createExactNumeric("1", position) : from;
    return to == null
        ? call("[:]", position, array, start)
        : call("[:]", position, array, start, to);
  }

  static SqlCall call(String function, SqlParserPos position, SqlNode... operands) {
    SqlIdentifier name = new SqlIdentifier(function, position);
    return new SqlUnresolvedFunction(
            name, null, null, null, null, SqlFunctionCategory.USER_DEFINED_FUNCTION)
        .createCall(position, operands);
  }
}
