package io.herbrand.spark.program;

import io.herbrand.engine.lower.ExternalProgram;
import io.herbrand.spark.value.ColumnTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/** A Dataset under the name of a predicate. To the rewriter it is a relation that nobody reads. */
public final class Input implements Relation {
  private final String predicate;
  private final Dataset<Row> rows;

  public Input(String predicate, Dataset<Row> rows) {
    this.predicate = predicate;
    this.rows = rows;
  }

  public String predicate() {
    return predicate;
  }

  public Dataset<Row> rows() {
    return rows;
  }

  @Override
  public int arity() {
    return rows.schema().size();
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException("the rows are on the cluster");
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    throw new UnsupportedOperationException("the rows are on the cluster");
  }

  /** A column of a type that rules cannot read is a TERM, until {@link #checkReadable}. */
  ExternalProgram.Table asTable() {
    if (rows.isStreaming()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED, "the input " + predicate + " is a stream")
          .withHint("derive from each batch, with foreachBatch");
    }
    List<Column> columns = new ArrayList<>();
    for (StructField field : rows.schema().fields()) {
      Type type = ColumnTypes.typeOf(field).orElse(Type.of(Type.Kind.TERM));
      columns.add(new Column(field.name(), type, true));
    }
    return new ExternalProgram.Table(
        predicate, columns, this, new Location("input " + predicate, 1, 0, ""));
  }

  void checkReadable(int column) {
    StructField field = rows.schema().apply(column);
    if (ColumnTypes.typeOf(field).isEmpty()) {
      throw new HerbrandException(
              ErrorCode.NOT_SUPPORTED,
              "rules cannot read the column %s of %s, which is of type %s"
                  .formatted(field.name(), predicate, field.dataType().sql()))
          .withHint("cast it to a string or a number, or leave it out of the input");
    }
  }
}
