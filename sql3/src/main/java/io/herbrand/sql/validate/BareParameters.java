package io.herbrand.sql.validate;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;

/**
 * The parameters that are a whole column of a branch, and so get no type from the branch itself.
 */
final class BareParameters {
  private final Map<SqlNode, Integer> columns = new IdentityHashMap<>();

  BareParameters(List<SqlNode> branches) {
    for (SqlNode branch : branches) {
      if (branch instanceof SqlSelect select) {
        findIn(select.getSelectList());
      } else if (branch.getKind() == SqlKind.VALUES) {
        for (SqlNode row : ((SqlCall) branch).getOperandList()) {
          findIn(row.getKind() == SqlKind.ROW ? ((SqlCall) row).getOperandList() : List.of(row));
        }
      }
    }
  }

  /** After a star, an item's place no longer tells its column. */
  private void findIn(List<SqlNode> items) {
    for (int column = 0; column < items.size() && !Syntax.isStar(items.get(column)); column++) {
      SqlNode item = items.get(column);
      SqlNode value = item.getKind() == SqlKind.AS ? ((SqlCall) item).operand(0) : item;
      if (value instanceof SqlDynamicParam) {
        columns.put(value, column);
      }
    }
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  /** The CTE with each of them replaced. The function also gets the number of its column. */
  HoistedCte replaceIn(HoistedCte cte, BiFunction<SqlNode, Integer, SqlNode> replacement) {
    CopyingShuttle shuttle =
        new CopyingShuttle() {
          @Override
          public SqlNode visit(SqlDynamicParam parameter) {
            Integer column = columns.get(parameter);
            return column == null ? parameter : replacement.apply(parameter, column);
          }
        };
    return new HoistedCte(cte.id(), cte.item(), shuttle.rewrite(cte.query()), cte.surroundings());
  }
}
