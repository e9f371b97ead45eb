package io.herbrand.spark.value;

import io.herbrand.storage.value.Value;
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

  /** The same values in another form. Those that it cannot hold become NULL. */
  public FormedColumn as(ColumnForm target) {
    if (target == form) {
      return this;
    }
    if (constant != null) {
      return literal(constant, target);
    }
    if (form == ColumnForm.NOTHING || target == ColumnForm.NOTHING) {
      return literal(Value.NULL, target);
    }
    ColumnForm source = form;
    UDF1<@Nullable Object, @Nullable Object> convert = cell -> target.cellOf(source.valueOf(cell));
    return new FormedColumn(functions.udf(convert, target.dataType()).apply(column), target);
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
