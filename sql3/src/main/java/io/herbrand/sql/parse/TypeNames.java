package io.herbrand.sql.parse;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlRowTypeNameSpec;
import org.apache.calcite.sql.SqlUnknownLiteral;

/** Resolves the types that the syntax of a column, a cast or a literal names. */
public final class TypeNames {
  /** The most digits that a DECIMAL can be declared with. */
  public static final int MAX_DECIMAL_PRECISION = 99;

  private static final int MICROSECOND_DIGITS = 6;

  private TypeNames() {}

  public static Type resolve(SqlDataTypeSpec spec, StatementText source) {
    if (spec.getTypeNameSpec() instanceof SqlCollectionTypeNameSpec array
        && array.getTypeName().getSimple().equals("ARRAY")) {
      return Type.arrayOf(
          resolve(
              new SqlDataTypeSpec(array.getElementTypeName(), spec.getParserPosition()), source));
    }
    if (spec.getTypeNameSpec() instanceof SqlRowTypeNameSpec row) {
      return row(row, source);
    }
    int precision = Type.UNBOUNDED;
    int scale = Type.UNBOUNDED;
    if (spec.getTypeNameSpec() instanceof SqlBasicTypeNameSpec basic) {
      precision = basic.getPrecision();
      scale = Math.max(basic.getScale(), Type.UNBOUNDED);
      if (basic.getScale() < 0 && basic.getScale() != RelDataType.SCALE_NOT_SPECIFIED) {
        throw source.notSupported(spec, "a negative scale");
      }
    }
    return named(String.join(".", spec.getTypeName().names), precision, scale, spec, source);
  }

  private static Type row(SqlRowTypeNameSpec row, StatementText source) {
    List<Type.Field> fields = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (SqlIdentifier name : row.getFieldNames()) {
      if (!names.add(name.getSimple())) {
        throw source.error(name, ErrorCode.DUPLICATE_NAME, "the row has two fields named " + name);
      }
      fields.add(
          new Type.Field(
              name.getSimple(), resolve(row.getFieldTypes().get(fields.size()), source)));
    }
    return Type.rowOf(fields);
  }

  private static Type named(
      String written, int precision, int scale, SqlNode spec, StatementText source) {
    String name = written.toUpperCase(Locale.ROOT).replace('_', ' ');
    return switch (name) {
      case "BOOLEAN", "BOOL" -> Type.of(Kind.BOOLEAN);
      case "SMALLINT", "INT2" -> Type.of(Kind.SMALLINT);
      case "INTEGER", "INT", "INT4" -> Type.of(Kind.INTEGER);
      case "BIGINT", "INT8" -> Type.of(Kind.BIGINT);
      case "DECIMAL", "NUMERIC" -> decimal(precision, scale, spec, source);
      case "DOUBLE", "FLOAT", "REAL", "FLOAT4", "FLOAT8" -> Type.of(Kind.DOUBLE);
      case "VARCHAR", "TEXT" -> text(precision, spec, source);
      case "CHAR" -> text(precision == Type.UNBOUNDED ? 1 : precision, spec, source);
      case "DATE" -> Type.of(Kind.DATE);
      case "TIME" -> time(Kind.TIME, precision);
      case "TIMESTAMP" -> time(Kind.TIMESTAMP, precision);
      case "TIMESTAMPTZ",
          "TIMESTAMP TZ",
          "TIMESTAMP WITH TIME ZONE",
          "TIMESTAMP WITH LOCAL TIME ZONE" ->
          time(Kind.TIMESTAMPTZ, precision);
      case "INTERVAL" -> Type.of(Kind.INTERVAL);
      case "UUID" -> Type.of(Kind.UUID);
      case "BYTEA", "BLOB", "BINARY", "VARBINARY" -> Type.of(Kind.BYTEA);
      default ->
          throw source
              .notSupported(spec, "the type " + name)
              .withHint(
                  "the types are BOOLEAN, SMALLINT, INTEGER, BIGINT, DECIMAL, DOUBLE PRECISION,"
                      + " VARCHAR, DATE, TIME, TIMESTAMP, TIMESTAMPTZ, INTERVAL, UUID, BYTEA,"
                      + " arrays and rows");
    };
  }

  /** The type that a literal such as {@code DATE '2024-02-29'} names before its text. */
  public static Type ofLiteral(SqlUnknownLiteral literal, StatementText source) {
    return named(literal.tag, Type.UNBOUNDED, Type.UNBOUNDED, literal, source);
  }

  /**
   * A time or timestamp type with so many digits after the point, of which six are all there are.
   */
  public static Type time(Kind kind, int precision) {
    return new Type(
        kind, precision < MICROSECOND_DIGITS ? precision : Type.UNBOUNDED, Type.UNBOUNDED);
  }

  private static Type decimal(int precision, int scale, SqlNode spec, StatementText source) {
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

  private static Type text(int length, SqlNode spec, StatementText source) {
    if (length == 0) {
      throw source.error(spec, ErrorCode.INVALID_ARGUMENT, "a text type needs a length above 0");
    }
    return new Type(Kind.VARCHAR, length, Type.UNBOUNDED);
  }
}
