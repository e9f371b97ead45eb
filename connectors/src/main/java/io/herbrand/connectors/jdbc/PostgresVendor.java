package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Quoting;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Vendor} for PostgreSQL. Rows of a bounded size stream through a cursor, and others
 * through COPY.
 */
final class PostgresVendor extends Vendor {
  private static final Map<String, Kind> ELEMENTS =
      Map.of(
          "_bool", Kind.BOOLEAN,
          "_int2", Kind.SMALLINT,
          "_int4", Kind.INTEGER,
          "_int8", Kind.BIGINT,
          "_numeric", Kind.DECIMAL,
          "_float8", Kind.DOUBLE,
          "_text", Kind.VARCHAR,
          "_varchar", Kind.VARCHAR,
          "_date", Kind.DATE,
          "_uuid", Kind.UUID);

  /** The options that the driver reads only from the URL itself. */
  private static final List<String> ADDRESS_OPTIONS =
      List.of("service", "host", "pghost", "port", "pgport", "dbname", "pgdbname");

  private static final Pattern JDBC_ESCAPE =
      Pattern.compile("(?i)\\{\\s*((d|t|ts|escape)\\s*'|(fn|oj)\\s)");

  /**
   * The connection, a conflict, a lack of resources, a lock, a timeout or a fault of the server.
   */
  private static final Pattern PASSING_STATES =
      Pattern.compile("(08|25|28|40|53|57|58|XX).*|55P03|55006");

  PostgresVendor(SourceLogin login) {
    super(login, DriverLoader.named("org.postgresql.Driver", "org.postgresql:postgresql", login));
  }

  @Override
  String address(Properties properties) {
    properties.setProperty("ApplicationName", "Herbrand");
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("reWriteBatchedInserts", "true");
    // Errors would otherwise quote the values of a whole batch.
    properties.setProperty("logServerErrorDetail", "false");
    String url = login.split(properties);
    // Values must come as text, and the simple protocol has no cursors.
    properties.setProperty("binaryTransfer", "false");
    properties.remove("binaryTransferEnable");
    properties.setProperty("preferQueryMode", "extended");
    // The driver's own savepoints would come before SET TRANSACTION, and release ours.
    properties.setProperty("autosave", "never");
    // A plan that the server keeps fails once its table has changed.
    properties.setProperty("prepareThreshold", "0");
    TlsOptions.forPostgres(login, properties);
    return url + addressOptions(properties);
  }

