package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Vendor} for H2, which computes a whole result before the first row unless execution is
 * lazy.
 */
final class H2Vendor extends Vendor {
  private static final int MICRO_DIGITS = 6;

  /** H2's own level. At REPEATABLE READ, each table is seen as it is when it is first read. */
  private static final int TRANSACTION_SNAPSHOT = 6;

  /** A lack of rights, and a view that no longer compiles. */
  private static final Set<String> UNREADABLE = Set.of("90096", "90109");

  private static final String ADMIN_NAME =
      "SELECT USER_NAME FROM INFORMATION_SCHEMA.USERS"
          + " WHERE IS_ADMIN AND UPPER(USER_NAME) = UPPER(CURRENT_USER)";

  H2Vendor(SourceLogin login) {
    super(login, DriverLoader.named("org.h2.Driver", "com.h2database:h2", login));
  }

  /** A misspelled path must not create a database, unless the URL says how to fill one. */
  @Override
  String address(Properties properties) {
    String url = login.url().toUpperCase(Locale.ROOT);
    if (!url.startsWith("JDBC:H2:MEM:") && !url.contains(";IFEXISTS=") && !url.contains(";INIT=")) {
      properties.setProperty("IFEXISTS", "TRUE");
    }
    return login.url();
  }

  @Override
  void setUp(Connection connection) throws SQLException {
    execute(connection, "SET LAZY_QUERY_EXECUTION TRUE");
    execute(connection, "SET TIME ZONE 'UTC'");
  }

  @Override
  void beginSnapshot(Connection connection) throws SQLException {
    connection.setTransactionIsolation(TRANSACTION_SNAPSHOT);
  }

  /**
   * H2 writes a commit to its file up to 500 ms later. Only an admin may have it sync the file, but
   * the commit of a prepared transaction is written at once for anyone.
   */
  @Override
  void commit(Connection connection) throws SQLException {
    if (texts(connection, ADMIN_NAME).isEmpty()) {
      execute(connection, "PREPARE COMMIT herbrand");
      connection.commit();
    } else {
      connection.commit();
      execute(connection, "CHECKPOINT SYNC");
    }
  }

  /** A statement's own cancel does not reach into the views of a lazy result. */
  @Override
  void cancel(Connection connection, Statement statement) throws SQLException {
    statement.cancel();
    if (isEmbedded()) {
      DriverMethod.of(DriverMethod.of(connection, "getSession").get(), "cancel").call();
    }
  }

  /** Setting the timeout clears a session's pending cancel. */
  @Override
  void forgetCancel(Connection connection) throws SQLException {
    if (isEmbedded()) {
      Object session = DriverMethod.of(connection, "getSession").get();
      Object timeout = DriverMethod.of(session, "getQueryTimeout").get();
      DriverMethod.of(session, "setQueryTimeout", int.class).call(timeout);
    }
  }

  @Override
  boolean isUnreadable(SQLException failure) {
    return super.isUnreadable(failure) || UNREADABLE.contains(failure.getSQLState());
  }

  @Override
  boolean isEmbedded() {
    return !login.url().matches("(?is)jdbc:h2:(tcp|ssl):.*");
  }

  @Override
  SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    SourceColumn column = super.column(result, index);
    Kind kind = column.type().kind();
    String name = result.getColumnTypeName(index);
    boolean timed = kind == Kind.TIME || kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMPTZ;
    if (name.equals("UUID")) {
      return column.as(Type.of(Kind.UUID), Form.PLAIN);
    } else if (name.equals("DECFLOAT")) {
      return column.as(Type.of(Kind.DECIMAL), Form.PLAIN);
    } else if (name.equals("REAL")) {
      return column.as(Form.SINGLE);
    } else if (timed && result.getScale(index) > MICRO_DIGITS) {
      // It would compare the nanoseconds that we cut off.
      return column.as(Form.OPAQUE);
    }
    return column;
  }

  @Override
  FetchedColumn cells(SourceColumn column) {
    return TypedColumn.of(column);
  }

  /** A text would become one JSON string, whereas bytes are parsed. */
  @Override
  void bind(PreparedStatement statement, int index, Value value, SourceColumn column)
      throws SQLException {
    if (value instanceof Value.Text text
        && column.form() == Form.OPAQUE
        && statement.getParameterMetaData().getParameterTypeName(index).equals("JSON")) {
      statement.setBytes(index, text.value().getBytes(StandardCharsets.UTF_8));
    } else {
      super.bind(statement, index, value, column);
    }
  }

  /** Whether padding counts depends on the mode of compatibility. */
  @Override
  @Nullable String operand(
      SourceFilter filter, String name, SourceRelation origin, Connection connection) {
    boolean empty = filter.values().contains(new Value.Text(""));
    boolean padded = filter.column().form() == Form.PADDED && !filter.values().isEmpty();
    // An array or a row whose parts are NULL may count as NULL, and an enum refuses other texts.
    boolean foreign = filter.column().form() == Form.OPAQUE || filter.column().form() == Form.ENUM;
    return empty || padded || foreign ? null : name;
  }
}
