package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The query that we send for some columns of another database's table, with those filters that the
 * source can apply without losing a row that we would keep.
 *
 * @param unfiltered the query up to its WHERE
 * @param pushed those filters, whose values are the parameters
 */
record SourceQuery(String unfiltered, List<SourceColumn> columns, List<Condition> pushed) {
  /** Every database takes so many, in one list and in all. */
  private static final int MAX_PARAMETERS = 1000;

  private static final long MAX_EXACT_IN_DOUBLE = 1L << 53;
  private static final Pattern COMMON_ERA = Pattern.compile("[1-9]\\d{3}-[^B]*");

  /** A filter, with the expression that stands for its column. */
  record Condition(String operand, SourceFilter filter) {}

  static SourceQuery of(
      SourceSession session,
      SourceRelation origin,
      List<SourceColumn> columns,
      List<SourceFilter> filters)
      throws SQLException {
    List<String> selected = new ArrayList<>();
    for (SourceColumn column : columns) {
      selected.add(session.vendor().selected(column, session.quote(column.name())));
    }
    String list = selected.isEmpty() ? "1" : String.join(", ", selected);
    String unfiltered = "SELECT " + list + " FROM " + session.name(origin);
    List<Condition> pushed = new ArrayList<>();
    int parameters = 0;
    for (SourceFilter asked : filters) {
      SourceFilter filter = inColumnType(asked);
      if (filter == null || parameters + filter.values().size() > MAX_PARAMETERS) {
        continue;
      }
      String name = session.quote(filter.column().name());
      String operand = session.vendor().operand(filter, name, origin, session.connection());
      if (operand != null) {
        pushed.add(new Condition(operand, filter));
        parameters += filter.values().size();
      }
    }
    return new SourceQuery(unfiltered, columns, pushed);
  }

  /** With question marks for the values. */
  String sql() {
    return sql(value -> "?");
  }

  String sql(Function<Value, String> spelling) {
    StringJoiner conditions = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
    for (Condition condition : pushed) {
      SourceFilter filter = condition.filter();
      String values = filter.values().stream().map(spelling).collect(Collectors.joining(", "));
      String right = filter.operator() == ColumnTest.IN ? "(" + values + ")" : values;
      conditions.add((condition.operand() + " " + filter.operator().sql() + " " + right).strip());
    }
    return unfiltered + conditions;
  }

  void bind(PreparedStatement statement, Vendor vendor) throws SQLException {
    int index = 1;
    for (Condition condition : pushed) {
      for (Value value : condition.filter().values()) {
        vendor.bind(statement, index++, value, condition.filter().column());
      }
    }
  }

  /** The same filter with values of the column's own type, or null if it cannot be pushed. */
  private static @Nullable SourceFilter inColumnType(SourceFilter filter) {
    ColumnTest operator = filter.operator();
    if (operator == ColumnTest.IS_NULL || operator == ColumnTest.IS_NOT_NULL) {
      return filter;
    }
    if (!comparesAsWeDo(filter.column(), operator)) {
      return null;
    }
    List<Value> values = new ArrayList<>();
    for (Value value : filter.values()) {
      if (!(value instanceof Value.Null)) {
        Value converted = exactly(value, filter.column().type());
        if (converted == null) {
          return null;
        }
        values.add(converted);
      }
    }
    return values.isEmpty() ? null : new SourceFilter(filter.column(), operator, values);
  }

  /**
   * Under any collation a text equals itself, so an equality can only find too much. Which texts
   * differ, and in what order, is the collation's to say. UUIDs have several orders too.
   */
  private static boolean comparesAsWeDo(SourceColumn column, ColumnTest operator) {
    if (column.form() != Form.PLAIN && column.form() != Form.PADDED && column.form() != Form.ENUM) {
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
    Value converted;
    try {
      converted = Coercion.toType(value, type);
    } catch (HerbrandException e) {
      return null;
    }
    Kind kind = type.kind();
    if (kind.hasDate()) {
      boolean known = COMMON_ERA.matcher(Coercion.toText(converted)).matches();
      return known && converted.equals(value) ? converted : null;
    }
    boolean smallInteger =
        value instanceof Value.Int integer
            && integer.value() > -MAX_EXACT_IN_DOUBLE
            && integer.value() < MAX_EXACT_IN_DOUBLE;
    return converted.equals(value) || (kind == Kind.DOUBLE && smallInteger) ? converted : null;
  }
}
