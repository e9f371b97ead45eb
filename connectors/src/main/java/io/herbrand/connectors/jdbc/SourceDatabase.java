package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Dictionary;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Another database, reached through its JDBC driver. Each method but {@link #begin} is one
 * transaction there, and any number of threads may call them. The first call connects, and a call
 * after a lost connection connects again.
 */
public final class SourceDatabase implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Vendor vendor;
  private final SourceConnections connections;

  SourceDatabase(SourceLogin login) {
    this(login, PATIENCE);
  }

  SourceDatabase(SourceLogin login, Duration patience) {
    vendor = Vendor.of(login);
    connections = new SourceConnections(vendor, patience);
  }

  /** Fails if there is no driver. An empty user or password leaves the matter to the URL. */
  public static SourceDatabase of(String url, String user, String password) {
    return new SourceDatabase(new SourceLogin(url, user, password));
  }

  /** The tables and views of a schema, or with null of the one that the URL leads to. */
  public List<SourceTable> tables(@Nullable String schema, RunContext context) {
    return ask(context, (call, metadata) -> metadata.list(schema));
  }

  /** The table that a user means by {@code name} or {@code schema.name}, in any case. */
  public SourceTable table(String name, RunContext context) {
    return ask(context, (call, metadata) -> metadata.find(name));
  }

  public List<SourceColumn> columns(SourceRelation origin, RunContext context) {
    return ask(context, (call, metadata) -> metadata.columns(origin, call));
  }

  /**
   * The columns, or none if the user may not read the table or it is broken. A failure that may
   * pass, as that of waiting for a lock does, is thrown.
   */
  public List<SourceColumn> readableColumns(SourceTable table, RunContext context) {
    return ask(
        context,
        (call, metadata) -> {
          try {
            return metadata.columns(table, call);
          } catch (SQLException e) {
            if (!vendor.isUnreadable(e)) {
              throw e;
            }
            context.notice(connections.errors().ofUnreadable(table, e));
          } catch (HerbrandException e) {
            context.notice(connections.errors().ofUnreadable(table, e));
          }
          return List.of();
        });
  }

  /** Whether a read would leave this filter to the source. */
  public boolean applies(SourceRelation origin, SourceFilter filter, RunContext context) {
    SourceQuery selection =
        ask(
            context,
            (call, metadata) -> SourceQuery.of(metadata, origin, List.of(), List.of(filter)));
    return !selection.pushed().isEmpty();
  }

  /** The query that a read would send, with question marks for values. */
  public String explain(
      SourceTable table,
      List<SourceColumn> columns,
      List<SourceFilter> filters,
      RunContext context) {
    return ask(
        context, (call, metadata) -> SourceQuery.of(metadata, table, columns, filters).sql());
  }

  /** It does not connect yet. */
  public SourceTransaction begin() {
    return new SourceTransaction(connections);
  }

  /** As {@link SourceTransaction#read}, for a reader that asks for each row. */
  public SourceCursor open(
      SourceRelation origin,
      List<SourceColumn> columns,
      List<SourceFilter> filters,
      RunContext context) {
    return new SourceCursor(connections, context, new SourceRead(vendor, origin, columns, filters));
  }

  /** Carries out all insertions, in order, or none. */
  public void write(List<Insertion> insertions, Dictionary dictionary, RunContext context) {
    tell(
        context,
        (call, metadata) -> {
          SourceWrite writing = new SourceWrite(call, metadata, dictionary);
          for (Insertion insertion : insertions) {
            writing.insert(insertion);
          }
          call.commit(metadata.connection());
        });
  }

  /** Calls that are under way go on, and close their connections when they end. */
  @Override
  public void close() {
    connections.close();
  }

  /** The URL without passwords and options, fit for any message. */
  @Override
  public String toString() {
    return vendor.login.toString();
  }

  interface Order {
    void carryOut(SourceCall call, SourceMetadata metadata) throws SQLException;
  }

  interface Question<T> {
    T ask(SourceCall call, SourceMetadata metadata) throws SQLException;
  }

  void tell(RunContext context, Order order) {
    SourceCall.run(
        connections,
        context,
        (call, connection) -> order.carryOut(call, new SourceMetadata(vendor, connection)));
  }

  <T> T ask(RunContext context, Question<T> question) {
    AtomicReference<T> answer = new AtomicReference<>();
    tell(context, (call, metadata) -> answer.set(question.ask(call, metadata)));
    return Objects.requireNonNull(answer.get());
  }
}
