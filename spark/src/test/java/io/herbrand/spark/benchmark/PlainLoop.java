package io.herbrand.spark.benchmark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A transitive closure as a Spark user would write it: semi-naive, with a local checkpoint in each
 * round, and the joins left to Spark's adaptive execution. It would not survive a lost executor.
 */
final class PlainLoop {
  private PlainLoop() {}

  static long countClosure(Dataset<Row> input) {
    Dataset<Row> edge = input.toDF("middle", "next").distinct().cache();
    Dataset<Row> delta = edge.toDF("first", "last").localCheckpoint();
    Dataset<Row> closure = delta;
    while (!delta.isEmpty()) {
      delta =
          delta
              .join(edge, functions.col("last").equalTo(functions.col("middle")))
              .select(functions.col("first"), functions.col("next").as("last"))
              .distinct()
              .join(closure, new String[] {"first", "last"}, "left_anti")
              .localCheckpoint();
      closure = closure.union(delta);
    }
    long count = closure.count();
    edge.unpersist();
    return count;
  }
}
