package io.herbrand.jdbc.wire;

import java.util.Locale;

/**
 * The calls that a remote driver can make to the server. The driver numbers its prepared statements
 * and executions itself, from one counter per connection. <i>Terms</i> are an execution's number
 * and its {@code ExecutionRequest}. An <i>outcome</i> is false and a count, or true, the columns
 * and a first frame. An outcome or counts are followed by a list of notices, if there are any.
 */
public enum WireCall {
  /** No body. Gives the token, the most bytes of a request, and the server's version. */
  OPEN,
  /** Stops the connection's statements and rolls back. */
  CLOSE,
  PING,
  /** The number of an execution, which may not have arrived yet. */
  CANCEL,
  /** The number of a prepared statement, or of an execution whose rows are no longer wanted. */
  RELEASE,
  /** A boolean. */
  SET_AUTO_COMMIT,
  /** A boolean. */
  SET_READ_ONLY,
  /** A name. */
  SET_SCHEMA,
  COMMIT,
  ROLLBACK,
  /** A number and SQL. Gives whether it is a query, its columns and its parameters' types. */
  PREPARE,
  /** A prepared statement and its values' types. Gives its columns and its parameters' types. */
  DESCRIBE,
  /** Terms and SQL. Gives an outcome. */
  RUN,
  /** Terms and a list of SQL. Gives counts. */
  RUN_BATCH,
  /** Terms, a prepared statement and its values ({@link WireParameters}). Gives an outcome. */
  EXECUTE,
  /** Terms, a prepared statement and a list of lists of values. Gives counts. */
  EXECUTE_BATCH,
  /**
   * An execution's number, the name of a {@code DatabaseMetaData} listing, and values. Gives
   * columns and a first frame.
   */
  LIST,
  /** An execution's number. Gives its next frame. */
  FETCH;

  public String path() {
    return Protocol.VERSION_PATH + name().toLowerCase(Locale.ROOT);
  }
}
