package io.herbrand.jdbc.value;

import io.herbrand.storage.value.Type;
import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;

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
    };
  }

  /** The class that {@code getObject} returns for a constant of {@link Types}. */
  public static Class<?> javaClassOf(int id) {
    for (Type.Kind kind : Type.Kind.values()) {
      JdbcType type = of(Type.of(kind));
      if (type.id == id) {
        return type.javaClass;
      }
    }
    return String.class;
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
