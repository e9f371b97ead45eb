package io.herbrand.sql.parse;

import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.jspecify.annotations.Nullable;

/**
 * The parser's form of DISTINCT ON. Calcite's SELECT has no place for it, so its keys travel as the
 * QUALIFY clause.
 */
public final class DistinctOn {
  public static final SqlOperator OPERATOR = new SqlSpecialOperator("DISTINCT ON", SqlKind.OTHER);

  private DistinctOn() {}

  static void attach(@Nullable SqlNode keys, SqlSelect select, StatementText source) {
    if (select.getQualify() != null) {
      throw source
          .notSupported(select.getQualify(), "QUALIFY")
          .withHint("compute the window function in a subquery, and filter that with WHERE");
    }
    if (keys == null) {
      return;
    }
    if (!select.isDistinct()) {
      throw source.syntaxError(keys.getParserPosition(), "ON can follow only SELECT DISTINCT");
    }
    select.setOperand(0, new SqlNodeList(keys.getParserPosition()));
    select.setQualify(keys);
  }
}
