package io.herbrand.spark.program;

import io.herbrand.engine.analysis.ForeignOrders;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.program.ExternalProgram;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.DatasetTypes;
import io.herbrand.spark.value.FormedColumn;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;

/** A Dataset that gives rows to a predicate, with the checks of what rules may do with it. */
public record InputDataset(String predicate, Dataset<Row> rows) {

  /** The values of a column, given its cells. Spark's texts may hold any bytes, and ours cannot. */
  public FormedColumn values(int column, org.apache.spark.sql.Column cells) {
    StructField field = rows.schema().apply(column);
    FormedColumn values = DatasetTypes.read(cells, field);
    if (values.form() != ColumnForm.TEXT) {
      return values;
    }
    if (DatasetTypes.isDecoded(field)) {
      // The cast costs nothing, and keeps the mark from reaching a result.
      return new FormedColumn(values.column().cast(ColumnForm.TEXT.dataType()), ColumnForm.TEXT);
    }
    String place = "the column " + field.name() + " of " + predicate;
    UDF1<String, String> refuse =
        text -> {
          throw new HerbrandException(
                  ErrorCode.BAD_ENCODING, place + " holds a text that is not UTF-8: " + text)
              .withHint("decode it with its own encoding, or cast the column to BINARY");
        };
    org.apache.spark.sql.Column texts = values.column();
    return new FormedColumn(
        functions
            .when(
                functions.not(functions.is_valid_utf8(texts)),
                functions.udf(refuse, ColumnForm.TEXT.dataType()).apply(texts))
            .otherwise(texts),
        ColumnForm.TEXT);
  }

  public int arity() {
    return rows.schema().size();
  }

  /** A column of a type that rules cannot read is a TERM, until {@link #checkReadable}. */
  ExternalProgram.InputTable asTable() {
    if (rows.isStreaming()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "the input " + predicate + " is a stream")
          .withHint("derive from each batch, with foreachBatch");
    }
    List<Column> columns = new ArrayList<>();
    for (StructField field : rows.schema().fields()) {
      Type type = DatasetTypes.typeOf(field).orElse(Type.of(Type.Kind.TERM));
      columns.add(new Column(field.name(), type, true));
    }
    return new ExternalProgram.InputTable(
        predicate, columns, new Location("input " + predicate, 1, 0, ""));
  }

  /** Marks the columns that rules must not order, given the predicate of the rows. */
  void markUnordered(Predicate own, ForeignOrders orders) {
    for (int column = 0; column < arity(); column++) {
      StructField field = rows.schema().apply(column);
      if (DatasetTypes.isUnordered(field)) {
        orders.mark(own, column, predicate + "." + field.name());
      }
    }
  }

  void checkReadable(int column) {
    StructField field = rows.schema().apply(column);
    if (DatasetTypes.typeOf(field).isEmpty()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "rules cannot read the column %s of %s, which is of type %s"
                  .formatted(field.name(), predicate, field.dataType().sql()))
          .withHint("cast it to a string or a number, or leave it out of the input");
    }
  }
}
