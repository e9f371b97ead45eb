package io.herbrand.spark.store;

import io.herbrand.spark.value.ColumnForm;
import io.herbrand.spark.value.FormedColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The count and other properties of stored rows, which one pass over them has found.
 *
 * @param bytes about what they take in Spark's row format
 */
public record RowSummary(long rows, long bytes, List<OfColumn> columns) {
  private static final double DISTINCT_ERROR = 0.2;

  /** {@code distinct} is an estimate, and {@code hasNull} is sure. */
  public record OfColumn(boolean hasNull, long distinct) {}

  static RowSummary empty(int arity) {
    return new RowSummary(0, 0, Collections.nCopies(arity, new OfColumn(false, 0)));
  }

  /** Runs a job. */
  static RowSummary of(Dataset<Row> rows, ColumnLayout layout) {
    List<Column> measures = new ArrayList<>();
    for (FormedColumn values : layout.columns()) {
      boolean varies = values.form() == ColumnForm.TEXT || values.form() == ColumnForm.TERM;
      Column length = varies ? functions.octet_length(values.column()) : functions.lit(0);
      measures.add(functions.count(values.column()));
      measures.add(functions.approx_count_distinct(values.column(), DISTINCT_ERROR));
      measures.add(functions.coalesce(functions.sum(length), functions.lit(0L)));
    }
    Row result = rows.agg(functions.count("*"), measures.toArray(Column[]::new)).head();
    long count = result.getLong(0);
    long bytes = count * Long.BYTES * (1L + layout.arity());
    List<OfColumn> columns = new ArrayList<>();
    for (int at = 1; at < result.size(); at += 3) {
      columns.add(new OfColumn(result.getLong(at) < count, result.getLong(at + 1)));
      bytes += result.getLong(at + 2);
    }
    return new RowSummary(count, bytes, columns);
  }

  /** The summary of both together. The rounds of a recursion mostly draw on the same values. */
  RowSummary plus(RowSummary other) {
    List<OfColumn> both = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      OfColumn ours = columns.get(i);
      OfColumn theirs = other.columns.get(i);
      both.add(
          new OfColumn(ours.hasNull || theirs.hasNull, Math.max(ours.distinct, theirs.distinct)));
    }
    return new RowSummary(rows + other.rows, bytes + other.bytes, both);
  }
}
