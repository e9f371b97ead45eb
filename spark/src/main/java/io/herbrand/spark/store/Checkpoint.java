package io.herbrand.spark.store;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.storage.StorageLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Rows without a lineage. They keep their partitioning and their order.
 *
 * <p>They are cached as well. That is faster to read, and it gives Spark their true size: the
 * estimate that a checkpoint inherits is a product, whose digits would double in each round.
 */
record Checkpoint(Dataset<Row> rows, RDD<?> rdd) {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoint.class);

  /** Runs the jobs of a DataFrame, in its own session. The result belongs to {@code session}. */
  static Checkpoint of(Dataset<Row> source, SparkSession session) {
    Dataset<Row> saved =
        session.sparkContext().getCheckpointDir().isDefined()
            ? source.checkpoint()
            : source.localCheckpoint(true, StorageLevel.DISK_ONLY());
    // Spark has no public way to free a checkpoint.
    RDD<?> rdd = ((LogicalRDD) saved.queryExecution().logical()).rdd();
    return new Checkpoint(Store.moved(saved, session).persist(), rdd);
  }

  int partitions() {
    return rdd.getNumPartitions();
  }

  void release() {
    SparkContext context = rdd.context();
    if (!context.isStopped()) {
      rows.unpersist(false);
      // Unlike the RDD's own method, this does not warn that the rows are gone for good.
      context.unpersistRDD(rdd.id(), false);
    }
    Option<String> file = rdd.getCheckpointFile();
    if (file.isDefined()) {
      Path folder = new Path(file.get());
      try {
        folder.getFileSystem(context.hadoopConfiguration()).delete(folder, true);
      } catch (IOException e) {
        LOG.warn("cannot remove the checkpoint {}: {}", folder, e.getMessage());
      }
    }
  }
}
