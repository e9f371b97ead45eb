package io.herbrand.spark.value;

import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/**
 * The digits that the exact numbers of a column need, from which its decimal type on Spark is
 * chosen.
 *
 * @param whole the most digits before the point
 * @param places the most digits after it
 */
public record DecimalWidth(int whole, int places) {

  /** Runs a job over the values, and over their parts. */
  public static DecimalWidth of(Dataset<Row> rows, FormedColumn values) {
    UDF1<byte @Nullable [], int[]> measure =
        cell -> {
          DecimalWidth digits = of(ColumnForm.TERM.valueOf(cell));
          return new int[] {digits.whole, digits.places};
        };
    Column both =
        functions
            .udf(measure, DataTypes.createArrayType(DataTypes.IntegerType))
            .apply(values.as(ColumnForm.TERM).column());
    Row most =
        rows.select(both.as("digits"))
            .agg(
                functions.max(functions.col("digits").apply(0)),
                functions.max(functions.col("digits").apply(1)))
            .head();
    return most.isNullAt(0)
        ? new DecimalWidth(0, 0)
        : new DecimalWidth(most.getInt(0), most.getInt(1));
  }

  private static DecimalWidth of(Value value) {
    List<Value> parts = List.of();
    if (value instanceof Value.Int integer) {
      return new DecimalWidth(
          integer.value() == 0 ? 0 : BigDecimal.valueOf(integer.value()).precision(), 0);
    } else if (value instanceof Value.Decimal decimal) {
      BigDecimal number = decimal.value();
      return new DecimalWidth(
          Math.max(0, number.precision() - number.scale()), Math.max(0, number.scale()));
    } else if (value instanceof Value.Sequence list) {
      parts = list.elements();
    } else if (value instanceof Value.Compound row) {
      parts = row.arguments();
    }
    DecimalWidth most = new DecimalWidth(0, 0);
    for (Value part : parts) {
      DecimalWidth digits = of(part);
      most =
          new DecimalWidth(
              Math.max(most.whole, digits.whole), Math.max(most.places, digits.places));
    }
    return most;
  }

  /** Whether one of Spark's decimal types holds them all without rounding. */
  public boolean fit() {
    return whole + places <= DecimalType.MAX_PRECISION();
  }

  /** The type for numbers that {@link #fit}. */
  public DecimalType decimalType() {
    return DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), places);
  }
}
