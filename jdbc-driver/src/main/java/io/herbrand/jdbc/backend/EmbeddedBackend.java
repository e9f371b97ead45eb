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
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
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
  }

  /** There is no other schema, catalog or isolation level to choose, so those stay as they are. */
  @Override
  public ConnectionProperties connectionSync(ConnectionHandle handle, ConnectionProperties wanted) {
    if (wanted.isReadOnly() != null) {
      session.setReadOnly(wanted.isReadOnly());
    }
    if (wanted.isAutoCommit() != null) {
      session.setAutoCommit(wanted.isAutoCommit());
    }
    return new ConnectionPropertiesImpl()
        .setAutoCommit(session.isAutoCommit())
        .setReadOnly(session.isReadOnly())
        .setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE)
        .setSchema(TableInfo.DEFAULT_SCHEMA);
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    executions.values().forEach(execution -> execution.cancellation().cancel());
    session.close();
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

  /** Each entry is a statement of its own, so a failure reports the counts of those before it. */
  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle statement, List<String> batch) {
    long[] counts = new long[batch.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] =
            run(statement, session.prepare(SqlText.of(batch.get(i))), List.of()).updateCount;
      } catch (RuntimeException e) {
        throw batchFailure(e, Arrays.copyOf(counts, i));
      }
    }
    return new ExecuteBatchResult(counts);
  }

  /** The entries are one statement, so they fail together. */
  @Override
  public ExecuteBatchResult executeBatch(StatementHandle statement, List<List<TypedValue>> batch) {
    try {
      Prepared prepared = find(preparedStatements, statement);
      Execution execution = find(executions, statement);
      checkExpected(prepared, execution.request().expecting());
      int width = prepared.parameterTypes().size();
      List<List<Value>> entries = new ArrayList<>(batch.size());
      for (List<TypedValue> parameters : batch) {
        entries.add(values(parameters, width));
      }
      return new ExecuteBatchResult(prepared.executeBatch(entries, execution.cancellation()));
    } catch (RuntimeException e) {
      long[] counts = new long[batch.size()];
      Arrays.fill(counts, Statement.EXECUTE_FAILED);
      throw batchFailure(e, counts);
    }
  }

  private static RuntimeException batchFailure(RuntimeException failure, long[] counts) {
    SQLException cause = SqlErrors.translate(failure);
    return new SqlErrors.Unchecked(
        new BatchUpdateException(cause.getMessage(), cause.getSQLState(), 0, counts, cause));
  }

  private MetaResultSet run(
      StatementHandle statement, Prepared prepared, List<TypedValue> parameters) {
    Execution execution = find(executions, statement);
    Request request = execution.request();
    checkExpected(prepared, request.expecting());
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

  private static void checkExpected(Prepared prepared, Request.Expecting expecting) {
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
    session.commit();
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    session.rollback();
  }
}
