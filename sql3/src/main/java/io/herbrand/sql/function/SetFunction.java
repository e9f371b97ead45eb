package io.herbrand.sql.function;

import io.herbrand.sql.type.Types;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** A function that gives any number of values. It can stand in FROM and in a select list. */
public final class SetFunction extends OwnOperator {
  public static final SqlOperator UNNEST =
      new SetFunction("UNNEST", SetFunction::elementType, OperandTypes.ARRAY);

  public static final SqlOperator SERIES =
      new SetFunction(
          "GENERATE_SERIES",
          SetFunction::seriesType,
          OperandTypes.NUMERIC_NUMERIC
              .or(
                  OperandTypes.family(
                      SqlTypeFamily.NUMERIC, SqlTypeFamily.NUMERIC, SqlTypeFamily.NUMERIC))
              .or(
                  OperandTypes.family(
                      SqlTypeFamily.DATETIME,
                      SqlTypeFamily.DATETIME,
                      SqlTypeFamily.DATETIME_INTERVAL)));

  /** Counts the rows that the other functions of its select list give, from 1. */
  public static final SqlOperator ORDINALITY =
      new SetFunction(
          "#ordinality",
          binding -> Types.toCalcite(Type.of(Kind.BIGINT), false),
          OperandTypes.NILADIC);

  private SetFunction(String name, SqlReturnTypeInference result, SqlOperandTypeChecker operands) {
    super(name, result, List.of(Type.of(Kind.INTEGER)), operands);
  }

  /** The function that a query means by a name, if that is one of these. */
  public static Optional<SqlOperator> named(String name) {
    return Stream.of(UNNEST, SERIES)
        .filter(each -> each.getName().equalsIgnoreCase(name))
        .findAny();
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return deriveWithoutLookup(validator, scope, call);
  }

  @Override
  public boolean isDynamicFunction() {
    return true;
  }

  // Results are nullable, since the shorter of two functions in a select list is padded.
  private static RelDataType elementType(SqlOperatorBinding binding) {
    RelDataType array = binding.getOperandType(0);
    return Types.FACTORY.enforceTypeWithNullability(
        Objects.requireNonNullElse(array.getComponentType(), array), true);
  }

  private static RelDataType seriesType(SqlOperatorBinding binding) {
    List<RelDataType> operands = binding.collectOperandTypes();
    if (operands.stream().anyMatch(SqlTypeUtil::isInterval)) {
      RelDataType start = operands.get(0);
      return SqlTypeUtil.isTimestamp(start)
          ? Types.FACTORY.createTypeWithNullability(start, true)
          : Types.toCalcite(Type.of(Kind.TIMESTAMP), true);
    }
    return Types.FACTORY.createTypeWithNullability(
        Objects.requireNonNull(Types.FACTORY.leastRestrictive(operands)), true);
  }
}
