package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnknownLiteral;

/** The types that columns and casts can name. */
public final class TypeNames {
  /** The most digits that a DECIMAL can be declared with. */
  public static final int MAX_DECIMAL_PRECISION = 99;

  private TypeNames() {}

  public static Type resolve(SqlDataTypeSpec spec, SourceText source) {
    int precision = Type.UNBOUNDED;
    int scale = Type.UNBOUNDED;
    if (spec.getTypeNameSpec() instanceof SqlBasicTypeNameSpec basic) {
      precision = basic.getPrecision();
      scale = Math.max(basic.getScale(), Type.UNBOUNDED);
      if (basic.getScale() < 0 && basic.getScale() != RelDataType.SCALE_NOT_SPECIFIED) {
        throw source.notSupported(spec.getParserPosition(), "a negative scale");
      }
    }
    String name = String.join(".", spec.getTypeName().names).toUpperCase(Locale.ROOT);
    return switch (name) {
      case "BOOLEAN", "BOOL" -> Type.of(Kind.BOOLEAN);
      case "SMALLINT", "INT2" -> Type.of(Kind.SMALLINT);
      case "INTEGER", "INT4" -> Type.of(Kind.INTEGER);
      case "BIGINT", "INT8" -> Type.of(Kind.BIGINT);
      case "DECIMAL" -> decimal(precision, scale, spec, source);
      case "DOUBLE", "FLOAT", "REAL", "FLOAT4", "FLOAT8" -> Type.of(Kind.DOUBLE);
      case "VARCHAR", "TEXT" -> text(precision, spec, source);
      case "CHAR" -> text(precision == Type.UNBOUNDED ? 1 : precision, spec, source);
      case "DATE" -> Type.of(Kind.DATE);
      case "TIME" -> Type.of(Kind.TIME);
      case "TIMESTAMP" -> Type.of(Kind.TIMESTAMP);
      default ->
          throw source
              .notSupported(spec.getParserPosition(), "the type " + name.replace('_', ' '))
              .withHint(
                  "the types are BOOLEAN, SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE PRECISION,"
                      + " VARCHAR, DATE, TIME and TIMESTAMP");
    };
  }

  /** The type that a literal such as {@code DATE '2024-02-29'} names before its text. */
  public static Type ofLiteral(SqlUnknownLiteral literal, SourceText source) {
    return switch (literal.tag) {
      case "DATE", "TIME", "TIMESTAMP" -> Type.of(Kind.valueOf(literal.tag));
      default -> throw source.notSupported(literal.getParserPosition(), "the type " + literal.tag);
    };
  }

  private static Type decimal(int precision, int scale, SqlNode spec, SourceText source) {
    if (precision == Type.UNBOUNDED) {
      return Type.of(Kind.DECIMAL);
    }
    if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale > precision) {
      throw source
          .error(spec, ErrorCode.INVALID_ARGUMENT, "DECIMAL cannot have this precision and scale")
          .withHint("the precision is 1 to " + MAX_DECIMAL_PRECISION + ", and the scale no more");
    }
    return new Type(Kind.DECIMAL, precision, Math.max(scale, 0));
  }

  private static Type text(int length, SqlNode spec, SourceText source) {
    if (length == 0) {
      throw source.error(spec, ErrorCode.INVALID_ARGUMENT, "a text type needs a length above 0");
    }
    return new Type(Kind.VARCHAR, length, Type.UNBOUNDED);
  }
}
