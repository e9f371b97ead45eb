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

  private static final int MICROSECOND_DIGITS = 6;

  @Override
  public int getMaxPrecision(SqlTypeName name) {
    return switch (name) {
      case DECIMAL -> 2 * ANY_SCALE;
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
          case BIGINT, DECIMAL -> CalciteTypes.decimal(argument.getScale());
          default -> argument;
        };
    return factory.createTypeWithNullability(sum, argument.isNullable());
  }

  @Override
  public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
    return SqlTypeUtil.isExactNumeric(argument)
        ? factory.createTypeWithNullability(CalciteTypes.decimal(ANY_SCALE), argument.isNullable())
        : argument;
  }
}
