package io.herbrand.jdbc.value;

import io.herbrand.storage.value.Type;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Date;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.util.UUID;

/**
 * What JDBC's metadata says of a type.
 *
 * @param id the constant of {@link Types}
 * @param javaClass the class that {@code getObject} returns
 * @param precision the most digits of a number or characters of anything else; 0 for a DECIMAL of
 *     no fixed precision
 * @param scale the digits after the point
 */
public record JdbcType(int id, String name, Class<?> javaClass, int precision, int scale) {
  private static final int MICROSECOND_DIGITS = 6;
  private static final int UNBOUNDED_DECIMAL_WIDTH = 40;

  public static JdbcType of(Type type) {
    int precision = type.precision();
    return switch (type.kind()) {
      case BOOLEAN -> new JdbcType(Types.BOOLEAN, "BOOLEAN", Boolean.class, 1, 0);
      case SMALLINT -> new JdbcType(Types.SMALLINT, "SMALLINT", Integer.class, 5, 0);
      case INTEGER -> new JdbcType(Types.INTEGER, "INTEGER", Integer.class, 10, 0);
      case BIGINT -> new JdbcType(Types.BIGINT, "BIGINT", Long.class, 19, 0);
      case DECIMAL ->
          new JdbcType(
              Types.DECIMAL,
              "DECIMAL",
              BigDecimal.class,
              Math.max(precision, 0),
              Math.max(type.scale(), 0));
      case DOUBLE -> new JdbcType(Types.DOUBLE, "DOUBLE", Double.class, 17, 0);
      case VARCHAR, TERM ->
          new JdbcType(
              Types.VARCHAR,
              "VARCHAR",
              String.class,
              precision == Type.UNBOUNDED ? Integer.MAX_VALUE : precision,
              0);
      case DATE -> new JdbcType(Types.DATE, "DATE", Date.class, 10, 0);
      case TIME -> new JdbcType(Types.TIME, "TIME", Time.class, 15, MICROSECOND_DIGITS);
      case TIMESTAMP ->
          new JdbcType(Types.TIMESTAMP, "TIMESTAMP", Timestamp.class, 26, MICROSECOND_DIGITS);
      case TIMESTAMPTZ ->
          new JdbcType(
              Types.TIMESTAMP_WITH_TIMEZONE,
              "TIMESTAMPTZ",
              OffsetDateTime.class,
              29,
              MICROSECOND_DIGITS);
      case INTERVAL -> new JdbcType(Types.OTHER, "INTERVAL", String.class, 80, MICROSECOND_DIGITS);
      case UUID -> new JdbcType(Types.OTHER, "UUID", UUID.class, 36, 0);
      case BYTEA -> new JdbcType(Types.VARBINARY, "BYTEA", byte[].class, Integer.MAX_VALUE, 0);
      case ARRAY ->
          new JdbcType(
              Types.ARRAY, of(type.element()).name() + "[]", Array.class, Integer.MAX_VALUE, 0);
      case ROW -> new JdbcType(Types.STRUCT, "ROW", Struct.class, Integer.MAX_VALUE, 0);
    };
  }

  public boolean isNumber() {
    return Number.class.isAssignableFrom(javaClass);
  }

  public boolean isText() {
    return id == Types.VARCHAR;
  }

  /** The characters that a value may need, with sign, point and exponent. */
  public int displaySize() {
    return switch (id) {
      case Types.BOOLEAN -> "false".length();
      case Types.SMALLINT, Types.INTEGER, Types.BIGINT -> precision + 1;
      case Types.DECIMAL -> precision == 0 ? UNBOUNDED_DECIMAL_WIDTH : precision + 2;
      case Types.DOUBLE -> precision + "-.E-308".length();
      default -> precision;
    };
  }
}
