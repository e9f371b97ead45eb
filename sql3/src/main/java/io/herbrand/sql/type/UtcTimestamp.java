package io.herbrand.sql.type;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.BasicSqlType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The TIMESTAMP that a function makes of a DATE, where PostgreSQL makes a TIMESTAMPTZ. As a
 * TIMESTAMP it shows its own day to a client in any zone, but AT TIME ZONE takes it as an instant.
 */
public final class UtcTimestamp {
  /** It marks the type, since no TIMESTAMP that can be written has so many digits. */
  private static final int PRECISION = 7;

  public static final RelDataType TYPE =
      CalciteTypes.nullable(
          new BasicSqlType(CalciteTypes.FACTORY.getTypeSystem(), SqlTypeName.TIMESTAMP, PRECISION),
          true);

  private UtcTimestamp() {}

  /** Whether it is this type, or an array of it. */
  public static boolean isIn(RelDataType type) {
    RelDataType element = type.getComponentType();
    return element == null
        ? type.getSqlTypeName() == SqlTypeName.TIMESTAMP && type.getPrecision() == PRECISION
        : isIn(element);
  }

  /** The type of a result, whose timestamps are in UTC if those of an operand are. */
  public static RelDataType passedOn(List<RelDataType> operands, RelDataType result) {
    return operands.stream().anyMatch(UtcTimestamp::isIn) ? within(result) : result;
  }

  /** The type with this one in the place of TIMESTAMP. */
  public static RelDataType within(RelDataType type) {
    RelDataType element = type.getComponentType();
    RelDataType marked = type.getSqlTypeName() == SqlTypeName.TIMESTAMP ? TYPE : type;
    return CalciteTypes.nullable(
        element == null ? marked : CalciteTypes.FACTORY.createArrayType(within(element), -1),
        type.isNullable());
  }
}
