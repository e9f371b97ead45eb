package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.SetReturningOperator;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Desugars a function in FROM into a subquery.
 *
 * <pre>
 * unnest(a, b) WITH ORDINALITY AS t (x)
 * LATERAL (SELECT unnest(a) AS x, unnest(b) AS unnest, #ordinality() AS ordinality) AS t
 * </pre>
 */
public final class TableFunctions {
  private TableFunctions() {}

  /** Whether an item of FROM is a function, with an alias or without. */
  public static boolean isOne(SqlNode item) {
    return SqlUtil.stripAs(item).getKind() == SqlKind.COLLECTION_TABLE;
  }

  public static SqlNode asSubquery(SqlCall item, StatementText source) {
    SqlCall table = (SqlCall) SqlUtil.stripAs(item);
    SqlCall function = table.operand(0);
    SqlParserPos position = function.getParserPosition();
    String name = function.getOperator().getName().toLowerCase(Locale.ROOT);
    List<String> aliases =
        item.getKind() == SqlKind.AS
            ? SqlIdentifier.simpleNames(item.getOperandList().subList(1, item.operandCount()))
            : List.of(name);

    List<SqlNode> columns = new ArrayList<>();
    if (function.getOperator().equals(SetReturningOperator.UNNEST) && function.operandCount() > 1) {
      for (SqlNode array : function.getOperandList()) {
        columns.add(SyntaxNodes.as(SyntaxNodes.call(SetReturningOperator.UNNEST, array), name));
      }
    } else if (function.getOperator() instanceof SetReturningOperator) {
      columns.add(SyntaxNodes.as(function, aliases.get(0)));
    } else {
      throw source
          .notSupported(position, "the function " + name + " in FROM")
          .withHint("the functions that give rows are unnest and generate_series");
    }
    if (table.operandCount() > 1) {
      columns.add(
          SyntaxNodes.as(SetReturningOperator.ORDINALITY.createCall(position), "ordinality"));
    }
    if (aliases.size() - 1 > columns.size()) {
      throw source.error(
          item,
          ErrorCode.SYNTAX,
          "%s names %d columns, but %s gives %d"
              .formatted(aliases.get(0), aliases.size() - 1, name, columns.size()));
    }
    for (int i = 1; i < aliases.size(); i++) {
      columns.set(i - 1, SyntaxNodes.as(SqlUtil.stripAs(columns.get(i - 1)), aliases.get(i)));
    }
    return SyntaxNodes.as(
        SyntaxNodes.call(SqlStdOperatorTable.LATERAL, SyntaxNodes.select(columns, null)),
        aliases.get(0));
  }
}
