package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.parse.CopyingShuttle;
import io.herbrand.sql.parse.DistinctOn;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/**
 * Desugars DISTINCT ON into {@code QUALIFY row_number() OVER (PARTITION BY keys ORDER BY ...) = 1}.
 */
final class DistinctOnRewrite {
  private static final Set<SqlKind> DIRECTIONS =
      Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private DistinctOnRewrite() {}

  /** Changes the SELECT if it has DISTINCT ON. */
  static void resolve(SqlSelect select, List<SqlNode> order, StatementText source) {
    if (!(select.getQualify() instanceof SqlCall on)
        || !on.getOperator().equals(DistinctOn.OPERATOR)) {
      return;
    }
    SqlParserPos position = on.getParserPosition();
    SqlNodeList keys = expand(on.getOperandList(), select, source);
    SqlNodeList sorted = expand(order, select, source);
    SqlLiteral byRows = SqlLiteral.createBoolean(false, position);
    SqlWindow window =
        SqlWindow.create(null, null, keys, sorted, byRows, null, null, null, position);
    SqlNode number =
        SyntaxNodes.call(
            SqlStdOperatorTable.OVER, SqlStdOperatorTable.ROW_NUMBER.createCall(position), window);
    select.setQualify(
        SyntaxNodes.call(
            SqlStdOperatorTable.EQUALS, number, SqlLiteral.createExactNumeric("1", position)));
  }

  private static SqlNodeList expand(List<SqlNode> keys, SqlSelect select, StatementText source) {
    SqlNodeList expanded = new SqlNodeList(select.getParserPosition());
    keys.forEach(
        key -> expanded.add(CopyingShuttle.copy(expand(key, select.getSelectList(), source))));
    return expanded;
  }

  /** A key can name an item of the select list by its alias or position, which a window cannot. */
  private static SqlNode expand(SqlNode key, SqlNodeList items, StatementText source) {
    if (key instanceof SqlCall direction && key.isA(DIRECTIONS)) {
      return SyntaxNodes.call(direction.getOperator(), expand(direction.operand(0), items, source));
    }
    if (key instanceof SqlNumericLiteral number && number.isInteger()) {
      int position = number.intValue(true);
      if (items.stream().limit(Math.max(position, 0)).anyMatch(SyntaxNodes::isStar)) {
        throw source
            .notSupported(key, "DISTINCT ON with a position after *")
            .withHint("name the column");
      }
      if (position < 1 || position > items.size()) {
        throw source.error(
            key, ErrorCode.INVALID_STATEMENT, "the select list has no position " + position);
      }
      return SqlUtil.stripAs(items.get(position - 1));
    }
    if (key instanceof SqlIdentifier name && name.isSimple()) {
      for (SqlNode item : items) {
        if (name.getSimple().equals(SqlValidatorUtil.alias(item))) {
          return SqlUtil.stripAs(item);
        }
      }
    }
    return key;
  }
}
