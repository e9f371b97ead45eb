package io.herbrand.spark.submit.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn;
import io.herbrand.connectors.jdbc.SourceFilter;
import io.herbrand.storage.relation.ColumnTest;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Value;
import java.io.Serializable;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows that one task reads: those that pass all of its tests. */
public record TablePartition(List<Test> tests) implements Serializable {
  public static final TablePartition WHOLE = new TablePartition(List.of());

  /** A filter with its value as a text, in which form it can travel. */
  record Test(SourceColumn column, ColumnTest operator, @Nullable String value)
      implements Serializable {
    SourceFilter filter() {
      List<Value> values =
          value == null ? List.of() : List.of(Coercion.parse(value, column.type()));
      return new SourceFilter(column, operator, values);
    }
  }

  public List<SourceFilter> filters() {
    return tests.stream().map(Test::filter).toList();
  }

  /** At most so many ranges of a column of numbers, and its NULLs. */
  public static List<TablePartition> ofNumbers(
      SourceColumn column, long lower, long upper, int count) {
    return between(column, cuts(lower, upper, count).stream().map(String::valueOf).toList());
  }

  /** At most so many ranges of a column of dates or timestamps, and its NULLs. */
  public static List<TablePartition> ofDays(
      SourceColumn column, LocalDate lower, LocalDate upper, int count) {
    List<Long> days = cuts(lower.toEpochDay(), upper.toEpochDay(), count);
    return between(column, days.stream().map(day -> LocalDate.ofEpochDay(day).toString()).toList());
  }

  private static List<Long> cuts(long lower, long upper, int count) {
    BigInteger start = BigInteger.valueOf(lower);
    BigInteger width = BigInteger.valueOf(upper).subtract(start).add(BigInteger.ONE);
    return IntStream.range(1, count)
        .mapToObj(i -> width.multiply(BigInteger.valueOf(i)).divide(BigInteger.valueOf(count)))
        .filter(offset -> offset.signum() > 0)
        .map(offset -> start.add(offset).longValueExact())
        .distinct()
        .toList();
  }

  /** The first and the last range are open, so every row is in one slice. */
  private static List<TablePartition> between(SourceColumn column, List<String> cuts) {
    if (cuts.isEmpty()) {
      return List.of(WHOLE);
    }
    List<TablePartition> slices = new ArrayList<>();
    for (int i = 0; i <= cuts.size(); i++) {
      List<Test> tests = new ArrayList<>();
      if (i > 0) {
        tests.add(new Test(column, ColumnTest.AT_LEAST, cuts.get(i - 1)));
      }
      if (i < cuts.size()) {
        tests.add(new Test(column, ColumnTest.LESS, cuts.get(i)));
      }
      slices.add(new TablePartition(tests));
    }
    // Even if the column is declared NOT NULL: a driver says that of an outer join's columns too.
    slices.add(new TablePartition(List.of(new Test(column, ColumnTest.IS_NULL, null))));
    return slices;
  }
}
