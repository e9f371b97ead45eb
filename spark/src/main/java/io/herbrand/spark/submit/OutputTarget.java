package io.herbrand.spark.submit;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The place of an output. What it holds does not change before {@link #publish}. */
interface OutputTarget {
  /** Fails unless it can take rows with these columns. */
  default void check(List<String> columns) {}

  /** Writes the rows beside it. */
  void stage(Dataset<Row> rows);

  /** Puts the staged rows in its place. */
  void publish();

  /** Removes whatever is still staged. A failure to do so is only logged. */
  void cleanUp();
}
