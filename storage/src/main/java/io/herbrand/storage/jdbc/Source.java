package io.herbrand.storage.jdbc;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.value.Dictionary;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Another database. Each method but {@link #begin} is one transaction there, and any number of
 * threads may call them. The first call connects, and a call after a lost connection connects
 * again.
 */
public final class Source implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final Vendor vendor;
  private final Connections connections;

  Source(Login login) {
    this(login, PATIENCE);
  }

  Source(Login login, Duration patience) {
    vendor = Vendor.of(login);
    connections = new Connections(vendor, patience);
  }

  /** Fails if there is no driver. An empty user or password leaves the matter to the URL. */
  public static Source of(String url, String user, String password) {
    return new Source(new Login(url, user, password));
  }

  /** The tables and views of a schema, or with null of the one that the URL leads to. */
  public List<SourceTable> tables(@Nullable String schema, Cancellation cancellation) {
    return ask(cancellation, (call, tables) -> tables.list(schema));
  }

  /** The table that a user means by {@code name} or {@code schema.name}, in any case. */
  public SourceTable table(String name, Cancellation cancellation) {
    return ask(cancellation, (call, tables) -> tables.find(name));
  }

  public List<SourceColumn> columns(Origin origin, Cancellation cancellation) {
    return ask(cancellation, (call, tables) -> tables.columns(origin, call));
  }

  /**
   * The columns, or none if the user may not read the table or it is broken. A failure that may
   * pass, as that of waiting for a lock does, is thrown.
   */
  public List<SourceColumn> readableColumns(SourceTable table, Cancellation cancellation) {
    return ask(
        cancellation,
        (call, tables) -> {
          try {
            return tables.columns(table, call);
          } catch (SQLException e) {
            if (!vendor.isUnreadable(e)) {
              throw e;
            }
            cancellation.notice(connections.failures().ofUnreadable(table, e));
          } catch (HerbrandException e) {
            cancellation.notice(connections.failures().ofUnreadable(table, e));
          }
          return List.of();
        });
  }

  /** Whether a read would leave this filter to the source. */
  public boolean applies(Origin origin, Filter filter, Cancellation cancellation) {
    Selection selection =
        ask(
            cancellation,
            (call, tables) -> Selection.of(tables, origin, List.of(), List.of(filter)));
    return !selection.pushed().isEmpty();
  }

  /** The query that a read would send, with question marks for values. */
  public String explain(
      SourceTable table,
      List<SourceColumn> columns,
      List<Filter> filters,
      Cancellation cancellation) {
    return ask(cancellation, (call, tables) -> Selection.of(tables, table, columns, filters).sql());
  }

  /** It does not connect yet. */
  public SourceTransaction begin() {
    return new SourceTransaction(connections);
  }

  /** As {@link SourceTransaction#read}, for a reader that asks for each row. */
  public Cursor open(
      Origin origin, List<SourceColumn> columns, List<Filter> filters, Cancellation cancellation) {
    return new Cursor(connections, cancellation, new Reading(vendor, origin, columns, filters));
  }

  /** Carries out all insertions, in order, or none. */
  public void write(List<Insertion> insertions, Dictionary dictionary, Cancellation cancellation) {
    tell(
        cancellation,
        (call, tables) -> {
          Writing writing = new Writing(call, tables, dictionary);
          for (Insertion insertion : insertions) {
            writing.insert(insertion);
          }
          call.commit(tables.connection());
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
    void carryOut(Call call, Tables tables) throws SQLException;
  }

  interface Question<T> {
    T ask(Call call, Tables tables) throws SQLException;
  }

  void tell(Cancellation cancellation, Order order) {
    Call.run(
        connections,
        cancellation,
        (call, connection) -> order.carryOut(call, new Tables(vendor, connection)));
  }

  <T> T ask(Cancellation cancellation, Question<T> question) {
    AtomicReference<T> answer = new AtomicReference<>();
    tell(cancellation, (call, tables) -> answer.set(question.ask(call, tables)));
    return Objects.requireNonNull(answer.get());
  }
}
