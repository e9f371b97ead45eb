package io.herbrand.sql.type;

import io.herbrand.storage.limit.Polling;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.StructKind;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Calcite's factory of types, with Unicode texts and PostgreSQL's common types. */
final class TypeFactory extends SqlTypeFactoryImpl {
  TypeFactory() {
    super(new TypeSystem());
  }

  /** Calcite has no time limit of its own, but makes types at every step. */
  @Override
  protected RelDataType canonize(RelDataType type) {
    Polling.check();
    return super.canonize(type);
  }

  @Override
  protected RelDataType canonize(
      StructKind kind, List<String> names, List<RelDataType> types, boolean nullable) {
    Polling.check();
    return super.canonize(kind, names, types, nullable);
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    List<RelDataType> typed = types.stream().filter(type -> !CalciteTypes.isUntyped(type)).toList();
    boolean quoted =
        types.stream().anyMatch(type -> CalciteTypes.isUntyped(type) && !CalciteTypes.isNull(type));
    RelDataType common;
    if (typed.isEmpty()) {
      common = createSqlType(quoted ? SqlTypeName.VARCHAR : SqlTypeName.NULL);
    } else if (typed.stream().allMatch(RelDataType::isStruct)) {
      common = super.leastRestrictive(typed, rule);
    } else if (!quoted && typed.stream().allMatch(SqlTypeUtil::isExactNumeric)) {
      // This keeps the greatest scale, by which a DECIMAL is shown.
      common = super.leastRestrictive(typed, rule);
    } else {
      common =
          CommonType.of(typed.stream().map(CalciteTypes::open).toList())
              .map(type -> CalciteTypes.toCalcite(quoted ? type.unbounded() : type, false))
              .map(type -> UtcTimestamp.passedOn(typed, type))
              .orElse(null);
    }
    return common != null && types.stream().anyMatch(RelDataType::isNullable)
        ? createTypeWithNullability(common, true)
        : common;
  }
}
