package io.herbrand.sql.type;

import io.herbrand.sql.parse.TypeNames;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Tells Calcite PostgreSQL's precisions, and the result types of sums and averages. Exact
 * arithmetic never rounds to a derived type, so a derived scale must be an upper bound. The
 * greatest scale stands for "any".
 */
final class TypeSystem extends RelDataTypeSystemImpl {
  static final int ANY_SCALE = TypeNames.MAX_DECIMAL_PRECISION + 1;
  static final int ANY_PRECISION = 2 * ANY_SCALE;
  private static final int MICROSECOND_DIGITS = 6;

  @Override
  public int getMaxPrecision(SqlTypeName name) {
    return switch (name) {
      case DECIMAL -> ANY_PRECISION;
      case CHAR, VARCHAR, BINARY, VARBINARY -> Integer.MAX_VALUE;
      case TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE -> MICROSECOND_DIGITS;
      default -> super.getMaxPrecision(name);
    };
  }

  @Override
  public int getDefaultPrecision(SqlTypeName name) {
    if (name == SqlTypeName.TIME
        || name == SqlTypeName.TIMESTAMP
        || name == SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE) {
      return MICROSECOND_DIGITS;
    }
    // The standard's two digits would refuse INTERVAL '100' DAY.
    return SqlTypeName.INTERVAL_TYPES.contains(name)
        ? getMaxPrecision(name)
        : super.getDefaultPrecision(name);
  }

  @Override
  public int getMaxScale(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL ? ANY_SCALE : super.getMaxScale(name);
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }

  @Override
  public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
    RelDataType sum =
        switch (argument.getSqlTypeName()) {
          case SMALLINT, INTEGER -> factory.createSqlType(SqlTypeName.BIGINT);
          case BIGINT, DECIMAL -> decimal(factory, argument.getScale());
          default -> argument;
        };
    return factory.createTypeWithNullability(sum, argument.isNullable());
  }

  @Override
  public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
    return SqlTypeUtil.isExactNumeric(argument)
        ? factory.createTypeWithNullability(decimal(factory, ANY_SCALE), argument.isNullable())
        : argument;
  }

  /** The widest DECIMAL of a scale. */
  static RelDataType decimal(RelDataTypeFactory factory, int scale) {
    int capped = Math.min(scale, ANY_SCALE);
    return factory.createSqlType(SqlTypeName.DECIMAL, ANY_PRECISION - ANY_SCALE + capped, capped);
  }
}
