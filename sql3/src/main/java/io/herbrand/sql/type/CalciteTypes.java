package io.herbrand.sql.type;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.parse.TypeNames;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Translates between our types and Calcite's, and words the errors about them. */
public final class CalciteTypes {
  /** It has no state of its own, so all threads share it. */
  public static final RelDataTypeFactory FACTORY = new TypeFactory();

  public static final Type TEXT = Type.of(Kind.VARCHAR);

  private CalciteTypes() {}

  public static RelDataType toCalcite(Kind kind, boolean nullable) {
    return toCalcite(Type.of(kind), nullable);
  }

  public static RelDataType toCalcite(Type type, boolean nullable) {
    RelDataType plain =
        switch (type.kind()) {
          case DECIMAL ->
              type.precision() == Type.UNBOUNDED
                  ? decimal(TypeSystem.ANY_SCALE)
                  : FACTORY.createSqlType(SqlTypeName.DECIMAL, type.precision(), type.scale());
          case VARCHAR, TERM ->
              type.precision() == Type.UNBOUNDED
                  ? FACTORY.createSqlType(SqlTypeName.VARCHAR)
                  : FACTORY.createSqlType(SqlTypeName.VARCHAR, type.precision());
          case TIMESTAMPTZ -> FACTORY.createSqlType(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE);
          case INTERVAL ->
              FACTORY.createSqlIntervalType(
                  new SqlIntervalQualifier(TimeUnit.DAY, TimeUnit.SECOND, SqlParserPos.ZERO));
          case BYTEA -> FACTORY.createSqlType(SqlTypeName.VARBINARY);
          case ARRAY -> FACTORY.createArrayType(toCalcite(type.element(), true), Type.UNBOUNDED);
          case ROW ->
              FACTORY.createStructType(
                  type.fields().stream().map(field -> toCalcite(field.type(), true)).toList(),
                  type.fields().stream().map(Type.Field::name).toList());
          case BOOLEAN, SMALLINT, INTEGER, BIGINT, DOUBLE, DATE, TIME, TIMESTAMP, UUID ->
              FACTORY.createSqlType(SqlTypeName.valueOf(type.kind().name()));
        };
    return FACTORY.createTypeWithNullability(plain, nullable);
  }

  /** Our type for one of Calcite's. That of a bare NULL is text, as in PostgreSQL. */
  public static Type fromCalcite(RelDataType type) {
    return CommonType.settled(open(type));
  }

  /** As {@link #fromCalcite}, but a NULL or a parameter is {@link CommonType#UNKNOWN}. */
  public static Type open(RelDataType type) {
    if (SqlTypeUtil.isInterval(type)) {
      return Type.of(Kind.INTERVAL);
    }
    return switch (type.getSqlTypeName()) {
      case BOOLEAN, SMALLINT, INTEGER, BIGINT, DATE, TIME, TIMESTAMP, UUID ->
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
      case CHAR -> TEXT;
      case NULL, UNKNOWN -> CommonType.UNKNOWN;
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> Type.of(Kind.TIMESTAMPTZ);
      case BINARY, VARBINARY -> Type.of(Kind.BYTEA);
      case ARRAY -> Type.arrayOf(open(Objects.requireNonNull(type.getComponentType())));
      case ROW -> Type.rowOf(type.getFieldList().stream().map(CalciteTypes::field).toList());
      default -> throw StatementText.notSupported("a value of type " + type.getSqlTypeName());
    };
  }

  public static RelDataType nullable(RelDataType type, boolean nullable) {
    return FACTORY.createTypeWithNullability(type, nullable);
  }

  /** The widest DECIMAL with this many digits after the point. */
  public static RelDataType decimal(int scale) {
    int capped = Math.min(scale, TypeSystem.ANY_SCALE);
    return FACTORY.createSqlType(SqlTypeName.DECIMAL, TypeSystem.ANY_SCALE + capped, capped);
  }

  public static boolean isNull(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.NULL;
  }

  /**
   * Whether it is the type of a NULL, a quoted literal or a parameter whose place has yet to give
   * it one. Only a literal has Calcite's CHAR, since a column of CHAR(n) is a VARCHAR to us.
   */
  public static boolean isUntyped(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case NULL, UNKNOWN, CHAR -> true;
      default -> false;
    };
  }

  /** The type of a parameter that is a whole column, and so is like a quoted literal there. */
  public static RelDataType untypedParameter() {
    return FACTORY.createTypeWithNullability(FACTORY.createSqlType(SqlTypeName.CHAR), true);
  }

  /** The DECIMAL that shows a valid number with the digits that it is written with. */
  public static Type ofDigits(String number) {
    BigDecimal digits = new BigDecimal(number.strip());
    long scale = Math.max(digits.scale(), 0);
    long precision = Math.max((long) digits.precision() - digits.scale(), 1) + scale;
    return precision > TypeNames.MAX_DECIMAL_PRECISION
        ? Type.of(Kind.DECIMAL)
        : new Type(Kind.DECIMAL, (int) precision, (int) scale);
  }

  /** The type as a message names it. */
  public static String nameOf(RelDataType type) {
    return isNull(type) ? "NULL" : fromCalcite(type).unbounded().toString();
  }

  /** The error for values whose types do not go together. */
  public static HerbrandException mismatch(String problem) {
    return new HerbrandException(ErrorCode.TYPE_MISMATCH, problem)
        .withHint("convert a value with CAST(value AS type)");
  }

  /** Refuses the operands of a function unless they are what it needs. */
  public static void require(boolean holds, String function, String need) {
    if (!holds) {
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH, function.toLowerCase(Locale.ROOT) + " needs " + need);
    }
  }

  private static Type.Field field(RelDataTypeField field) {
    String name =
        field.getName().startsWith("EXPR$") ? "f" + (field.getIndex() + 1) : field.getName();
    return new Type.Field(name, open(field.getType()));
  }
}
