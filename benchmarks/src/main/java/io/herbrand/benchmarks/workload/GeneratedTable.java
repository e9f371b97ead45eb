package io.herbrand.benchmarks.workload;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of a workload, before it is written to its CSV file.
 *
 * @param columns each a name and an SQL type
 * @param rows lines of CSV whose fields need no quotes
 */
record GeneratedTable(String name, List<String> columns, Stream<String> rows) {
  /** The numbers from 1 to {@code last}. */
  static GeneratedTable range(String name, int last) {
    return ofIntegers(name, IntStream.rangeClosed(1, last).mapToObj(Integer::toString), "id");
  }

  static GeneratedTable ofIntegers(String name, Stream<String> rows, String... columns) {
    return new GeneratedTable(
        name, Stream.of(columns).map(column -> column + " INTEGER").toList(), rows);
  }
}
