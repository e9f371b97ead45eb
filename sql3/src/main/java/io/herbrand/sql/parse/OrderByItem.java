package io.herbrand.sql.parse;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** One item of an ORDER BY in the syntax tree, with its direction taken off its value. */
public record OrderByItem(SqlNode value, boolean descending, boolean nullsFirst) {
  public static OrderByItem of(SqlNode item) {
    return switch (item.getKind()) {
      case DESCENDING -> new OrderByItem(((SqlCall) item).operand(0), true, true);
      case NULLS_FIRST, NULLS_LAST -> {
        OrderByItem key = of(((SqlCall) item).operand(0));
        yield new OrderByItem(key.value, key.descending, item.getKind() == SqlKind.NULLS_FIRST);
      }
      default -> new OrderByItem(item, false, false);
    };
  }
}
