package io.herbrand.spark.value;

import io.herbrand.storage.value.Value;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * A Spark expression, and the {@link ColumnForm} in which it holds values.
 *
 * @param constant its value, if that is known
 */
public record FormedColumn(Column column, ColumnForm form, @Nullable Value constant) {
  public FormedColumn(Column column, ColumnForm form) {
    this(column, form, null);
  }

  public static FormedColumn of(Value constant) {
    return literal(constant, ColumnForm.of(constant));
  }

  /** NULL, in a form. */
  public static FormedColumn nullIn(ColumnForm form) {
    return literal(Value.NULL, form);
  }

  /** The expressions alone, as Spark's methods take them. */
  public static Column[] expressions(List<FormedColumn> values) {
    return values.stream().map(FormedColumn::column).toArray(Column[]::new);
  }

  /** The same values in another form. Those that it cannot hold become NULL. */
  public FormedColumn as(ColumnForm target) {
    if (target == form) {
      return this;
    }
    if (constant != null) {
      return literal(constant, target);
    }
    if (form == ColumnForm.NOTHING || target == ColumnForm.NOTHING) {
      return nullIn(target);
    }
    return decoded(column, form::valueOf, target);
  }

  /** The values that a function finds in the cells of any column, in a form. */
  static FormedColumn decoded(Column cells, UDF1<@Nullable Object, Value> reader, ColumnForm form) {
    UDF1<@Nullable Object, @Nullable Object> convert = cell -> form.cellOf(reader.call(cell));
    return new FormedColumn(functions.udf(convert, form.dataType()).apply(cells), form);
  }

  /**
   * Whether both are the same value, as a condition that Spark can join by.
   *
   * @param bothMayBeNull without it, rows that are partitioned by one side need not move
   */
  public Column identicalTo(FormedColumn other, boolean bothMayBeNull) {
    ColumnForm common = form.union(other.form);
    Column left = as(common).column;
    Column right = other.as(common).column;
    return bothMayBeNull ? left.eqNullSafe(right) : left.equalTo(right);
  }

  private static FormedColumn literal(Value constant, ColumnForm form) {
    return new FormedColumn(
        functions.lit(form.cellOf(constant)).cast(form.dataType()), form, constant);
  }
}
