package io.herbrand.sql.function.operator;

import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** A function that Calcite does not have, or types otherwise than PostgreSQL does. */
class OwnOperator extends SqlFunction {
  /**
   * Declares a function.
   *
   * @param defaults the types that a NULL or a parameter takes as each operand; the last repeats
   */
  OwnOperator(
      String name,
      SqlReturnTypeInference result,
      List<Type> defaults,
      SqlOperandTypeChecker operands) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        result,
        (binding, returnType, operandTypes) -> {
          for (int i = 0; i < operandTypes.length; i++) {
            operandTypes[i] =
                CalciteTypes.toCalcite(defaults.get(Math.min(i, defaults.size() - 1)), true);
          }
        },
        operands,
        SqlFunctionCategory.SYSTEM);
  }

  /** For an operator that is in no table, where the validator would look for it by its name. */
  final RelDataType deriveWithoutLookup(
      SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }
}
