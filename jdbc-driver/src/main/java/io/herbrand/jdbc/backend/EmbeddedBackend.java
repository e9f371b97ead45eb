package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.JavaValues;
import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.value.Value;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;

/** Runs one connection's statements on a session in this JVM. */
public final class EmbeddedBackend extends CatalogMeta implements Backend {
  private final Session session;
  private final AtomicInteger statementIds = new AtomicInteger();
  private final Map<Integer, Prepared> preparedStatements = new ConcurrentHashMap<>();
  private final Map<Integer, Execution> executions = new ConcurrentHashMap<>();

  private record Execution(Request request, Cancellation cancellation) {}

  public EmbeddedBackend(AvaticaConnection connection, Session session) {
    super(connection, session);
    this.session = session;
    connProps.setAutoCommit(true).setReadOnly(false).setSchema(TableInfo.DEFAULT_SCHEMA);
  }

  /**
   * There is no current schema, catalog or isolation level to choose, so those stay as they are.
   */
  @Override
  public synchronized ConnectionProperties connectionSync(
      ConnectionHandle handle, ConnectionProperties wanted) {
    if (wanted.isReadOnly() != null) {
      connProps.setReadOnly(wanted.isReadOnly());
    }
    return connProps;
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    return new StatementHandle(handle.id, statementIds.getAndIncrement(), null);
  }

  @Override
  public void closeStatement(StatementHandle statement) {
    preparedStatements.remove(statement.id);
    executions.remove(statement.id);
  }

  @Override
  public void begin(StatementHandle statement, Request request) {
    Cancellation cancellation =
        request.timeoutSeconds() == 0
            ? new Cancellation()
            : new Cancellation(Duration.ofSeconds(request.timeoutSeconds()));
    executions.put(statement.id, new Execution(request, cancellation));
  }

  @Override
  public void cancel(StatementHandle statement) {
    Execution execution = executions.get(statement.id);
    if (execution != null) {
      execution.cancellation().cancel();
    }
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRowCount) {
    Prepared prepared = session.prepare(SqlText.of(sql));
    StatementHandle statement = createStatement(handle);
    statement.signature = Signatures.of(sql, prepared);
    preparedStatements.put(statement.id, prepared);
    return statement;
  }

  @Deprecated
  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle statement, String sql, long maxRowCount, PrepareCallback callback) {
    return prepareAndExecute(statement, sql, maxRowCount, -1, callback);
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle statement,
      String sql,
      long maxRowCount,
      int maxRowsInFirstFrame,
      PrepareCallback callback) {
    try {
      callback.clear();
      MetaResultSet result = run(statement, session.prepare(SqlText.of(sql)), List.of());
      callback.assign(result.signature, result.firstFrame, result.updateCount);
      callback.execute();
      return new ExecuteResult(List.of(result));
    } catch (SQLException e) {
      throw new SqlErrors.Unchecked(e);
    }
  }

  @Deprecated
  @Override
  public ExecuteResult execute(
      StatementHandle statement, List<TypedValue> parameters, long maxRowCount) {
    return execute(statement, parameters, -1);
  }

  @Override
  public ExecuteResult execute(
      StatementHandle statement, List<TypedValue> parameters, int maxRowsInFirstFrame) {
    return new ExecuteResult(
        List.of(run(statement, find(preparedStatements, statement), parameters)));
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle statement, List<String> batch) {
    return runBatch(batch, sql -> run(statement, session.prepare(SqlText.of(sql)), List.of()));
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle statement, List<List<TypedValue>> batch) {
    Prepared prepared = find(preparedStatements, statement);
    return runBatch(batch, parameters -> run(statement, prepared, parameters));
  }

  /** Each entry commits on its own, so a failure reports the counts of those before it. */
  private static <T> ExecuteBatchResult runBatch(List<T> batch, Function<T, MetaResultSet> runner) {
    long[] counts = new long[batch.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] = runner.apply(batch.get(i)).updateCount;
      } catch (RuntimeException e) {
        SQLException cause = SqlErrors.translate(e);
        throw new SqlErrors.Unchecked(
            new BatchUpdateException(
                cause.getMessage(), cause.getSQLState(), 0, Arrays.copyOf(counts, i), cause));
      }
    }
    return new ExecuteBatchResult(counts);
  }

  private MetaResultSet run(
      StatementHandle statement, Prepared prepared, List<TypedValue> parameters) {
    Execution execution = find(executions, statement);
    Request request = execution.request();
    checkAllowed(prepared, request.expecting());
    execution.cancellation().check();
    Result result =
        prepared.execute(
            values(parameters, prepared.parameterTypes().size()),
            execution.cancellation(),
            request.maxRows() == 0 ? Prepared.ALL_ROWS : request.maxRows());
    if (result instanceof Result.Rows rows) {
      return MetaResultSet.create(
          statement.connectionId,
          statement.id,
          false,
          Signatures.ofRows(rows.columns()),
          Signatures.frame(rows.rows()));
    }
    return MetaResultSet.count(
        statement.connectionId, statement.id, ((Result.Update) result).rowCount());
  }

  private synchronized void checkAllowed(Prepared prepared, Request.Expecting expecting) {
    if (prepared.isQuery() && expecting == Request.Expecting.COUNT) {
      throw failure(
          SqlErrors.QUERY_NOT_ALLOWED,
          "the statement returns rows\nhint: use executeQuery or execute");
    }
    if (!prepared.isQuery() && expecting == Request.Expecting.ROWS) {
      throw failure(
          SqlErrors.NOT_A_QUERY,
          "the statement returns no rows\nhint: use executeUpdate or execute");
    }
    if (!prepared.isQuery() && connProps.isReadOnly()) {
      throw failure(SqlErrors.READ_ONLY, "the connection is read-only");
    }
  }

  private static List<Value> values(List<TypedValue> parameters, int count) {
    List<Value> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      TypedValue parameter = i < parameters.size() ? parameters.get(i) : null;
      if (parameter == null) {
        throw failure(SqlErrors.UNSET_PARAMETER, "parameter " + (i + 1) + " has no value");
      }
      if (parameter.value instanceof Value value) {
        values.add(value);
      } else if (parameter.value == null || parameter.type != ColumnMetaData.Rep.OBJECT) {
        values.add(JavaValues.toValue(parameter.toLocal(), TimeZone.getDefault()));
      } else {
        throw new HerbrandException(
                ErrorCode.NOT_SUPPORTED,
                "parameter " + (i + 1) + " was set to a stream, a large object or the like")
            .withHint("pass a string, a number, a boolean, a date or a time");
      }
    }
    return values;
  }

  private static <T> T find(Map<Integer, T> byStatement, StatementHandle statement) {
    T found = byStatement.get(statement.id);
    if (found == null) {
      throw new HerbrandException(ErrorCode.CANCELLED, "the statement was closed");
    }
    return found;
  }

  private static RuntimeException failure(String sqlState, String message) {
    return new SqlErrors.Unchecked(SqlErrors.of(sqlState, message));
  }

  /** The first frame yields every row, so nothing is left to fetch. */
  @Override
  public Frame fetch(StatementHandle statement, long offset, int fetchMaxRowCount) {
    return Frame.EMPTY;
  }

  @Override
  public boolean syncResults(StatementHandle statement, QueryState state, long offset) {
    return false;
  }

  @Override
  public void commit(ConnectionHandle handle) {
    // Every statement has committed by the time it returns.
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    throw failure(
        SqlErrors.NO_TRANSACTION, "nothing can be rolled back: each statement commits on its own");
  }
}
