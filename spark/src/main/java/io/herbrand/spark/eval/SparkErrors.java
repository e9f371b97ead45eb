package io.herbrand.spark.eval;

import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.Optional;

/** Finds our errors inside those of Spark. */
public final class SparkErrors {
  private SparkErrors() {}

  /** The error that the engine raised, on the driver or in a task, if that is what failed. */
  public static Optional<HerbrandException> causeOf(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof HerbrandException ours) {
        return Optional.of(ours);
      }
    }
    return Optional.empty();
  }
}
