package io.herbrand.spark;

import org.jspecify.annotations.Nullable;

/**
 * A program that is wrong, that Spark cannot run, or whose evaluation failed. Its message gives the
 * place, the cause and a hint. Failures of Spark itself, such as an unreadable file, stay Spark's.
 */
public final class SparkReasoningException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SparkReasoningException(@Nullable String message) {
    super(message);
  }
}
