package io.herbrand.jdbc.backend;

import io.herbrand.jdbc.value.SqlErrors;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.StatementDescription;
import io.herbrand.storage.value.Type;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;

/**
 * What a connection asks of its database, in this JVM or on a server: Avatica's {@code Meta}, and
 * the limits and cancellation that it leaves out.
 *
 * <p>A row is a {@code List<Value>}. A parameter is a {@code BoundValue} inside Avatica's wrapper,
 * whose own scalars have no SQL type and end at the millisecond.
 */
public abstract class Backend extends MetaImpl {
  private final AtomicInteger statementIds = new AtomicInteger();

  protected Backend(AvaticaConnection connection) {
    super(connection);
  }

  /** Announces a statement's next execution, or batch of them, and starts its clock. */
  public abstract void begin(StatementHandle statement, ExecutionRequest request);

  /** Stops the execution that was begun last, from any thread. Later ones are not affected. */
  public abstract void cancel(StatementHandle statement);

  /** Runs the execution that was begun, of a statement that is not prepared. */
  public abstract MetaResultSet run(StatementHandle statement, String sql);

  protected abstract MetaResultSet runPrepared(
      StatementHandle statement, List<TypedValue> parameters);

  protected abstract long[] runBatch(StatementHandle statement, List<List<TypedValue>> batch);

  /** What a prepared statement takes and gives with values of these types. */
  public abstract StatementDescription describe(StatementHandle statement, List<Type> boundTypes);

  /** What the execution that was begun last has skipped or assumed. */
  public abstract List<String> notices(StatementHandle statement);

  /** Answers a metadata call. Avatica's own method for each listing is never called. */
  public abstract MetaResultSet list(MetadataCall call);

  /** Whether the database still answers, within a time unless that is 0. */
  public boolean isAlive(int timeoutSeconds) {
    return true;
  }

  /** How long to wait for a server's reply before giving the connection up, or 0 for no limit. */
  public void setNetworkTimeout(int millis) {}

  /** Makes the close that follows wait for no server. */
  public void abort() {}

  /** The name that logged in to a server, or empty. */
  public String user() {
    return "";
  }

  /** Empty where the database is in the driver. */
  public Optional<String> serverVersion() {
    return Optional.empty();
  }

  /** There is no other catalog or isolation level to choose. */
  protected static ConnectionProperties properties(
      boolean autoCommit, boolean readOnly, String schema) {
    return new ConnectionPropertiesImpl()
        .setAutoCommit(autoCommit)
        .setReadOnly(readOnly)
        .setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE)
        .setSchema(schema);
  }

  protected static <T> T find(Map<Integer, T> byStatement, StatementHandle statement) {
    return JdbcExecution.ofOpenStatement(byStatement.get(statement.id));
  }

  /** The result of a metadata call, which belongs to a statement of its own. */
  protected final MetaResultSet listing(List<ResultColumn> columns, Frame rows) {
    return createResultSet(Map.of(), Signatures.columns(columns), CursorFactory.LIST, rows);
  }

  /** The columns of one of Avatica's classes of metadata rows, which only its subclasses see. */
  static List<ColumnMetaData> columnsOf(Class<?> rowClass) {
    return fieldMetaData(rowClass).columns;
  }

  @Override
  public StatementHandle createStatement(ConnectionHandle handle) {
    return new StatementHandle(handle.id, statementIds.getAndIncrement(), null);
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
      MetaResultSet result = run(statement, sql);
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
    return new ExecuteResult(List.of(runPrepared(statement, parameters)));
  }

  /** The entries of a prepared batch are one statement, so they fail together. */
  @Override
  public ExecuteBatchResult executeBatch(StatementHandle statement, List<List<TypedValue>> batch) {
    try {
      return new ExecuteBatchResult(runBatch(statement, batch));
    } catch (RuntimeException e) {
      long[] counts = new long[batch.size()];
      Arrays.fill(counts, Statement.EXECUTE_FAILED);
      throw JdbcExecution.batchFailure(e, counts);
    }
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
}
