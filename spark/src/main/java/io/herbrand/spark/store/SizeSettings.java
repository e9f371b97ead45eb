package io.herbrand.spark.store;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;

/**
 * The limits on sizes in bytes that an application's Spark session sets for a run.
 *
 * @param partitions the number of shuffle partitions, or 0 if it was left to us
 * @param broadcastBytes the most that a join sends to every executor, or less than 0 for nothing
 * @param sharedBytes the most that a recursion inside the partitions may read
 * @param taskBytes the engine's memory in one task, or 0 to go by the executor's heap
 */
public record SizeSettings(int partitions, long broadcastBytes, long sharedBytes, long taskBytes) {
  static final String PARTITIONS = "spark.sql.shuffle.partitions";
  static final String BROADCAST = "spark.sql.autoBroadcastJoinThreshold";

  /**
   * The driver holds what is shared twice while it broadcasts, and an executor as bytes and words.
   */
  private static final int HEAP_PER_SHARED_BYTE = 8;

  /** Spark keeps six tenths of the heap for itself, and the shared inputs take some. */
  private static final double ENGINE_SHARE = 0.25;

  public static SizeSettings of(SparkSession session) {
    SparkContext context = session.sparkContext();
    long driverHeap = Runtime.getRuntime().maxMemory();
    long heap =
        context.isLocal()
            ? driverHeap
            : context.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20;
    long shared = Math.min(driverHeap, heap) / HEAP_PER_SHARED_BYTE;
    // Each task must have room to index it.
    shared = Math.min(shared, shareOfTask(heap, context.getConf()));
    long collectable = context.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    if (collectable > 0) {
      shared = Math.min(shared, collectable / 2);
    }
    boolean chosen = session.conf().getAll().contains(PARTITIONS);
    return new SizeSettings(
        chosen ? Integer.parseInt(session.conf().get(PARTITIONS).strip()) : 0,
        bytes(session, BROADCAST, 10 << 20),
        bytes(session, "spark.herbrand.sharedInputs.maxBytes", shared),
        bytes(session, "spark.herbrand.task.maxBytes", 0));
  }

  /** The engine's memory in one task of an executor with this heap. */
  public static long shareOfTask(long heap, SparkConf conf) {
    int tasks = conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    return (long) (heap * ENGINE_SHARE / tasks);
  }

  private static long bytes(SparkSession session, String key, long usual) {
    String size = session.conf().get(key, Long.toString(usual)).strip();
    try {
      return size.startsWith("-") ? -1 : JavaUtils.byteStringAsBytes(size);
    } catch (NumberFormatException e) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, key + " is no size: " + size)
          .withHint("write a number of bytes, or a size such as 512m or 2g");
    }
  }
}
