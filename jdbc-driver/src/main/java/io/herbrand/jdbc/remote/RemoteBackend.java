package io.herbrand.jdbc.remote;

import io.herbrand.jdbc.backend.Backend;
import io.herbrand.jdbc.backend.ExecutionRequest;
import io.herbrand.jdbc.backend.JdbcExecution;
import io.herbrand.jdbc.backend.MetadataCall;
import io.herbrand.jdbc.backend.Signatures;
import io.herbrand.jdbc.wire.MessageReader;
import io.herbrand.jdbc.wire.MessageWriter;
import io.herbrand.jdbc.wire.NoticedFailure;
import io.herbrand.jdbc.wire.WireCall;
import io.herbrand.jdbc.wire.WireDescriptions;
import io.herbrand.jdbc.wire.WireParameters;
import io.herbrand.jdbc.wire.WireValues;
import io.herbrand.sql.ResultColumn;
import io.herbrand.sql.StatementDescription;
import io.herbrand.sql.TableInfo;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.BoundValue;
import io.herbrand.storage.value.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.remote.TypedValue;

/**
 * Runs one connection's statements on a server. The server knows only prepared statements and
 * unread results, so a plain statement with a short result costs one round trip in all.
 */
public final class RemoteBackend extends Backend {
  private final ServerLink link;
  private final Map<Integer, RemotePrepared> preparedStatements = new ConcurrentHashMap<>();

  /** By statement: the execution that was begun last. */
  private final Map<Integer, Execution> executions = new ConcurrentHashMap<>();

  private volatile boolean autoCommit = true;
  private volatile boolean readOnly;
  private volatile String schema = TableInfo.DEFAULT_SCHEMA;

  private record RemotePrepared(long number, StatementDescription unbound) {
    List<BoundValue> values(List<TypedValue> parameters) {
      return JdbcExecution.values(parameters, unbound.parameterTypes().size());
    }
  }

  /** The driver's side of one execution on the server. */
  private static final class Execution {
    final long number;
    final ExecutionRequest request;

    /** What ends the reading of its result. */
    final RunContext reading = new RunContext();

    volatile boolean answered;
    volatile List<String> notices = List.of();

    Execution(long number, ExecutionRequest request) {
      this.number = number;
      this.request = request;
    }
  }

  public RemoteBackend(AvaticaConnection connection, ServerLink link) {
    super(connection);
    this.link = link;
  }

  @Override
  public ConnectionProperties connectionSync(ConnectionHandle handle, ConnectionProperties wanted) {
    if (wanted.isReadOnly() != null && wanted.isReadOnly() != readOnly) {
      link.call(WireCall.SET_READ_ONLY, new MessageWriter().bool(wanted.isReadOnly()));
      readOnly = wanted.isReadOnly();
    }
    if (wanted.isAutoCommit() != null && wanted.isAutoCommit() != autoCommit) {
      link.call(WireCall.SET_AUTO_COMMIT, new MessageWriter().bool(wanted.isAutoCommit()));
      autoCommit = wanted.isAutoCommit();
    }
    if (wanted.getSchema() != null && !wanted.getSchema().equals(schema)) {
      link.call(WireCall.SET_SCHEMA, new MessageWriter().text(wanted.getSchema()));
      schema = wanted.getSchema();
    }
    return properties(autoCommit, readOnly, schema);
  }

  @Override
  public boolean isAlive(int timeoutSeconds) {
    return link.ping(timeoutSeconds);
  }

  @Override
  public void setNetworkTimeout(int millis) {
    link.setNetworkTimeout(millis);
  }

  @Override
  public void abort() {
    link.abort();
  }

  @Override
  public String user() {
    return link.user();
  }

  @Override
  public Optional<String> serverVersion() {
    return Optional.of(link.serverVersion());
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    link.close();
  }

  /** The server answers every call, so that an old driver shows what a newer server has to list. */
  @Override
  public MetaResultSet list(MetadataCall call) {
    long execution = link.nextNumber();
    MessageWriter request = new MessageWriter().number(execution).text(call.name());
    WireValues.writeAll(request, call.arguments());
    MessageReader reply = link.call(WireCall.LIST, request);
    List<ResultColumn> columns = reply.list(WireDescriptions::readColumn);
    return listing(columns, RemoteRows.startingWith(reply, link, execution, new RunContext()));
  }

  @Override
  public void closeStatement(StatementHandle statement) {
    executions.remove(statement.id);
    RemotePrepared prepared = preparedStatements.remove(statement.id);
    if (prepared != null) {
      link.tell(WireCall.RELEASE, prepared.number());
    }
  }

