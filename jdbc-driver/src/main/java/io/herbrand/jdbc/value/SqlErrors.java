package io.herbrand.jdbc.value;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransactionRollbackException;
import org.jspecify.annotations.Nullable;

/** Makes the driver's {@link SQLException}s, each of the subclass that its SQLSTATE calls for. */
public final class SqlErrors {
  public static final String UNSET_PARAMETER = "07001";
  public static final String QUERY_NOT_ALLOWED = "07003";
  public static final String NOT_A_QUERY = "07005";
  public static final String BAD_INDEX = "07009";
  public static final String CANNOT_CONNECT = "08001";
  public static final String CONNECTION_CLOSED = "08003";
  public static final String NO_CURRENT_ROW = "24000";

  private SqlErrors() {}

  /** A call into Avatica. */
  @FunctionalInterface
  public interface Call<T extends @Nullable Object> {
    T run() throws SQLException;
  }

  /** A call into Avatica that gives nothing back. */
  @FunctionalInterface
  public interface Action {
    void run() throws SQLException;
  }

  /** Carries an exception through Avatica's {@code Meta}, whose methods cannot declare it. */
  public static final class Unchecked extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final SQLException carried;

    public Unchecked(SQLException carried) {
      super(carried);
      this.carried = carried;
    }
  }

  public static SQLException of(String sqlState, String message) {
    // The rest of its class leaves open whether the commit happened, and must not invite a retry.
    if (sqlState.equals(ErrorCode.SERIALIZATION_FAILURE.sqlState())) {
      return new SQLTransactionRollbackException(message, sqlState);
    }
    return switch (sqlState.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, sqlState);
      case "0A" -> new SQLFeatureNotSupportedException(message, sqlState);
      case "22" -> new SQLDataException(message, sqlState);
      case "23" -> new SQLIntegrityConstraintViolationException(message, sqlState);
      case "42" -> new SQLSyntaxErrorException(message, sqlState);
      default -> new SQLException(message, sqlState);
    };
  }

  public static SQLException unsupported(String message) {
    return of(ErrorCode.NOT_SUPPORTED.sqlState(), message);
  }

  /** Runs a call, and reports its failure as the database gave it, without Avatica's wrapping. */
  public static <T extends @Nullable Object> T unwrapping(Call<T> call) throws SQLException {
    try {
      return call.run();
    } catch (SQLException | RuntimeException e) {
      throw translate(e);
    }
  }

  /** As {@link #unwrapping}. */
  public static void run(Action action) throws SQLException {
    try {
      action.run();
    } catch (SQLException | RuntimeException e) {
      throw translate(e);
    }
  }

  /** The outermost error of ours among the causes, else the failure itself. */
  public static SQLException translate(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Unchecked unchecked) {
        return unchecked.carried;
      }
      if (cause instanceof HerbrandException error) {
        return from(error);
      }
    }
    return failure instanceof SQLException checked
        ? checked
        : new SQLException("internal error: " + failure, ErrorCode.INTERNAL.sqlState(), failure);
  }

  private static SQLException from(HerbrandException error) {
    String sqlState = error.code().sqlState();
    String message = String.valueOf(error.getMessage());
    SQLException translated =
        error.code() == ErrorCode.TIMEOUT
            ? new SQLTimeoutException(message, sqlState)
            : of(sqlState, message);
    if (error.code() == ErrorCode.INTERNAL) {
      translated.initCause(error);
    }
    return translated;
  }
}
