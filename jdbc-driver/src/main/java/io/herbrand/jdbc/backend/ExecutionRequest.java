package io.herbrand.jdbc.backend;

/**
 * The terms of one execution.
 *
 * @param maxRows 0 for no limit
 * @param timeoutSeconds 0 for no limit
 */
public record ExecutionRequest(Expecting expecting, long maxRows, int timeoutSeconds) {
  /** What the caller can take. A statement that gives the other is refused before it runs. */
  public enum Expecting {
    ROWS,
    COUNT,
    EITHER
  }
}
