package io.herbrand.sql.type;

import io.herbrand.storage.value.Type;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Calcite's factory, with Unicode texts and our rules for the types that it mixes otherwise. */
final class TypeFactory extends SqlTypeFactoryImpl {
  TypeFactory() {
    super(new TypeSystem());
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    boolean mixesDates =
        types.stream().anyMatch(SqlTypeUtil::isDate)
            && types.stream().anyMatch(SqlTypeUtil::isTimestamp);
    if (!mixesDates && types.stream().noneMatch(Types::isForeignToCalcite)) {
      return super.leastRestrictive(types, rule);
    }
    boolean nullable = types.stream().anyMatch(RelDataType::isNullable);
    List<Type> ours =
        types.stream()
            .map(
                type ->
                    type.getSqlTypeName() == SqlTypeName.CHAR
                        ? CommonType.UNKNOWN
                        : Types.open(type))
            .toList();
    return CommonType.of(ours).map(common -> Types.toCalcite(common, nullable)).orElse(null);
  }
}
