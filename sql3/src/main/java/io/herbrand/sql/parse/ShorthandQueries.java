package io.herbrand.sql.parse;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Builds, for the parser, the queries that some statements are short for. */
final class ShorthandQueries {
  private ShorthandQueries() {}

  /** {@code SELECT columns FROM table}, or all of them if none is named. */
  static SqlNode select(List<SqlIdentifier> columns, SqlIdentifier table) {
    SqlParserPos position = table.getParserPosition();
    SqlNodeList items =
        new SqlNodeList(
            columns.isEmpty() ? List.of(SqlIdentifier.star(position)) : columns, position);
    return SyntaxNodes.select(items, table);
  }

  /** {@code WITH RECURSIVE view(columns) AS (query) SELECT * FROM view}. */
  static SqlNode recursive(SqlIdentifier view, List<SqlIdentifier> columns, SqlNode query) {
    SqlParserPos position = view.getParserPosition();
    SqlIdentifier name = view.getComponent(view.names.size() - 1);
    SqlNode item =
        new SqlWithItem(
            position,
            name,
            columns.isEmpty() ? null : new SqlNodeList(columns, position),
            query,
            SqlLiteral.createBoolean(true, position));
    return new SqlWith(position, new SqlNodeList(List.of(item), position), select(List.of(), name));
  }
}
