package io.herbrand.connectors.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/** Lends a {@link SourceCall} its connection, and takes it back. The driver's thread does both. */
interface ConnectionLease {
  Connection take() throws SQLException;

  /** Whether the connection holds a transaction that goes on after the call. */
  boolean outlastsCall();

  /** Readies the connection for its next use. If that fails, the connection is cut. */
  void restore(Connection connection, boolean completed) throws SQLException;

  void giveBack(Connection connection);
}
