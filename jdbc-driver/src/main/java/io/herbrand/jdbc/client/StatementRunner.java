package io.herbrand.jdbc.client;

import io.herbrand.jdbc.backend.Backend;
import io.herbrand.jdbc.backend.ExecutionRequest;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.storage.diagnostic.ErrorCode;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.apache.calcite.avatica.AvaticaStatement;
import org.jspecify.annotations.Nullable;

/** Runs one statement's executions within its limits, and keeps the warnings of the latest. */
final class StatementRunner {
  private static final String WARNING_STATE = "01000";

  private final Backend backend;

  /** Avatica keeps milliseconds in an int, which overflows after 24 days. */
  private volatile int timeoutSeconds;

  private volatile @Nullable SQLWarning warnings;

  StatementRunner(Backend backend) {
    this.backend = backend;
  }

  <T> T run(
      AvaticaStatement statement, ExecutionRequest.Expecting expecting, SqlErrors.Call<T> call)
      throws SQLException {
    backend.begin(
        statement.handle,
        new ExecutionRequest(expecting, statement.getLargeMaxRows(), timeoutSeconds));
    clearWarnings();
    try {
      return SqlErrors.unwrapping(call);
    } finally {
      backend.notices(statement.handle).forEach(this::warn);
    }
  }

  private void warn(String notice) {
    SQLWarning warning = new SQLWarning(notice, WARNING_STATE);
    SQLWarning first = warnings;
    if (first == null) {
      warnings = warning;
    } else {
      first.setNextWarning(warning);
    }
  }

  @Nullable SQLWarning warnings() {
    return warnings;
  }

  void clearWarnings() {
    warnings = null;
  }

  int timeoutSeconds() {
    return timeoutSeconds;
  }

  void setTimeoutSeconds(int seconds) throws SQLException {
    if (seconds < 0) {
      throw SqlErrors.of(ErrorCode.INVALID_ARGUMENT.sqlState(), "the timeout is negative");
    }
    timeoutSeconds = seconds;
  }
}
