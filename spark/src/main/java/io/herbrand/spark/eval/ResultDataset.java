package io.herbrand.spark.eval;

import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.SparkPlans;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.spark.value.DecimalWidth;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;

/** Shows stored rows to the application, with the names and types of a predicate's view. */
record ResultDataset(String predicate, Dataset<Row> rows, boolean wideDecimalsAsText) {

  Dataset<Row> shown(List<Column> columns, ColumnLayout layout, SparkSession application) {
    org.apache.spark.sql.Column[] shown = new org.apache.spark.sql.Column[columns.size()];
    for (int i = 0; i < shown.length; i++) {
      shown[i] = shown(columns.get(i), layout.column(i));
    }
    return SparkPlans.moved(rows, application).select(shown);
  }

  private org.apache.spark.sql.Column shown(Column column, FormedColumn values) {
    Type type = column.type();
    if (wideDecimalsAsText && DatasetTypes.mayBeWide(type)) {
      DecimalWidth digits = DecimalWidth.of(rows, values);
      return digits.fit()
          ? DatasetTypes.write(values, digits.decimalType()).as(column.name())
          : DatasetTypes.writeDigits(values, column.name(), digits);
    }
    DataType own = DatasetTypes.dataTypeOf(type, () -> decimalType(column.name(), values));
    return DatasetTypes.write(values, own).as(column.name());
  }

  private DecimalType decimalType(String column, FormedColumn values) {
    DecimalWidth digits = DecimalWidth.of(rows, values);
    if (!digits.fit()) {
      throw new HerbrandException(
              ErrorCode.OUT_OF_RANGE,
              ("the column %s of %s needs %d digits before the point and %d after it,"
                      + " but Spark's decimals have 38")
                  .formatted(column, predicate, digits.whole(), digits.places()))
          .withHint(
              wideDecimalsAsText
                  ? "give such numbers a column of their own, or compute with doubles"
                  : "call wideDecimalsAsText() for all digits, or compute with doubles");
    }
    return digits.decimalType();
  }
}
