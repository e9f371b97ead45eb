package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;

/**
 * Turns what a JDBC driver throws into errors for the user. None keeps its cause, which may tell
 * all.
 */
record DriverErrors(SourceLogin login, Duration patience) {
  private static final String UNKNOWN_OUTCOME_HINT =
      "either all rows were written or none: look before you try again";
  private static final int MAX_CAUSES = 10;
  private static final int MAX_REASON_LENGTH = 500;

  HerbrandException ofLogin(Throwable failure) {
    if (failure instanceof HerbrandException ours) {
      return ours;
    }
    String state = state(failure);
    if (state.startsWith("28") || state.equals("08004")) {
      HerbrandException refusal =
          error(ErrorCode.LOGIN_REFUSED, login + " refused the login", failure);
      // 08004 stands for a missing password, but also for a lack of SSL or of free connections.
      return state.startsWith("28") || refusal.problem().contains("password")
          ? refusal.withHint("check the user and the password")
          : refusal;
    }
    if (isLoss(failure) || state.isEmpty()) {
      HerbrandException refusal =
          error(ErrorCode.SOURCE_UNREACHABLE, "cannot connect to " + login, failure);
      return refusal.withHint(
          refusal.problem().contains("java.security.cert.")
              ? "the certificate must name this host, and its CA be in trustStore or sslrootcert"
              : "check the URL, and that the server is running");
    }
    return error(ErrorCode.SOURCE_FAILED, "cannot connect to " + login, failure);
  }

  HerbrandException ofWork(Throwable failure) {
    if (failure instanceof HerbrandException ours) {
      return ours;
    } else if (failure instanceof OutOfMemoryError) {
      return new HerbrandException(
          ErrorCode.OUT_OF_MEMORY, "the rows of " + login + " do not fit in memory");
    }
    if (isLoss(failure)) {
      return error(ErrorCode.SOURCE_LOST, "the connection to " + login + " was lost", failure);
    }
    ErrorCode code =
        switch (preciseState(failure)) {
          case "23502" -> ErrorCode.NOT_NULL_VIOLATION;
          case "23505" -> ErrorCode.UNIQUE_VIOLATION;
          case "22001" -> ErrorCode.TEXT_TOO_LONG;
          case "22003" -> ErrorCode.OUT_OF_RANGE;
          case "25006" -> ErrorCode.READ_ONLY;
          case "40001", "40P01" -> ErrorCode.SERIALIZATION_FAILURE;
          case "42P01", "42S02", "42S03", "42S04" -> ErrorCode.UNKNOWN_TABLE;
          case "42703", "42S22" -> ErrorCode.UNKNOWN_COLUMN;
          default -> ErrorCode.SOURCE_FAILED;
        };
    return error(code, login + " reports", failure);
  }

  HerbrandException ofCommit(Throwable failure) {
    return isLoss(failure)
        ? error(
                ErrorCode.OUTCOME_UNKNOWN,
                "the connection to " + login + " was lost in a commit",
                failure)
            .withHint(UNKNOWN_OUTCOME_HINT)
        : ofWork(failure);
  }

  HerbrandException ofSilence(ErrorCode code) {
    String problem = login + " has not answered for " + patience.toSeconds() + " s";
    return new HerbrandException(code, problem)
        .withHint(
            code == ErrorCode.OUTCOME_UNKNOWN
                ? UNKNOWN_OUTCOME_HINT
                : "check the server and the network");
  }

  private HerbrandException error(ErrorCode code, String problem, Throwable failure) {
    Throwable telling = telling(failure);
    String reason =
        login.scrub(Objects.requireNonNullElse(telling.getMessage(), telling.toString()));
    if (telling instanceof UnknownHostException) {
      reason = "the host is unknown";
    }
    reason = reason.strip().replaceAll("\\s*\\R\\s*", " ");
    return new HerbrandException(
        code, problem + ": " + reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)));
  }

  /** Drivers wrap the network's reason, and the server's reason for a batch, in their own. */
  private static Throwable telling(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; depth < MAX_CAUSES && cause != null; depth++) {
      if (cause instanceof IOException && cause.getMessage() != null) {
        return cause;
      }
      cause = cause.getCause();
    }
    if (failure instanceof BatchUpdateException batch && batch.getNextException() != null) {
      return batch.getNextException();
    }
    return failure;
  }

  /** The standard's class, PostgreSQL's shutdowns, and H2's broken and closed connections. */
  private static boolean isLoss(Throwable failure) {
    String state = state(failure);
    Throwable reason = telling(failure);
    return reason instanceof EOFException
        || reason instanceof SocketException
        || state.startsWith("08")
        || state.startsWith("57P")
        || state.matches("90067|90098|90121");
  }

  /** MySQL has one state for many faults, and tells them apart by its own numbers. */
  private static String preciseState(Throwable failure) {
    String state = state(failure);
    if (!(failure instanceof SQLException sql) || !state.matches("23000|22001|HY000")) {
      return state;
    }
    return switch (sql.getErrorCode()) {
      case 1062, 1586 -> "23505";
      case 1048, 1364 -> "23502";
      case 1264 -> "22003";
      default -> state;
    };
  }

  private static String state(Throwable failure) {
    return failure instanceof SQLException sql && sql.getSQLState() != null
        ? sql.getSQLState()
        : "";
  }
}
