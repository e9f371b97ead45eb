package io.herbrand.sql.function.operator;

import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/**
 * STRING_AGG and ARRAY_AGG, with their order in WITHIN GROUP. Calcite's own say that the result is
 * no longer than one text, and is never NULL unless a value can be.
 */
public final class CollectingAggregate extends SqlAggFunction {
  public static final SqlOperator TEXTS = new CollectingAggregate("STRING_AGG", SqlKind.LISTAGG);
  public static final SqlOperator ELEMENTS =
      new CollectingAggregate("ARRAY_AGG", SqlKind.ARRAY_AGG);

  private CollectingAggregate(String name, SqlKind kind) {
    super(
        name,
        null,
        kind,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.OPTIONAL);
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding binding) {
    return resultType(getKind(), binding.collectOperandTypes());
  }

  /** The type of a call of this kind, also with OVER. */
  public static RelDataType resultType(SqlKind kind, List<RelDataType> operands) {
    if (kind == SqlKind.ARRAY_AGG) {
      if (operands.size() != 1) {
        throw new HerbrandException(ErrorCode.TYPE_MISMATCH, "array_agg takes one argument");
      }
      return UtcTimestamp.passedOn(
          operands,
          CalciteTypes.toCalcite(Type.arrayOf(CalciteTypes.fromCalcite(operands.get(0))), true));
    }
    Kind joined = operands.stream().anyMatch(SqlTypeUtil::isBinary) ? Kind.BYTEA : Kind.VARCHAR;
    if (operands.isEmpty()
        || operands.size() > 2
        || operands.stream()
            .anyMatch(
                type ->
                    !CalciteTypes.isUntyped(type) && CalciteTypes.open(type).kind() != joined)) {
      throw new HerbrandException(
              ErrorCode.TYPE_MISMATCH,
              "string_agg takes a text and a separator, or the same in bytes")
          .withHint("convert a value with CAST(value AS text)");
    }
    return CalciteTypes.toCalcite(Type.of(joined), true);
  }
}
