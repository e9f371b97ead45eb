package io.herbrand.sql.validate.typing;

import io.herbrand.sql.type.CalciteTypes;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/** Turns off Calcite's implicit casts, whose work the {@link TypeResolver} and lowering do. */
public sealed class NoImplicitCasts extends TypeCoercionImpl permits TermCoercions {
  public NoImplicitCasts(RelDataTypeFactory factory, SqlValidator validator) {
    super(factory, validator);
  }

  @Override
  public @Nullable RelDataType getWiderTypeFor(List<RelDataType> types, boolean promotesTexts) {
    return factory.leastRestrictive(types);
  }

  @Override
  protected boolean coerceOperandType(
      @Nullable SqlValidatorScope scope, SqlCall call, int index, RelDataType target) {
    return typeParameter(scope, call.operand(index), target);
  }

  @Override
  protected boolean coerceColumnType(
      @Nullable SqlValidatorScope scope, SqlNodeList items, int index, RelDataType target) {
    return typeParameter(scope, SqlUtil.stripAs(items.get(index)), target);
  }

  /**
   * A set operation within another has typed its own branches. A long chain is walked only once.
   */
  @Override
  public boolean rowTypeCoercion(
      @Nullable SqlValidatorScope scope, SqlNode query, int column, RelDataType target) {
    return !query.isA(SqlKind.SET_QUERY) && super.rowTypeCoercion(scope, query, column, target);
  }

  /** A parameter that is a whole column of a set operation's branch takes the column's type. */
  private boolean typeParameter(@Nullable SqlValidatorScope scope, SqlNode node, RelDataType type) {
    if (scope != null && node instanceof SqlDynamicParam) {
      new TypeResolver(validator, scope).readAs(node, CalciteTypes.fromCalcite(type));
    }
    return false;
  }
}
