package io.herbrand.spark.submit.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceFilter;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a JDBC input that one task reads: those that pass all of its filters. */
public record TablePartition(List<SourceFilter> filters) implements Serializable {
  public static final TablePartition WHOLE = new TablePartition(List.of());

  /** The values at which the range between two bounds is cut, into at most so many parts. */
  public static List<Long> cuts(long lower, long upper, int count) {
    BigInteger start = BigInteger.valueOf(lower);
    BigInteger width = BigInteger.valueOf(upper).subtract(start).add(BigInteger.ONE);
    return IntStream.range(1, count)
        .mapToObj(i -> width.multiply(BigInteger.valueOf(i)).divide(BigInteger.valueOf(count)))
        .filter(offset -> offset.signum() > 0)
        .map(offset -> start.add(offset).longValueExact())
        .distinct()
        .toList();
  }

  /**
   * The ranges of a column between these values, and its NULLs. The first and the last range are
   * open, so every row is in one partition.
   */
  public static List<TablePartition> between(SourceColumn column, List<String> cuts) {
    if (cuts.isEmpty()) {
      return List.of(WHOLE);
    }
    List<TablePartition> partitions = new ArrayList<>();
    List<SourceFilter> filters = new ArrayList<>();
    for (String cut : cuts) {
      List<Value> value = List.of(Coercion.parse(cut, column.type()));
      filters.add(new SourceFilter(column, ColumnTest.LESS, value));
      partitions.add(new TablePartition(filters));
      filters = new ArrayList<>(List.of(new SourceFilter(column, ColumnTest.AT_LEAST, value)));
    }
    partitions.add(new TablePartition(filters));
    // Even if the column is declared NOT NULL: a driver says that of an outer join's columns too.
    partitions.add(
        new TablePartition(List.of(new SourceFilter(column, ColumnTest.IS_NULL, List.of()))));
    return partitions;
  }
}
