package io.herbrand.sql.type;

import io.herbrand.sql.parse.SourceText;
import io.herbrand.storage.table.Column;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeName;

/** Translates between our types and Calcite's. */
public final class Types {
  /** It has no state of its own, so all threads share it. */
  public static final RelDataTypeFactory FACTORY =
      new SqlTypeFactoryImpl(new TypeSystem()) {
        @Override
        public Charset getDefaultCharset() {
          return StandardCharsets.UTF_8;
        }
      };

  public static final Type TEXT = Type.of(Kind.VARCHAR);

  private Types() {}

  public static RelDataType toCalcite(Type type, boolean nullable) {
    RelDataType plain =
        switch (type.kind()) {
          case DECIMAL ->
              type.precision() == Type.UNBOUNDED
                  ? TypeSystem.decimal(FACTORY, TypeSystem.ANY_SCALE)
                  : FACTORY.createSqlType(SqlTypeName.DECIMAL, type.precision(), type.scale());
          case VARCHAR, TERM ->
              type.precision() == Type.UNBOUNDED
                  ? FACTORY.createSqlType(SqlTypeName.VARCHAR)
                  : FACTORY.createSqlType(SqlTypeName.VARCHAR, type.precision());
          case BOOLEAN, SMALLINT, INTEGER, BIGINT, DOUBLE, DATE, TIME, TIMESTAMP ->
              FACTORY.createSqlType(SqlTypeName.valueOf(type.kind().name()));
        };
    return FACTORY.createTypeWithNullability(plain, nullable);
  }

  public static RelDataType rowType(List<Column> columns) {
    RelDataTypeFactory.Builder row = FACTORY.builder();
    columns.forEach(column -> row.add(column.name(), toCalcite(column.type(), column.nullable())));
    return row.build();
  }

  /** Our type for one of Calcite's. That of a bare NULL is text, as in PostgreSQL. */
  public static Type fromCalcite(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, DATE, TIME, TIMESTAMP ->
          Type.of(Kind.valueOf(type.getSqlTypeName().name()));
      case TINYINT -> Type.of(Kind.SMALLINT);
      case DOUBLE, FLOAT, REAL -> Type.of(Kind.DOUBLE);
      case DECIMAL ->
          type.getScale() >= TypeSystem.ANY_SCALE
              ? Type.of(Kind.DECIMAL)
              : new Type(Kind.DECIMAL, type.getPrecision(), Math.max(type.getScale(), 0));
      case VARCHAR ->
          type.getPrecision() > 0
              ? new Type(Kind.VARCHAR, type.getPrecision(), Type.UNBOUNDED)
              : TEXT;
      case CHAR, NULL -> TEXT;
      default -> throw SourceText.notSupported("a value of type " + nameOf(type));
    };
  }

  /** The type without a limit on its length or digits. */
  public static Type unbounded(Type type) {
    return Type.of(type.kind());
  }

  /** The widest DECIMAL with this many digits after the point. */
  public static RelDataType decimal(int scale) {
    return TypeSystem.decimal(FACTORY, scale);
  }

  public static boolean isNull(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.NULL;
  }

  /** The type as a message names it. */
  public static String nameOf(RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return name == SqlTypeName.CHAR ? "VARCHAR" : name.getSpaceName();
  }
}
