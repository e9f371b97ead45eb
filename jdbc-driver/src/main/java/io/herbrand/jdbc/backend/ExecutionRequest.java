package io.herbrand.jdbc.backend;

/**
 * What a JDBC call asks of one execution: the kind of result, and its limits.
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
