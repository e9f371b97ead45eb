package io.herbrand.sql.function.operator;

import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/**
 * An aggregate with WITHIN GROUP, as a plain one of the value to sort by, whether that descends,
 * and the fraction if it has one. Calcite's own take only numbers, and a literal as the fraction.
 */
public final class OrderedSetOperator extends SqlAggFunction {
  private static final Set<SqlKind> KINDS =
      EnumSet.of(SqlKind.PERCENTILE_CONT, SqlKind.PERCENTILE_DISC, SqlKind.MODE);

  /** Kept from Calcite, which would look for a collation in a call of such a kind. */
  private final SqlKind aggregate;

  private OrderedSetOperator(SqlKind aggregate) {
    super(
        aggregate.name(),
        null,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN);
    this.aggregate = aggregate;
  }

  public SqlKind aggregate() {
    return aggregate;
  }

  /** The aggregate of this name, in upper case. */
  public static Optional<OrderedSetOperator> named(String name) {
    return KINDS.stream()
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .map(OrderedSetOperator::new);
  }

  /** The error for a call in any other form than the standard's. */
  public static HerbrandException misuse(SqlKind kind) {
    String call = kind.lowerName + (kind == SqlKind.MODE ? "()" : "(fraction)");
    return new HerbrandException(
        ErrorCode.INVALID_STATEMENT, "write " + call + " WITHIN GROUP (ORDER BY value)");
  }

  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return (binding, result, types) -> {
      if (types.length > 2) {
        types[2] = CalciteTypes.toCalcite(Type.of(Kind.DOUBLE), true);
      }
    };
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding binding) {
    RelDataType value = binding.getOperandType(0);
    if (aggregate != SqlKind.MODE) {
      requireNumber(binding.getOperandType(2), "as its fraction");
    }
    if (aggregate != SqlKind.PERCENTILE_CONT) {
      return CalciteTypes.FACTORY.createTypeWithNullability(value, true);
    }
    requireNumber(value, "to sort by");
    return CalciteTypes.toCalcite(Type.of(Kind.DOUBLE), true);
  }

  private void requireNumber(RelDataType type, String role) {
    if (!SqlTypeUtil.isNumeric(type) && !CalciteTypes.isNull(type)) {
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH,
          "%s needs a number %s, not %s"
              .formatted(aggregate.lowerName, role, CalciteTypes.nameOf(type)));
    }
  }
}
