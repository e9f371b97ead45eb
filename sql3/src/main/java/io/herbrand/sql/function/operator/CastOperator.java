package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.scalar.Casts;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.util.Static;

/**
 * The operator of a cast that the user wrote. It must round, cut and check, whereas the casts that
 * Calcite inserts only widen. As an operator of our own it is also safe from Calcite's folding of
 * literals.
 */
public final class CastOperator extends OwnOperator {
  private final Type target;
  private final boolean converts;

  public CastOperator(Type target) {
    this(target, true);
  }

  private CastOperator(Type target, boolean converts) {
    super(
        (converts ? "CAST AS " : "BOUND AS ") + target,
        binding -> CalciteTypes.toCalcite(target, binding.getOperandType(0).isNullable()),
        target,
        OperandTypes.ANY);
    this.target = target;
    this.converts = converts;
  }

  /**
   * The cast that leaves a value alone and only states its type: that which a parameter was bound
   * with, or VARCHAR for a number in a query over facts.
   */
  public static CastOperator stating(Type type) {
    return new CastOperator(type, false);
  }

  public boolean converts() {
    return converts;
  }

  public Type target() {
    return target;
  }

  @Override
  public boolean checkOperandTypes(SqlCallBinding binding, boolean throwOnFailure) {
    RelDataType operand = binding.getOperandType(0);
    if (Casts.isCastable(CalciteTypes.fromCalcite(operand), target)) {
      return true;
    }
    throw binding.newError(
        Static.RESOURCE.cannotCastValue(CalciteTypes.nameOf(operand), target.toString()));
  }
}
