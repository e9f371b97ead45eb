package io.herbrand.connectors.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Opens connections to one other database, and keeps one of them between transactions. */
final class SourceConnections implements ConnectionLease, AutoCloseable {
  private static final int VALIDATION_SECONDS = 3;

  private final Vendor vendor;
  private final Duration patience;
  private final AtomicReference<@Nullable Connection> idle = new AtomicReference<>();
  private volatile boolean closed;

  /** With the time for which the source may be silent before we doubt that it lives. */
  SourceConnections(Vendor vendor, Duration patience) {
    this.vendor = vendor;
    this.patience = patience;
  }

  Vendor vendor() {
    return vendor;
  }

  DriverErrors errors() {
    return new DriverErrors(vendor.login, patience);
  }

  SourceConnections another() {
    return new SourceConnections(vendor, patience);
  }

  boolean isOverdue(long heardNanos) {
    return !vendor.isEmbedded() && System.nanoTime() - heardNanos > patience.toNanos();
  }

  @Override
  public Connection take() throws SQLException {
    Connection kept = idle.getAndSet(null);
    if (kept != null) {
      if (kept.isValid(VALIDATION_SECONDS)) {
        return kept;
      }
      abort(kept);
    }
    return vendor.connect();
  }

  @Override
  public boolean outlastsCall() {
    return false;
  }

  @Override
  public void restore(Connection connection, boolean completed) throws SQLException {
    connection.rollback();
  }

  @Override
  public void giveBack(Connection connection) {
    if (!idle.compareAndSet(null, connection)) {
      close(connection);
    } else if (closed) {
      close();
    }
  }

  @Override
  public void close() {
    closed = true;
    Connection kept = idle.getAndSet(null);
    if (kept != null) {
      close(kept);
    }
  }

  /** Cuts a connection without reading what is still on its way. The source rolls back. */
  static void abort(Connection connection) {
    try {
      connection.abort(Runnable::run);
    } catch (SQLException | RuntimeException | AbstractMethodError e) {
      // Not every driver can.
    }
    try {
      // Where aborting did nothing, closing might commit.
      connection.rollback();
    } catch (SQLException | RuntimeException e) {
      // The connection is gone, as it should be.
    }
    close(connection);
  }

  private static void close(Connection connection) {
    try {
      connection.close();
    } catch (SQLException | RuntimeException e) {
      // Nothing depends on it any more.
    }
  }
}
