package io.herbrand.spark.store;

import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.LogicalRDD;

/** All that we need of Spark's query plans, and that its public API lacks. */
public final class SparkPlans {
  private SparkPlans() {}

  /** The same rows in another session of the same application. */
  public static Dataset<Row> moved(Dataset<Row> rows, SparkSession session) {
    return rowsOf(rows.queryExecution().analyzed(), session);
  }

  /**
   * A DataFrame that names its cache itself. Spark finds a cache by comparing plans, and that fails
   * for a partitioned checkpoint that a query reads twice.
   */
  static Dataset<Row> fromCache(Dataset<Row> persisted) {
    // A plan looks for caches only once, so it must be a new one.
    LogicalPlan cache =
        moved(persisted, persisted.sparkSession()).queryExecution().withCachedData();
    return rowsOf(cache, persisted.sparkSession());
  }

  /** What holds the rows of a checkpoint, and so can free them. */
  static RDD<?> rddOf(Dataset<Row> checkpoint) {
    return ((LogicalRDD) checkpoint.queryExecution().logical()).rdd();
  }

  private static Dataset<Row> rowsOf(LogicalPlan plan, SparkSession session) {
    return org.apache.spark.sql.classic.Dataset.ofRows(
        (org.apache.spark.sql.classic.SparkSession) session, plan);
  }
}
