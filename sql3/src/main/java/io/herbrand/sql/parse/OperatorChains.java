package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserUtil;
import org.apache.calcite.sql.parser.SqlParserUtil.ToTreeListItem;

/**
 * Makes a tree of the parser's flat list of operands and operators. Calcite takes quadratic time
 * for that, and gives a tree as deep as the chain is long. So a long chain of OR or AND, which
 * tools generate, becomes a balanced tree here, whose operands are in the same order.
 */
final class OperatorChains {
  /** A short chain keeps Calcite's shape, by which GROUP BY recognises a part of it. */
  private static final int SHORT = 128;

  /** No stack holds a deeper tree, and Calcite cannot be stopped while it builds one. */
  private static final int LONGEST = 10_000;

  private OperatorChains() {}

  static SqlNode toTree(List<Object> items) {
    Polling.check();
    if (items.size() > SHORT) {
      for (SqlOperator connective : List.of(SqlStdOperatorTable.OR, SqlStdOperatorTable.AND)) {
        List<List<Object>> operands = split(items, connective);
        if (operands.size() > 1) {
          return balanced(connective, operands);
        }
      }
    }
    if (items.size() > LONGEST) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "the statement is nested too deeply")
          .withHint("put long lists into a table, or split the statement");
    }
    return Objects.requireNonNull(SqlParserUtil.toTree(items));
  }

  /** The AND that belongs to a BETWEEN splits nothing. */
  private static List<List<Object>> split(List<Object> items, SqlOperator connective) {
    List<List<Object>> parts = new ArrayList<>();
    int start = 0;
    int openRanges = 0;
    for (int i = 0; i < items.size(); i++) {
      if (!(items.get(i) instanceof ToTreeListItem item)) {
        continue;
      }
      SqlOperator operator = item.getOperator();
      if (operator.getKind() == SqlKind.BETWEEN) {
        openRanges++;
      } else if (operator.getKind() == SqlKind.AND && openRanges > 0) {
        openRanges--;
      } else if (operator.equals(connective)) {
        parts.add(new ArrayList<>(items.subList(start, i)));
        start = i + 1;
      }
    }
    parts.add(new ArrayList<>(items.subList(start, items.size())));
    return parts;
  }

  private static SqlNode balanced(SqlOperator connective, List<List<Object>> operands) {
    if (operands.size() == 1) {
      return toTree(operands.get(0));
    }
    int half = operands.size() / 2;
    SqlNode left = balanced(connective, operands.subList(0, half));
    SqlNode right = balanced(connective, operands.subList(half, operands.size()));
    return connective.createCall(
        left.getParserPosition().plus(right.getParserPosition()), left, right);
  }
}
