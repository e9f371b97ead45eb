package io.herbrand.connectors.jdbc;

import io.herbrand.connectors.jdbc.SourceColumn.Form;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.ZoneOffset;

/** How JDBC's types and ours correspond, where a {@link Vendor} knows no better. */
final class JdbcTypeMapping {
  /** The most digits of a DECIMAL of ours that has a precision. */
  private static final int MAX_PRECISION = 99;

  /** What holds any unsigned number of 64 bits. */
  static final Type UNSIGNED_BIGINT = decimal(20, 0);

  private JdbcTypeMapping() {}

  /** The column at a position of a result, counted from 1. */
  static SourceColumn column(ResultSetMetaData result, int index) throws SQLException {
    Type type = type(result, index);
    Form form =
        switch (result.getColumnType(index)) {
          case Types.CHAR, Types.NCHAR -> Form.PADDED;
          case Types.REAL -> Form.SINGLE;
          case Types.VARCHAR,
              Types.NVARCHAR,
              Types.LONGVARCHAR,
              Types.LONGNVARCHAR,
              Types.CLOB,
              Types.NCLOB ->
              Form.PLAIN;
          default -> type.kind() == Kind.VARCHAR ? Form.OPAQUE : Form.PLAIN;
        };
    String name = result.getColumnTypeName(index);
    if (name != null && name.startsWith("ENUM")) {
      form = Form.ENUM;
    }
    boolean nullable = result.isNullable(index) != ResultSetMetaData.columnNoNulls;
    return new SourceColumn(result.getColumnLabel(index), type, nullable, form);
  }

  /** Sets a parameter to NULL, or to a value of this kind. */
  static void bind(PreparedStatement statement, int index, Value value, Kind kind)
      throws SQLException {
    if (value instanceof Value.Null) {
      statement.setNull(index, nullType(kind));
    } else {
      statement.setObject(index, parameter(value, kind));
    }
  }

  private static Type type(ResultSetMetaData result, int index) throws SQLException {
    return switch (result.getColumnType(index)) {
      case Types.BOOLEAN -> Type.of(Kind.BOOLEAN);
      case Types.BIT -> Type.of(result.getPrecision(index) > 1 ? Kind.VARCHAR : Kind.BOOLEAN);
      case Types.TINYINT -> Type.of(Kind.SMALLINT);
      case Types.SMALLINT -> Type.of(result.isSigned(index) ? Kind.SMALLINT : Kind.INTEGER);
      case Types.INTEGER -> Type.of(result.isSigned(index) ? Kind.INTEGER : Kind.BIGINT);
      case Types.BIGINT -> result.isSigned(index) ? Type.of(Kind.BIGINT) : UNSIGNED_BIGINT;
      case Types.DECIMAL, Types.NUMERIC ->
          decimal(result.getPrecision(index), result.getScale(index));
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> Type.of(Kind.DOUBLE);
      case Types.DATE -> Type.of(Kind.DATE);
      case Types.TIME -> Type.of(Kind.TIME);
      case Types.TIMESTAMP -> Type.of(Kind.TIMESTAMP);
      case Types.TIMESTAMP_WITH_TIMEZONE -> Type.of(Kind.TIMESTAMPTZ);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> Type.of(Kind.BYTEA);
      default -> Type.of(Kind.VARCHAR);
    };
  }

  private static Type decimal(int precision, int scale) {
    boolean fits = precision > 0 && precision <= MAX_PRECISION && scale >= 0 && scale <= precision;
    return fits ? new Type(Kind.DECIMAL, precision, scale) : Type.of(Kind.DECIMAL);
  }

  private static Object parameter(Value value, Kind kind) {
    return switch (kind) {
      case BOOLEAN -> value.equals(Value.TRUE);
      case SMALLINT, INTEGER, BIGINT -> ((Value.Int) value).value();
      case DECIMAL -> new BigDecimal(Coercion.toText(value));
      case DOUBLE -> ((Value.Real) value).value();
      case DATE -> ((Value.Date) value).value();
      case TIME -> ((Value.Time) value).value();
      case TIMESTAMP -> ((Value.Timestamp) value).value();
      case TIMESTAMPTZ -> ((Value.TimestampTz) value).value().atOffset(ZoneOffset.UTC);
      case BYTEA -> ((Value.Binary) value).bytes();
      case VARCHAR, INTERVAL, UUID, ARRAY, ROW, TERM -> Coercion.toText(value);
    };
  }

  private static int nullType(Kind kind) {
    return switch (kind) {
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
