package io.herbrand.spark;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/** What Spark did during some work. */
record Activity(long jobs, long shuffledRows) {
  static Activity during(SparkSession session, Runnable work) {
    AtomicLong jobs = new AtomicLong();
    AtomicLong shuffled = new AtomicLong();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            jobs.incrementAndGet();
          }

          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            if (task.taskMetrics() != null) {
              shuffled.addAndGet(task.taskMetrics().shuffleWriteMetrics().recordsWritten());
            }
          }
        };
    SparkContext context = session.sparkContext();
    drain(context);
    context.addSparkListener(listener);
    try {
      work.run();
      drain(context);
    } finally {
      context.removeSparkListener(listener);
    }
    return new Activity(jobs.get(), shuffled.get());
  }

  private static void drain(SparkContext context) {
    try {
      context.listenerBus().waitUntilEmpty();
    } catch (TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
