package io.herbrand.jdbc.backend;

import io.herbrand.sql.Prepared;
import io.herbrand.sql.Result;
import io.herbrand.sql.Session;
import io.herbrand.sql.SqlText;
import io.herbrand.sql.StatementDescription;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.remote.TypedValue;

/** Runs one connection's statements on a session in this JVM. */
public final class EmbeddedBackend extends Backend {
  /** JDBC has no timeout for preparing, and no statement to cancel until that is done. */
  private static final Duration PREPARE_TIMEOUT = Duration.ofMinutes(1);

  private final Session session;
  private final Map<Integer, Prepared> preparedStatements = new ConcurrentHashMap<>();
  private final Map<Integer, JdbcExecution> executions = new ConcurrentHashMap<>();

  public EmbeddedBackend(AvaticaConnection connection, Session session) {
    super(connection);
    this.session = session;
  }

  @Override
  public ConnectionProperties connectionSync(ConnectionHandle handle, ConnectionProperties wanted) {
    if (wanted.isReadOnly() != null) {
      session.setReadOnly(wanted.isReadOnly());
    }
    if (wanted.isAutoCommit() != null) {
      session.setAutoCommit(wanted.isAutoCommit());
    }
    if (wanted.getSchema() != null) {
      session.setSchema(wanted.getSchema());
    }
    return properties(session.isAutoCommit(), session.isReadOnly(), session.schema());
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    executions.values().forEach(execution -> execution.context().cancel());
    session.close();
  }

  @Override
  public MetaResultSet list(MetadataCall call) {
    Result.Rows answer = CatalogListings.answer(call, session);
    return listing(answer.columns(), Signatures.frame(answer.rows()));
  }

  @Override
  public void closeStatement(StatementHandle statement) {
    preparedStatements.remove(statement.id);
    executions.remove(statement.id);
  }

  @Override
  public void begin(StatementHandle statement, ExecutionRequest request) {
    RunContext context =
        request.timeoutSeconds() == 0
            ? new RunContext()
            : new RunContext(Duration.ofSeconds(request.timeoutSeconds()));
    executions.put(statement.id, new JdbcExecution(request, context));
  }

  @Override
  public void cancel(StatementHandle statement) {
    JdbcExecution execution = executions.get(statement.id);
    if (execution != null) {
      execution.context().cancel();
    }
  }

  @Override
  public List<String> notices(StatementHandle statement) {
    JdbcExecution execution = executions.get(statement.id);
    return execution == null ? List.of() : execution.context().notices();
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRowCount) {
    Prepared prepared = session.prepare(SqlText.of(sql), new RunContext(PREPARE_TIMEOUT));
    StatementHandle statement = createStatement(handle);
    statement.signature = Signatures.of(sql, prepared.isQuery(), prepared.describe());
    preparedStatements.put(statement.id, prepared);
    return statement;
  }

  @Override
  public StatementDescription describe(StatementHandle statement, List<Type> boundTypes) {
    Prepared prepared = find(preparedStatements, statement);
    return Polling.under(new RunContext(PREPARE_TIMEOUT), () -> prepared.describe(boundTypes));
  }

  @Override
  public MetaResultSet run(StatementHandle statement, String sql) {
    RunContext context = find(executions, statement).context();
    return run(statement, session.prepare(SqlText.of(sql), context), List.of());
  }

  @Override
  protected MetaResultSet runPrepared(StatementHandle statement, List<TypedValue> parameters) {
    return run(statement, find(preparedStatements, statement), parameters);
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle statement, List<String> batch) {
    return new ExecuteBatchResult(find(executions, statement).runEach(session, batch));
  }

  @Override
  protected long[] runBatch(StatementHandle statement, List<List<TypedValue>> batch) {
    Prepared prepared = find(preparedStatements, statement);
    int width = prepared.parameterCount();
    List<List<BoundValue>> entries = new ArrayList<>(batch.size());
    for (List<TypedValue> parameters : batch) {
      entries.add(JdbcExecution.values(parameters, width));
    }
    return find(executions, statement).runBatch(prepared, entries);
  }

  private MetaResultSet run(
      StatementHandle statement, Prepared prepared, List<TypedValue> parameters) {
    List<BoundValue> values = JdbcExecution.values(parameters, prepared.parameterCount());
    JdbcExecution execution = find(executions, statement);
    return execution
        .run(prepared, values)
        .match(
            rows ->
                MetaResultSet.create(
                    statement.connectionId,
                    statement.id,
                    false,
                    Signatures.ofRows(rows.columns()),
                    Signatures.frame(new CancellableRows(rows.rows(), execution.context()))),
            update -> MetaResultSet.count(statement.connectionId, statement.id, update.rowCount()));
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
