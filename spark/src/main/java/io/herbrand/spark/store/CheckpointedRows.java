package io.herbrand.spark.store;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/**
 * Rows that Spark has stored in a checkpoint, and so has no lineage for. They keep their
 * partitioning and their order.
 *
 * <p>They are cached as well. That is faster to read, and it gives Spark their true size: the
 * estimate that a checkpoint inherits is a product, whose digits would double in each round.
 */
record CheckpointedRows(Dataset<Row> rows, Dataset<Row> cacheEntry, RDD<?> rdd) {
  private static final Logger LOG = LoggerFactory.getLogger(CheckpointedRows.class);
  private static final AtomicLong COUNT = new AtomicLong();

  /** Runs the jobs of a DataFrame, in its own session. The result belongs to {@code session}. */
  static CheckpointedRows of(Dataset<Row> source, SparkSession session) {
    // Spark's optimizer drops an alias that renames nothing. The checkpoint would then describe its
    // partitioning by columns that it does not have.
    String suffix = "_" + COUNT.incrementAndGet();
    String[] names = source.columns();
    Dataset<Row> renamed =
        source.toDF(Arrays.stream(names).map(name -> name + suffix).toArray(String[]::new));
    Dataset<Row> saved =
        session.sparkContext().getCheckpointDir().isDefined()
            ? renamed.checkpoint()
            : renamed.localCheckpoint(true, StorageLevel.DISK_ONLY());
    Dataset<Row> cacheEntry = SparkPlans.moved(saved, session).persist();
    return new CheckpointedRows(
        SparkPlans.fromCache(cacheEntry).toDF(names), cacheEntry, SparkPlans.rddOf(saved));
  }

  int partitions() {
    return rdd.getNumPartitions();
  }

  void release() {
    SparkContext context = rdd.context();
    if (!context.isStopped()) {
      cacheEntry.unpersist(false);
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
