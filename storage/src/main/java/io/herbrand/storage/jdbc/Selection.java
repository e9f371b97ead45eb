package io.herbrand.storage.jdbc;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The query for some columns of a table, with those filters that the source can apply without
 * losing a row that we would keep.
 *
 * @param pushed those filters, whose values are the parameters
 */
record Selection(String sql, List<Filter> pushed) {
  /** Every database takes so many, in one list and in all. */
  private static final int MAX_PARAMETERS = 1000;

  private static final long MAX_EXACT_IN_DOUBLE = 1L << 53;
  private static final Pattern COMMON_ERA = Pattern.compile("[1-9]\\d{3}-[^B]*");

  static Selection of(
      Tables tables, Origin origin, List<SourceColumn> columns, List<Filter> filters)
      throws SQLException {
    List<String> selected = new ArrayList<>();
    for (SourceColumn column : columns) {
      selected.add(tables.vendor().selected(column, tables.quote(column.name())));
    }
    StringBuilder sql = new StringBuilder("SELECT ");
    sql.append(selected.isEmpty() ? "1" : String.join(", ", selected));
    sql.append(" FROM ").append(tables.name(origin));
    List<Filter> pushed = new ArrayList<>();
    int parameters = 0;
    for (Filter asked : filters) {
      Filter filter = inColumnType(asked);
      if (filter == null || parameters + filter.values().size() > MAX_PARAMETERS) {
        continue;
      }
      String name = tables.quote(filter.column().name());
      String operand = tables.vendor().operand(filter, name, tables.connection());
      if (operand != null) {
        sql.append(pushed.isEmpty() ? " WHERE " : " AND ").append(condition(operand, filter));
        pushed.add(filter);
        parameters += filter.values().size();
      }
    }
    return new Selection(sql.toString(), pushed);
  }

  void bind(PreparedStatement statement, Vendor vendor) throws SQLException {
    int index = 1;
    for (Filter filter : pushed) {
      for (Value value : filter.values()) {
        vendor.bind(statement, index++, value, filter.column());
      }
    }
  }

  private static String condition(String operand, Filter filter) {
    String test = operand + " " + filter.operator().sql();
    if (filter.operator() == Filter.Operator.IN) {
      return test
          + " ("
          + String.join(", ", Collections.nCopies(filter.values().size(), "?"))
          + ")";
    }
    return filter.values().isEmpty() ? test : test + " ?";
  }

  /** The same filter with values of the column's own type, or null if it cannot be pushed. */
  private static @Nullable Filter inColumnType(Filter filter) {
    Filter.Operator operator = filter.operator();
    if (operator == Filter.Operator.IS_NULL || operator == Filter.Operator.IS_NOT_NULL) {
      return filter;
    }
    if (!comparesAsWeDo(filter.column(), operator)) {
      return null;
    }
    List<Value> values = new ArrayList<>();
    for (Value value : filter.values()) {
      Value converted = exactly(value, filter.column().type());
      if (converted != null) {
        values.add(converted);
      } else if (!(value instanceof Value.Null)) {
        return null;
      }
    }
    return values.isEmpty() ? null : new Filter(filter.column(), operator, values);
  }

  /**
   * Under any collation a text equals itself, so an equality can only find too much. Which texts
   * differ, and in what order, is the collation's to say. UUIDs have several orders too.
   */
  private static boolean comparesAsWeDo(SourceColumn column, Filter.Operator operator) {
    if (column.form() != Form.PLAIN && column.form() != Form.PADDED) {
      return false;
    }
    return switch (column.type().kind()) {
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE, DATE, TIME, TIMESTAMP, TIMESTAMPTZ -> true;
      case VARCHAR, UUID, BOOLEAN -> operator.isEquality();
      case INTERVAL, BYTEA, ARRAY, ROW, TERM -> false;
    };
  }

  /** The value of this type that equals the given one, if there is one that all sources know. */
  private static @Nullable Value exactly(Value value, Type type) {
    if (value instanceof Value.Null) {
      return null;
    }
    Value converted;
    try {
      converted = Coercion.toType(value, type);
    } catch (HerbrandException e) {
      return null;
    }
    Kind kind = type.kind();
    if (kind == Kind.DATE || kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMPTZ) {
      boolean same =
          converted.equals(value) || (kind != Kind.DATE && !(value instanceof Value.Text));
      return same && COMMON_ERA.matcher(Coercion.toText(converted)).matches() ? converted : null;
    }
    boolean smallInteger =
        value instanceof Value.Int integer
            && integer.value() > -MAX_EXACT_IN_DOUBLE
            && integer.value() < MAX_EXACT_IN_DOUBLE;
    return converted.equals(value) || (kind == Kind.DOUBLE && smallInteger) ? converted : null;
  }
}
