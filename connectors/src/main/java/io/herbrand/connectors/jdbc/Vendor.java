package io.herbrand.connectors.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Quoting;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What differs between makes of database: how to connect, stream, cancel, map types and push a
 * filter. This class assumes only what JDBC promises, and its subclasses know better.
 */
class Vendor {
  /** What tells a passing failure, where a driver gives no SQLSTATE. */
  private static final Pattern PASSING =
      Pattern.compile("(?i)\\b(lock(ed)?|deadlock|busy|time(d )?out|interrupt\\w*|I/O|memory)\\b");

  final SourceLogin login;
  private final Driver driver;

  Vendor(SourceLogin login, Driver driver) {
    this.login = login;
    this.driver = driver;
  }

  static Vendor of(SourceLogin login) {
    String url = login.url();
    if (!url.startsWith("jdbc:")) {
      // A text of unknown form may hold a password anywhere.
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, "the data source is no JDBC URL")
          .withHint("one looks like jdbc:postgresql://host/database");
    }
    return switch (url.split(":", -1)[1]) {
      case "postgresql" -> new PostgresVendor(login);
      case "mysql", "mariadb" -> new MySqlVendor(login);
      case "h2" -> new H2Vendor(login);
      default -> new Vendor(login, DriverLoader.accepting(login));
    };
  }

  /** A new connection, outside of auto-commit if the source has transactions. */
  final Connection connect() throws SQLException {
    Properties properties = new Properties();
    String url = address(properties);
    login.addCredentials(properties);
    Connection connection = driver.connect(url, properties);
    if (connection == null) {
      throw new SQLException("the driver does not understand the URL", "08001");
    }
    try {
      setUp(connection);
      connection.setAutoCommit(false);
    } catch (SQLFeatureNotSupportedException e) {
      // A source without transactions can still be read.
    } catch (SQLException e) {
      connection.close();
      throw e;
    }
    return connection;
  }

  /** The URL for the driver, whose properties are filled in. */
  String address(Properties properties) {
    return login.url();
  }

  /** Gives a new connection the settings that reading and writing rely on. */
  void setUp(Connection connection) throws SQLException {}

  /** Makes all statements of the next transaction see one moment, as far as the source can. */
  void beginSnapshot(Connection connection) throws SQLException {
    DatabaseMetaData database = connection.getMetaData();
    for (int level :
        List.of(Connection.TRANSACTION_SERIALIZABLE, Connection.TRANSACTION_REPEATABLE_READ)) {
      if (database.supportsTransactionIsolationLevel(level)) {
        try {
          connection.setTransactionIsolation(level);
          return;
        } catch (SQLFeatureNotSupportedException e) {
          // Some drivers claim every level, and can set only their own.
        }
      }
    }
  }

  boolean hasSavepoints(Connection connection) throws SQLException {
    return !connection.getAutoCommit() && connection.getMetaData().supportsSavepoints();
  }

  /** Not every database can release a savepoint, and it ends with its transaction anyway. */
  void release(Connection connection, Savepoint savepoint) throws SQLException {}

  /** Returns once the source has the transaction safe. */
  void commit(Connection connection) throws SQLException {
    connection.commit();
  }

  /** Asks the source to stop a statement, or the sending of its rows. Any thread may call it. */
  void cancel(Connection connection, Statement statement) throws SQLException {
    statement.cancel();
  }

  /** Keeps a cancel that came too late for its statement from stopping the next. */
  void forgetCancel(Connection connection) throws SQLException {}

  /** Runs the query for some columns of a table. */
  SourceRows select(SourceQuery query, SourceSession session) throws SQLException {
    PreparedStatement statement = session.prepare(query.sql());
    query.bind(statement, this);
    JdbcRows.prepare(statement, this);
    return JdbcRows.of(statement.executeQuery(), session);
  }

  /** Runs a user's query. */
  SourceRows query(String sql, SourceSession session) throws SQLException {
    Statement statement = session.statement();
    JdbcRows.prepare(statement, this);
    return JdbcRows.of(statement.executeQuery(sql), session);
  }

  /** Takes off the connection what closing a finished statement would leave there. */
  void skipFurtherResults(Statement statement) throws SQLException {}

  /** Whether a failure to describe a table will last, as a lack of rights or a broken view does. */
  boolean isUnreadable(SQLException failure) {
    String state = failure.getSQLState();
    return state == null
        ? !PASSING.matcher(String.valueOf(failure.getMessage())).find()
        : state.startsWith("42") || state.startsWith("0A");
  }

  /** Whether the database runs in this process, where a slow login is no sign of a hang. */
  boolean isEmbedded() {
    return false;
  }

  /** The fetch size at which the driver streams, given the rows that we would like at a time. */
  int fetchSize(int rows) {
    return rows;
  }

  /** Whether closing a result reads all of its remaining rows. */
  boolean drainsResults() {
    return false;
  }

  /** Whether what qualifies a table is what JDBC calls a catalog. */
  boolean hasCatalogsForSchemas() {
    return false;
  }

  /** Where a table is sought that is named alone, in order. The empty name stands for anywhere. */
  List<String> searchPath(Connection connection) throws SQLException {
    return List.of(Objects.requireNonNullElse(connection.getSchema(), ""));
  }

  /** A name in the quotes that the driver asks for. */
  String quote(String name, String quote) {
    return Quoting.between(quote, name);
  }

  /** The column at a position of a result, counted from 1. */
  SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    return JdbcTypeMapping.column(result, index);
  }

  /** The columns of a table, with what a result does not tell about them. */
  List<SourceColumn> refine(List<SourceColumn> columns, String table, Connection connection)
      throws SQLException {
    return columns;
  }

  /** What to select for a column with this quoted name. */
  String selected(SourceColumn column, String name) {
    return name;
  }

  /** Whether a column arrives intact only if it is {@linkplain #selected selected} as another. */
  final boolean converts(SourceColumn column) {
    return !selected(column, "").isEmpty();
  }

  /** A buffer for one batch of a column. */
  FetchedColumn cells(SourceColumn column) {
    return TypedColumn.checked(column);
  }

  /**
   * What to put on the left of a filter so that the source keeps at least the rows that we would,
   * or null if nothing does. The filter's values are of the column's type, and not NULL.
   */
  @Nullable String operand(
      SourceFilter filter, String name, SourceRelation origin, Connection connection)
      throws SQLException {
    return filter.column().type().kind().isInteger() || filter.values().isEmpty() ? name : null;
  }

  /** Sets a parameter to a value of the column's type. */
  void bind(PreparedStatement statement, int index, Value value, SourceColumn column)
      throws SQLException {
    JdbcTypeMapping.bind(statement, index, value, column.type().kind());
  }

  /** The type of a new column that holds any value of ours. What SQL may lack becomes text. */
  String declaration(Type type) {
    return switch (type.kind()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, DECIMAL, DATE -> type.toString();
      case DOUBLE -> "DOUBLE PRECISION";
      case TIME -> "TIME(6)";
      case TIMESTAMP -> "TIMESTAMP(6)";
      case TIMESTAMPTZ -> "TIMESTAMP(6) WITH TIME ZONE";
      case BYTEA -> "VARBINARY";
      case VARCHAR, INTERVAL, UUID, ARRAY, ROW, TERM -> "VARCHAR";
    };
  }

  /** Whether writes to this table can be rolled back. */
  boolean isTransactional(SourceTable table, Connection connection) throws SQLException {
    return !connection.getAutoCommit() && connection.getMetaData().supportsTransactions();
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** The first column of a small query's rows. */
  static List<String> texts(Connection connection, String query) throws SQLException {
    List<String> texts = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        texts.add(rows.getString(1));
      }
    }
    return texts;
  }

  static boolean isAscii(List<Value> values) {
    return values.stream().allMatch(value -> Coercion.toText(value).chars().allMatch(c -> c < 128));
  }
}
