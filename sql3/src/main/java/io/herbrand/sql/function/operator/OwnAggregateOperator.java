package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type.Kind;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/**
 * An aggregate under GROUP BY for which Calcite has no fitting operator. Its SUM and AVG take no
 * intervals, and its percentiles only numbers and a literal fraction. Its STRING_AGG and ARRAY_AGG
 * say that the result is no longer than one text, and is never NULL unless a value can be.
 */
public final class OwnAggregateOperator extends SqlAggFunction {
  private final AggregateFunction function;

  /** Its kind is kept from Calcite, which has rules of its own for each. */
  public OwnAggregateOperator(AggregateFunction function) {
    super(
        function.name(),
        null,
        SqlKind.OTHER_FUNCTION,
        binding -> function.resultType(function.name(), binding.collectOperandTypes()),
        (binding, result, types) -> {
          if (function.isOrderedSet() && types.length > 2) {
            types[2] = CalciteTypes.toCalcite(Kind.DOUBLE, true);
          }
        },
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        function == AggregateFunction.STRING_AGG || function == AggregateFunction.ARRAY_AGG
            ? Optionality.OPTIONAL
            : Optionality.FORBIDDEN);
    this.function = function;
  }

  /** The aggregate that an operator, ours or Calcite's, stands for. */
  public static AggregateFunction functionOf(SqlAggFunction operator) {
    SqlKind kind = operator.getKind();
    if (operator instanceof OwnAggregateOperator own) {
      return own.function;
    }
    String name = kind == SqlKind.OTHER_FUNCTION ? operator.getName() : kind.lowerName;
    return AggregateFunction.named(kind == SqlKind.LISTAGG ? "string_agg" : name)
        .orElseThrow(() -> StatementText.notSupported("the aggregate " + name));
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }
}
