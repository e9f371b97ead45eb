package io.herbrand.storage.jdbc;

import io.herbrand.storage.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. Its driver streams through a cursor, given a fetch size and no auto-commit. */
final class Postgres extends Vendor {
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

  Postgres(Login login) {
    super(login, Drivers.named("org.postgresql.Driver", "org.postgresql:postgresql", login));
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
    // A plan that the server keeps fails once its table has changed.
    properties.setProperty("prepareThreshold", "0");
    return url;
  }

  @Override
  List<String> settings() {
    return List.of("SET TIME ZONE 'UTC'; SET IntervalStyle = postgres; SET extra_float_digits = 3");
  }

  @Override
  List<String> searchPath(Connection connection) throws SQLException {
    List<String> schemas = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT unnest(current_schemas(false))")) {
      while (rows.next()) {
        schemas.add(rows.getString(1));
      }
    }
    return schemas;
  }

  @Override
  SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    SourceColumn column = super.column(result, index);
    String name = result.getColumnTypeName(index);
    Kind element = ELEMENTS.get(name);
    if (element != null) {
      return retyped(column, Type.arrayOf(Type.of(element)), Form.OPAQUE);
    }
    return switch (name) {
      case "timestamptz" -> retyped(column, Type.of(Kind.TIMESTAMPTZ), Form.PLAIN);
      case "uuid" -> retyped(column, Type.of(Kind.UUID), Form.PLAIN);
      case "interval" -> retyped(column, Type.of(Kind.INTERVAL), Form.OPAQUE);
      case "oid" -> retyped(column, Type.of(Kind.BIGINT), Form.OPAQUE);
      case "money", "timetz", "bit" -> retyped(column, Type.of(Kind.VARCHAR), Form.OPAQUE);
      case "text", "varchar", "bpchar" -> column;
      // An enum passes for a VARCHAR, but refuses to be compared with other texts.
      default ->
          column.type().kind() == Kind.VARCHAR
              ? retyped(column, column.type(), Form.OPAQUE)
              : column;
    };
  }

  @Override
  Cells cells(SourceColumn column) {
    return new PrintedCells(column, false);
  }

  @Override
  @Nullable String operand(Filter filter, String name, Connection connection) throws SQLException {
    if (filter.values().isEmpty()) {
      // A row value whose fields are NULL "is null", and one with some "is not null" neither.
      return filter.column().form() == Form.OPAQUE ? "CAST(" + name + " AS text)" : name;
    }
    if (filter.column().type().kind() != Kind.VARCHAR) {
      return name;
    }
    boolean sendable =
        filter.values().stream().noneMatch(value -> Coercion.toText(value).contains("\0"))
            && (isAscii(filter.values()) || storesUnicode(connection));
    return sendable ? name : null;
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

  private static boolean storesUnicode(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet encoding = statement.executeQuery("SHOW server_encoding")) {
      return encoding.next() && encoding.getString(1).equals("UTF8");
    }
  }
}
