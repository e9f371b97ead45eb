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
    return ask(context, session -> session.list(schema));
  }

  /** The table that a user means by {@code name} or {@code schema.name}, in any case. */
  public SourceTable table(String name, RunContext context) {
    return ask(context, session -> session.find(name));
  }

  public List<SourceColumn> columns(SourceRelation origin, RunContext context) {
    return ask(context, session -> session.columns(origin));
  }

  /**
   * The columns, or none if the user may not read the table or it is broken. A failure that may
   * pass, as that of waiting for a lock does, is thrown.
   */
  public List<SourceColumn> readableColumns(SourceTable table, RunContext context) {
    return ask(
        context,
        session -> {
          try {
            return session.columns(table);
          } catch (SQLException | HerbrandException e) {
            if (e instanceof SQLException failure && !vendor.isUnreadable(failure)) {
              throw e;
            }
            context.notice(
                table.name() + " is left out, as " + connections.errors().ofWork(e).problem());
            return List.of();
          }
        });
  }

  /** Whether a read would leave this filter to the source. */
  public boolean applies(SourceRelation origin, SourceFilter filter, RunContext context) {
    List<SourceFilter> alone = List.of(filter);
    return ask(
        context, session -> !SourceQuery.of(session, origin, List.of(), alone).pushed().isEmpty());
  }

  /** The query that a read would send, with question marks for values. */
  public String explain(
      SourceTable table,
      List<SourceColumn> columns,
      List<SourceFilter> filters,
      RunContext context) {
    return ask(context, session -> SourceQuery.of(session, table, columns, filters).sql());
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
    return new SourceCursor(connections, context, new SourceRead(origin, columns, filters));
  }

  /** Carries out all insertions, in order, or none. */
  public void write(List<Insertion> insertions, Dictionary dictionary, RunContext context) {
    tell(
        context,
        session -> {
          for (Insertion insertion : insertions) {
            new SourceWrite(session, dictionary).insert(insertion);
          }
          session.commit();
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

  interface Question<T> {
    T ask(SourceSession session) throws SQLException;
  }

  void tell(RunContext context, SourceCall.Job job) {
    SourceCall.run(connections, context, job);
  }

  <T> T ask(RunContext context, Question<T> question) {
    AtomicReference<T> answer = new AtomicReference<>();
    tell(context, session -> answer.set(question.ask(session)));
    return Objects.requireNonNull(answer.get());
  }
}
