package io.herbrand.spark.eval;

import io.herbrand.engine.ir.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a run on Spark writes to the driver's log. */
final class RunLog {
  private static final Logger LOG = LoggerFactory.getLogger("io.herbrand.spark");

  private RunLog() {}

  static void read(String input, long rows) {
    LOG.info("input {}: {} rows", input, rows);
  }

  static void derived(Predicate predicate, long rows) {
    LOG.info("{}: {} rows", predicate.name(), rows);
  }

  static void derivedInPartitions(Predicate predicate, long rows) {
    LOG.info("{}: {} rows, derived inside the partitions", predicate.name(), rows);
  }

  static void round(long round, Predicate predicate, long rows) {
    LOG.info("round {} of {}: {} new rows", round, predicate.name(), rows);
  }

  static void outgrewTask(Predicate predicate) {
    LOG.info("{}: too many rows for the memory of a task, so it goes by rounds", predicate.name());
  }

  static void computesLast(Predicate predicate) {
    LOG.info(
        "{}: a calculation failed, and runs again after the joins that may guard it",
        predicate.name());
  }
}
