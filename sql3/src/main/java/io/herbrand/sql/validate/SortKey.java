package io.herbrand.sql.validate;

import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;

/** One item of an ORDER BY. */
record SortKey(SqlNode value, boolean descending, boolean nullsFirst) {
  static SortKey of(SqlNode item) {
    return switch (item.getKind()) {
      case DESCENDING -> new SortKey(((SqlCall) item).operand(0), true, true);
      case NULLS_FIRST, NULLS_LAST -> {
        SortKey key = of(((SqlCall) item).operand(0));
        yield new SortKey(key.value, key.descending, item.getKind() == SqlKind.NULLS_FIRST);
      }
      default -> new SortKey(item, false, false);
    };
  }
}
