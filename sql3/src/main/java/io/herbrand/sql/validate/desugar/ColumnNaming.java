package io.herbrand.sql.validate.desugar;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.FieldOperator;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.type.CalciteTypes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;

/**
 * Gives the columns of a query PostgreSQL's names during validation. They are written into the tree
 * as aliases, so that ORDER BY and the queries around it see them.
 */
public final class ColumnNaming {
  /**
   * Calcite needs distinct names, so one that recurs gets this and a number, and is out of reach.
   */
  private static final char HIDDEN = '\0';

  private ColumnNaming() {}

  /** Gives an alias to each item that is named after a function, a field or the column it casts. */
  static void addAliases(SqlSelect select) {
    SqlNodeList items = select.getSelectList();
    items.replaceAll(
        item ->
            item instanceof SqlCall && item.getKind() != SqlKind.AS
                ? nameOf(item).map(name -> SyntaxNodes.as(item, name)).orElse(item)
                : item);
  }

  private static Optional<String> nameOf(SqlNode value) {
    if (value instanceof SqlIdentifier column) {
      return column.isStar() ? Optional.empty() : Optional.of(Util.last(column.names));
    }
    if (!(value instanceof SqlCall call)) {
      return Optional.empty();
    }
    SqlOperator operator = call.getOperator();
    if (operator instanceof FieldOperator access) {
      return Optional.of(access.field());
    }
    if (operator instanceof CastOperator
        || operator.getName().startsWith("[")
        || call.isA(EnumSet.of(SqlKind.FILTER, SqlKind.WITHIN_GROUP, SqlKind.OVER))) {
      return nameOf(call.operand(0));
    }
    return operator instanceof SqlFunction && operator.getName().matches("\\w+")
        ? Optional.of(operator.getName().toLowerCase(Locale.ROOT))
        : Optional.empty();
  }

  /** The names of a validated query's columns, with none that Calcite has made up. */
  public static List<String> of(SqlNode query, RelDataType rowType) {
    SqlNode first = query;
    while (first.isA(SqlKind.SET_QUERY) || first.getKind() == SqlKind.LATERAL) {
      first = ((SqlCall) first).operand(0);
    }
    List<String> names = new ArrayList<>();
    for (String given : rowType.getFieldNames()) {
      String name = given;
      if (first instanceof SqlSelect select
          && select.getSelectList().get(names.size()) instanceof SqlCall item
          && item.getKind() == SqlKind.AS
          && item.operand(0) instanceof SqlIdentifier column
          && !isWritten(item.operand(1), column)) {
        // Calcite has numbered a name that a star gives twice.
        name = Util.last(column.names);
      }
      names.add(isGenerated(name) ? "column" + (names.size() + 1) : shown(name));
    }
    return names;
  }

  /** An alias that Calcite adds has no position, or that of its column. */
  private static boolean isWritten(SqlNode alias, SqlNode column) {
    SqlParserPos position = alias.getParserPosition();
    return position.getLineNum() > 0 && !position.equals(column.getParserPosition());
  }

  public static boolean isGenerated(String name) {
    return name.startsWith("EXPR$");
  }

  /** The row type by which an enclosing query knows columns of these names. */
  public static RelDataType renamed(RelDataType rowType, List<String> names) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated =
        names.stream().filter(name -> !seen.add(name)).collect(Collectors.toSet());
    return CalciteTypes.FACTORY.createStructType(
        RelOptUtil.getFieldTypeList(rowType),
        IntStream.range(0, names.size())
            .mapToObj(
                i -> repeated.contains(names.get(i)) ? names.get(i) + HIDDEN + i : names.get(i))
            .toList());
  }

  public static String shown(String name) {
    int end = name.indexOf(HIDDEN);
    return end < 0 ? name : name.substring(0, end);
  }
}
