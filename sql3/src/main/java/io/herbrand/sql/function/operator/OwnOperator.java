package io.herbrand.sql.function.operator;

import static org.apache.calcite.sql.SqlKind.OTHER_FUNCTION;

import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import java.util.Arrays;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * A function that Calcite lacks, or types otherwise than PostgreSQL does. Validation puts it into
 * the tree directly, so it is in no table where Calcite could look it up by its name.
 */
public class OwnOperator extends SqlFunction {

  /** A function of any operands, whose subclass or the validator derives its type. */
  protected OwnOperator(String name) {
    this(name, null);
  }

  protected OwnOperator(String name, @Nullable SqlReturnTypeInference result) {
    super(name, OTHER_FUNCTION, result, null, OperandTypes.VARIADIC, SqlFunctionCategory.SYSTEM);
  }

  /** A function in which a parameter takes the given type as any operand. */
  OwnOperator(
      String name, SqlReturnTypeInference result, Type parameter, SqlOperandTypeChecker operands) {
    super(name, OTHER_FUNCTION, result, allOf(parameter), operands, SqlFunctionCategory.SYSTEM);
  }

  private static SqlOperandTypeInference allOf(Type type) {
    return (binding, result, types) -> Arrays.fill(types, CalciteTypes.toCalcite(type, true));
  }

  @Override
  public final RelDataType deriveType(
      SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }

  /** The error with the place of the call, if the binding has one. */
  static RuntimeException placed(SqlOperatorBinding binding, HerbrandException error) {
    return binding instanceof SqlCallBinding written
        ? StatementText.placed(error, written.getCall())
        : error;
  }
}