  private String addressOptions(Properties properties) {
    StringJoiner options = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String key : properties.stringPropertyNames()) {
      String name = key.toLowerCase(Locale.ROOT);
      if (name.matches("database(name)?|db")) {
        throw login.badUrl(
            ErrorCode.NOT_SUPPORTED,
            "has the option " + key + ", which PostgreSQL lacks",
            "name the database in the path, as in jdbc:postgresql://host/shop");
      } else if (ADDRESS_OPTIONS.contains(name)) {
        String value = URLEncoder.encode((String) properties.remove(key), StandardCharsets.UTF_8);
        options.add(name.replaceFirst("^pg", "") + "=" + value);
      }
    }
    return options.toString();
  }

  @Override
  void setUp(Connection connection) throws SQLException {
    execute(
        connection,
        "SET TIME ZONE 'UTC'; SET IntervalStyle = postgres; SET extra_float_digits = 3;"
            + " SET bytea_output = hex");
  }

  @Override
  void beginSnapshot(Connection connection) throws SQLException {
    execute(connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
  }

  @Override
  void release(Connection connection, Savepoint savepoint) throws SQLException {
    connection.releaseSavepoint(savepoint);
  }

  /** The commit of an aborted transaction would roll it back, and report success. */
  @Override
  void commit(Connection connection) throws SQLException {
    execute(connection, "SELECT 1");
    connection.commit();
  }

  /** A statement's own cancel does nothing once its first rows have come. */
  @Override
  void cancel(Connection connection, Statement statement) throws SQLException {
    cancelQuery(connection);
  }

  static void cancelQuery(Connection connection) throws SQLException {
    DriverMethod.of(connection, "cancelQuery").call();
  }

  @Override
  SourceRows select(SourceQuery wanted, SourceSession session) throws SQLException {
    if (wanted.columns().stream().noneMatch(SourceColumn::mayBeLarge)) {
      return super.select(wanted, session);
    }
    SourceRelation.Query query = new SourceRelation.Query(wanted.sql(PostgresVendor::literal));
    return new PostgresCopyRows(query, session.columns(query), session.connection());
  }

  @Override
  SourceRows query(String sql, SourceSession session) throws SQLException {
    SourceRelation.Query query = new SourceRelation.Query(sql);
    List<SourceColumn> columns = List.of();
    Savepoint before = session.connection().setSavepoint();
    try {
      columns = session.columns(query);
    } catch (SQLException e) {
      // It is no subquery, as SHOW is not. If it is wrong, running it gives the better message.
      session.connection().rollback(before);
    }
    // Only the driver knows JDBC's escapes, such as {d '2024-01-01'}.
    boolean copies =
        columns.stream().anyMatch(SourceColumn::mayBeLarge) && !JDBC_ESCAPE.matcher(sql).find();
    return copies
        ? new PostgresCopyRows(query, columns, session.connection())
        : super.query(sql, session);
  }

  /** COPY takes no parameters. This form means the same under any setting of the server. */
  private static String literal(Value value) {
    return "E" + Quoting.between("'", Coercion.toText(value).replace("\\", "\\\\"));
  }

  @Override
  boolean isUnreadable(SQLException failure) {
    return failure.getSQLState() != null
        && !PASSING_STATES.matcher(failure.getSQLState()).matches();
  }

  @Override
  List<String> searchPath(Connection connection) throws SQLException {
    return texts(connection, "SELECT unnest(current_schemas(false))");
  }

  @Override
  SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    SourceColumn column = super.column(result, index);
    String name = result.getColumnTypeName(index);
    Kind element = ELEMENTS.get(name);
    if (element != null) {
      return column.as(Type.arrayOf(Type.of(element)), Form.OPAQUE);
    }
    return switch (name) {
      case "timestamptz" -> column.as(Type.of(Kind.TIMESTAMPTZ), Form.PLAIN);
      case "uuid" -> column.as(Type.of(Kind.UUID), Form.PLAIN);
      case "interval" -> column.as(Type.of(Kind.INTERVAL), Form.OPAQUE);
      case "oid" -> column.as(Type.of(Kind.BIGINT), Form.OPAQUE);
      case "money", "timetz", "bit" -> column.as(Type.of(Kind.VARCHAR), Form.OPAQUE);
      case "text", "varchar", "bpchar" -> column;
      case "name", "citext", "char" -> column.as(Form.PLAIN);
      // An enum passes for a VARCHAR.
      default -> result.getColumnType(index) == Types.VARCHAR ? column.as(Form.ENUM) : column;
    };
  }

  @Override
  FetchedColumn cells(SourceColumn column) {
    return new PrintedColumn(column, false);
  }

  @Override
  @Nullable String operand(
      SourceFilter filter, String name, SourceRelation origin, Connection connection)
      throws SQLException {
    if (filter.values().isEmpty()) {
      // A row value whose fields are NULL "is null", and one with some "is not null" neither.
      return filter.column().form() == Form.OPAQUE ? "CAST(" + name + " AS text)" : name;
    }
    if (filter.column().type().kind() != Kind.VARCHAR) {
      return name;
    }
    boolean sendable =
        filter.values().stream().noneMatch(value -> Coercion.toText(value).contains("\0"))
            && (isAscii(filter.values())
                || texts(connection, "SHOW server_encoding").contains("UTF8"));
    if (!sendable) {
      return null;
    }
    // An enum refuses to be compared with a text that is none of its labels.
    return filter.column().form() == Form.ENUM ? "CAST(" + name + " AS text)" : name;
  }

  /** The server takes the parameter's type from the column, also for an enum or JSON. */
  @Override
  void bind(PreparedStatement statement, int index, Value value, SourceColumn column)
      throws SQLException {
    String text = value instanceof Value.Null ? null : Coercion.toText(value, column.type());
    statement.setObject(index, text, Types.OTHER);
  }

  @Override
  String declaration(Type type) {
    return switch (type.kind()) {
      case VARCHAR -> "TEXT";
      case BYTEA -> "BYTEA";
      case ARRAY ->
          ELEMENTS.containsValue(type.element().kind())
              ? declaration(type.element()) + "[]"
              : "TEXT";
      default -> super.declaration(type);
    };
  }
}
