package io.herbrand.spark.submit;

import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * An input of a Spark job that has been found, but not yet read.
 *
 * @param columns those of its first part
 * @param allColumns those of any part, which may take long to find
 * @param rows may run jobs, to find the types
 */
record InputSource(
    String name,
    List<String> columns,
    Supplier<List<String>> allColumns,
    Supplier<Dataset<Row>> rows) {
  InputSource(String name, List<String> columns, Supplier<Dataset<Row>> rows) {
    this(name, columns, () -> columns, rows);
  }
}
