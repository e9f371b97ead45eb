package io.herbrand.spark.eval;

import io.herbrand.spark.store.Plans;
import io.herbrand.spark.store.Store;
import io.herbrand.spark.store.Stored;
import io.herbrand.spark.value.ColumnTypes;
import io.herbrand.spark.value.Digits;
import io.herbrand.spark.value.Typed;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.table.Column;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;

/** Shows stored rows to the application, with the names and types of a predicate's view. */
final class Results {
  private final String predicate;
  private final Dataset<Row> rows;
  private boolean rounds;

  private Results(String predicate, Dataset<Row> rows) {
    this.predicate = predicate;
    this.rows = rows;
  }

  static Dataset<Row> of(
      String predicate,
      List<Column> columns,
      Stored stored,
      Store store,
      SparkSession application) {
    Results results = new Results(predicate, stored.rows(store));
    org.apache.spark.sql.Column[] shown = new org.apache.spark.sql.Column[columns.size()];
    for (int i = 0; i < shown.length; i++) {
      Column column = columns.get(i);
      Typed values = stored.layout().column(i);
      DataType type =
          ColumnTypes.dataTypeOf(column.type(), () -> results.decimalType(column.name(), values));
      shown[i] = ColumnTypes.write(values, type).as(column.name());
    }
    Dataset<Row> result = Plans.moved(results.rows, application).select(shown);
    // Rounding can make two rows one.
    return results.rounds ? result.distinct() : result;
  }

  private DecimalType decimalType(String column, Typed values) {
    Digits digits = Digits.of(rows, values);
    DecimalType type =
        digits
            .decimalType()
            .orElseThrow(
                () ->
                    new HerbrandException(
                            ErrorCode.OUT_OF_RANGE,
                            "the column %s of %s has a number with %d digits before the point, too many for Spark's decimals"
                                .formatted(column, predicate, digits.whole()))
                        .withHint("scale it down in a rule, or compute with doubles"));
    if (!digits.fit()) {
      rounds = true;
      Progress.rounded(predicate, column, type.scale());
    }
    return type;
  }
}