  @Override
  public void begin(StatementHandle statement, ExecutionRequest request) {
    executions.put(statement.id, new Execution(link.nextNumber(), request));
  }

  @Override
  public void cancel(StatementHandle statement) {
    Execution execution = executions.get(statement.id);
    if (execution != null) {
      execution.reading.cancel();
      if (!execution.answered) {
        link.tell(WireCall.CANCEL, execution.number);
      }
    }
  }

  @Override
  public List<String> notices(StatementHandle statement) {
    Execution execution = executions.get(statement.id);
    return execution == null ? List.of() : execution.notices;
  }

  @Override
  public StatementHandle prepare(ConnectionHandle handle, String sql, long maxRowCount) {
    long number = link.nextNumber();
    MessageReader reply = link.call(WireCall.PREPARE, new MessageWriter().number(number).text(sql));
    boolean isQuery = reply.bool();
    StatementDescription description = WireDescriptions.read(reply);
    StatementHandle statement = createStatement(handle);
    statement.signature = Signatures.of(sql, isQuery, description);
    preparedStatements.put(statement.id, new RemotePrepared(number, description));
    return statement;
  }

  @Override
  public StatementDescription describe(StatementHandle statement, List<Type> boundTypes) {
    RemotePrepared prepared = find(preparedStatements, statement);
    if (boundTypes.stream().allMatch(BoundValue.UNTYPED::equals)) {
      return prepared.unbound();
    }
    MessageWriter request = new MessageWriter().number(prepared.number());
    return WireDescriptions.read(
        link.call(WireCall.DESCRIBE, request.list(boundTypes, WireDescriptions::writeType)));
  }

  @Override
  public MetaResultSet run(StatementHandle statement, String sql) {
    return outcome(statement, WireCall.RUN, request -> request.text(sql));
  }

  @Override
  protected MetaResultSet runPrepared(StatementHandle statement, List<TypedValue> parameters) {
    RemotePrepared prepared = find(preparedStatements, statement);
    Consumer<MessageWriter> body =
        request ->
            WireParameters.write(request.number(prepared.number()), prepared.values(parameters));
    return outcome(statement, WireCall.EXECUTE, body);
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(StatementHandle statement, List<String> batch) {
    Consumer<MessageWriter> body = request -> request.list(batch, MessageWriter::text);
    return new ExecuteBatchResult(counts(statement, WireCall.RUN_BATCH, body));
  }

  @Override
  protected long[] runBatch(StatementHandle statement, List<List<TypedValue>> batch) {
    RemotePrepared prepared = find(preparedStatements, statement);
    Consumer<MessageWriter> body =
        request ->
            WireParameters.writeBatch(
                request.number(prepared.number()), batch.stream().map(prepared::values).toList());
    return counts(statement, WireCall.EXECUTE_BATCH, body);
  }

  private MetaResultSet outcome(
      StatementHandle statement, WireCall call, Consumer<MessageWriter> body) {
    Execution execution = find(executions, statement);
    MessageReader reply = send(statement, execution, call, body);
    MetaResultSet result =
        reply.bool()
            ? MetaResultSet.create(
                statement.connectionId,
                statement.id,
                false,
                Signatures.ofRows(reply.list(WireDescriptions::readColumn)),
                RemoteRows.startingWith(reply, link, execution.number, execution.reading))
            : MetaResultSet.count(statement.connectionId, statement.id, reply.number());
    readNotices(execution, reply);
    return result;
  }

  private long[] counts(StatementHandle statement, WireCall call, Consumer<MessageWriter> body) {
    Execution execution = find(executions, statement);
    MessageReader reply = send(statement, execution, call, body);
    long[] counts = reply.counts();
    readNotices(execution, reply);
    return counts;
  }

  private static void readNotices(Execution execution, MessageReader reply) {
    if (reply.hasMore()) {
      execution.notices = reply.list(MessageReader::text);
    }
  }

  private MessageReader send(
      StatementHandle statement, Execution execution, WireCall call, Consumer<MessageWriter> body) {
    try {
      MessageWriter request = new MessageWriter().number(execution.number);
      WireDescriptions.writeRequest(request, execution.request);
      body.accept(request);
      return link.call(call, request, () -> cancel(statement));
    } catch (NoticedFailure e) {
      execution.notices = e.notices();
      throw e.failure();
    } finally {
      execution.answered = true;
    }
  }

  @Override
  public void commit(ConnectionHandle handle) {
    link.call(WireCall.COMMIT, new MessageWriter());
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    link.call(WireCall.ROLLBACK, new MessageWriter());
  }
}
