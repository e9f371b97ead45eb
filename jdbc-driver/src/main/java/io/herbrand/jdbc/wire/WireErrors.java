package io.herbrand.jdbc.wire;

import io.herbrand.jdbc.value.SqlErrors;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;

/**
 * An error on the wire: its SQLSTATE, its message, whether it is a timeout, and whether the counts
 * of a batch follow. The driver chooses the exception's class from these. A reply that is the
 * failure of an execution ends with its notices, if there are any.
 */
public final class WireErrors {
  private static final int STATE_LENGTH = 5;

  private WireErrors() {}

  public static MessageWriter write(MessageWriter out, RuntimeException failure) {
    if (failure instanceof NoticedFailure noticed) {
      return write(out, noticed.failure()).list(noticed.notices(), MessageWriter::text);
    }
    SQLException error = SqlErrors.translate(failure);
    out.text(error.getSQLState()).text(String.valueOf(error.getMessage()));
    if (error instanceof BatchUpdateException batch) {
      out.bool(batch.getCause() instanceof SQLTimeoutException);
      return out.bool(true).counts(batch.getLargeUpdateCounts());
    }
    return out.bool(error instanceof SQLTimeoutException).bool(false);
  }

  public static SQLException read(MessageReader in) {
    String state = in.text();
    if (state.length() != STATE_LENGTH) {
      throw MessageReader.malformed("an error has no SQLSTATE");
    }
    String message = in.text();
    SQLException error =
        in.bool() ? new SQLTimeoutException(message, state) : SqlErrors.of(state, message);
    return in.bool() ? new BatchUpdateException(message, state, 0, in.counts(), error) : error;
  }
}
