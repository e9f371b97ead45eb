package io.herbrand.spark.submit;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The place that an output of a Spark job is written to. What it holds does not change before
 * {@link #publish}.
 */
interface OutputTarget {
  /** Fails, before the run, unless the place can take rows with these columns. */
  default void check(List<String> columns) {}

  /** Writes the rows beside the place, or fails if that cannot take them. */
  void stage(Dataset<Row> rows);

  /** Puts the staged rows in the place. */
  void publish();

  /** Removes whatever is still staged. A failure to do so is only logged. */
  void cleanUp();
}
