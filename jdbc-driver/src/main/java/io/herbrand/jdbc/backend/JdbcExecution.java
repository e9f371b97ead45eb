package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** One run of a statement or batch by JDBC's rules, in the driver's JVM or in a server's. */
public record JdbcExecution(ExecutionRequest request, RunContext context) {
  public Result run(Prepared prepared, List<BoundValue> parameters) {
    checkExpected(prepared);
    context.check();
    return prepared.execute(
        parameters, context, request.maxRows() == 0 ? Prepared.ALL_ROWS : request.maxRows());
  }

  /** Each entry is a statement of its own, so a failure reports the counts of those before it. */
  public long[] runEach(Session session, List<String> batch) {
    long[] counts = new long[batch.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        Result result = run(session.prepare(SqlText.of(batch.get(i)), context), List.of());
        counts[i] = ((Result.Update) result).rowCount();
      } catch (RuntimeException e) {
        throw batchFailure(e, Arrays.copyOf(counts, i));
      }
    }
    return counts;
  }

  public long[] runBatch(Prepared prepared, List<List<BoundValue>> entries) {
    checkExpected(prepared);
    return prepared.executeBatch(entries, context);
  }

  static RuntimeException batchFailure(RuntimeException failure, long[] counts) {
    SQLException cause = SqlErrors.translate(failure);
    return new SqlErrors.Unchecked(
        new BatchUpdateException(cause.getMessage(), cause.getSQLState(), 0, counts, cause));
  }

  private void checkExpected(Prepared prepared) {
    if (prepared.isQuery() && request.expecting() == ExecutionRequest.Expecting.COUNT) {
      throw failure(
          SqlErrors.QUERY_NOT_ALLOWED,
          "the statement returns rows\nhint: use executeQuery or execute");
    }
    if (!prepared.isQuery() && request.expecting() == ExecutionRequest.Expecting.ROWS) {
      throw failure(
          SqlErrors.NOT_A_QUERY,
          "the statement returns no rows\nhint: use executeUpdate or execute");
    }
  }

  /** The values of a statement's parameters, of which there must be {@code count}. */
  public static List<BoundValue> values(List<TypedValue> parameters, int count) {
    List<BoundValue> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      TypedValue parameter = i < parameters.size() ? parameters.get(i) : null;
      if (parameter == null) {
        throw failure(SqlErrors.UNSET_PARAMETER, "parameter " + (i + 1) + " has no value");
      }
      if (parameter.value instanceof BoundValue value) {
        values.add(value);
      } else {
        throw new HerbrandException(
                ErrorCode.NOT_SUPPORTED,
                "parameter " + (i + 1) + " was set to a stream, a large object or the like")
            .withHint("pass a string, a number, a boolean, a date or a time");
      }
    }
    return values;
  }

  /** What is kept for a statement, which is gone if another thread has closed that. */
  public static <T> T ofOpenStatement(@Nullable T kept) {
    if (kept == null) {
      throw new HerbrandException(ErrorCode.CANCELLED, "the statement was closed");
    }
    return kept;
  }

  private static RuntimeException failure(String sqlState, String message) {
    return new SqlErrors.Unchecked(SqlErrors.of(sqlState, message));
  }
}
