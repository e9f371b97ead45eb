package io.herbrand.storage.jdbc;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.sql.Types;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What differs between databases. This class assumes only what JDBC promises. */
class Vendor {
  /** The most digits of a DECIMAL of ours that has a precision. */
  private static final int MAX_PRECISION = 99;

  final Login login;
  final Driver driver;

  Vendor(Login login, Driver driver) {
    this.login = login;
    this.driver = driver;
  }

  static Vendor of(Login login) {
    String url = login.url();
    if (!url.startsWith("jdbc:")) {
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, login + " is no JDBC URL")
          .withHint("one looks like jdbc:postgresql://host/database");
    } else if (url.startsWith("jdbc:postgresql:")) {
      return new Postgres(
          login, driver(login, "org.postgresql.Driver", "org.postgresql:postgresql"));
    } else if (url.startsWith("jdbc:mysql:") || url.startsWith("jdbc:mariadb:")) {
      return new MySql(
          login, driver(login, "com.mysql.cj.jdbc.Driver", "com.mysql:mysql-connector-j"));
    } else if (url.startsWith("jdbc:h2:")) {
      return new H2(login, driver(login, "org.h2.Driver", "com.h2database:h2"));
    }
    return new Vendor(
        login,
        Drivers.accepting(url).orElseThrow(() -> Drivers.missing(login, "its driver's jar")));
  }

  private static Driver driver(Login login, String className, String artifact) {
    return Drivers.named(className)
        .orElseThrow(() -> Drivers.missing(login, "the jar of " + artifact));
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
    try (Statement statement = connection.createStatement()) {
      for (String setting : settings()) {
        statement.execute(setting);
      }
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

  /** The statements that set a session up. */
  List<String> settings() {
    return List.of();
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

  /** The column at a position of a result, counted from 1. */
  SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    Type type =
        switch (result.getColumnType(index)) {
          case Types.BOOLEAN -> Type.of(Kind.BOOLEAN);
          case Types.BIT -> Type.of(result.getPrecision(index) > 1 ? Kind.VARCHAR : Kind.BOOLEAN);
          case Types.TINYINT -> Type.of(Kind.SMALLINT);
          case Types.SMALLINT -> Type.of(result.isSigned(index) ? Kind.SMALLINT : Kind.INTEGER);
          case Types.INTEGER -> Type.of(result.isSigned(index) ? Kind.INTEGER : Kind.BIGINT);
          case Types.BIGINT -> result.isSigned(index) ? Type.of(Kind.BIGINT) : decimal(20, 0);
          case Types.DECIMAL, Types.NUMERIC ->
              decimal(result.getPrecision(index), result.getScale(index));
          case Types.REAL, Types.FLOAT, Types.DOUBLE -> Type.of(Kind.DOUBLE);
          case Types.DATE -> Type.of(Kind.DATE);
          case Types.TIME -> Type.of(Kind.TIME);
          case Types.TIMESTAMP -> Type.of(Kind.TIMESTAMP);
          case Types.TIMESTAMP_WITH_TIMEZONE -> Type.of(Kind.TIMESTAMPTZ);
          case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
              Type.of(Kind.BYTEA);
          default -> Type.of(Kind.VARCHAR);
        };
    Form form =
        switch (result.getColumnType(index)) {
          case Types.CHAR, Types.NCHAR -> Form.PADDED;
          case Types.REAL -> Form.SINGLE;
          case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR -> Form.PLAIN;
          default -> type.kind() == Kind.VARCHAR ? Form.OPAQUE : Form.PLAIN;
        };
    boolean nullable = result.isNullable(index) != ResultSetMetaData.columnNoNulls;
    return new SourceColumn(result.getColumnLabel(index), type, nullable, form);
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

  /** A buffer for one batch of a column. */
  Cells cells(SourceColumn column) {
    return TypedCells.checked(column);
  }

  /**
   * What to put on the left of a filter so that the source keeps at least the rows that we would,
   * or null if nothing does. The filter's values are of the column's type, and not NULL.
   */
  @Nullable String operand(Filter filter, String name, Connection connection) throws SQLException {
    Kind kind = filter.column().type().kind();
    boolean whole = kind == Kind.SMALLINT || kind == Kind.INTEGER || kind == Kind.BIGINT;
    return whole || filter.values().isEmpty() ? name : null;
  }

  /** Sets a parameter to a value of the column's type. */
  void bind(PreparedStatement statement, int index, Value value, SourceColumn column)
      throws SQLException {
    if (value instanceof Value.Null) {
      statement.setNull(index, nullType(column.type()));
    } else if (value instanceof Value.Int integer) {
      statement.setLong(index, integer.value());
    } else if (value instanceof Value.Decimal decimal) {
      statement.setBigDecimal(index, decimal.value());
    } else if (value instanceof Value.Real real) {
      statement.setDouble(index, real.value());
    } else if (value instanceof Value.Bool bool) {
      statement.setBoolean(index, bool.value());
    } else if (value instanceof Value.Binary binary) {
      statement.setBytes(index, binary.bytes());
    } else if (value instanceof Value.Date date) {
      statement.setObject(index, date.value());
    } else if (value instanceof Value.Time time) {
      statement.setObject(index, time.value());
    } else if (value instanceof Value.Timestamp timestamp) {
      statement.setObject(index, timestamp.value());
    } else if (value instanceof Value.TimestampTz instant) {
      statement.setObject(index, instant.value().atOffset(ZoneOffset.UTC));
    } else {
      statement.setString(index, Coercion.toText(value));
    }
  }

  /** Whether writes to this table can be rolled back. */
  boolean isTransactional(SourceTable table, Connection connection) throws SQLException {
    return !connection.getAutoCommit() && connection.getMetaData().supportsTransactions();
  }

  static Type decimal(int precision, int scale) {
    boolean fits = precision > 0 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision;
    return fits ? new Type(Kind.DECIMAL, precision, scale) : Type.of(Kind.DECIMAL);
  }

  static SourceColumn retyped(SourceColumn column, Type type, Form form) {
    return new SourceColumn(column.name(), type, column.nullable(), form);
  }

  static boolean isAscii(List<Value> values) {
    return values.stream().allMatch(value -> Coercion.toText(value).chars().allMatch(c -> c < 128));
  }

  private static int nullType(Type type) {
    return switch (type.kind()) {
      case BOOLEAN -> Types.BOOLEAN;
      case SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE -> Types.NUMERIC;
      case DATE -> Types.DATE;
      case TIME -> Types.TIME;
      case TIMESTAMP, TIMESTAMPTZ -> Types.TIMESTAMP;
      case BYTEA -> Types.VARBINARY;
      case VARCHAR, INTERVAL, UUID, ARRAY, ROW, TERM -> Types.VARCHAR;
    };
  }
}
