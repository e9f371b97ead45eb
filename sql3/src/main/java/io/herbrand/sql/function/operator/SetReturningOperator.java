package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.WordFunction;
import io.herbrand.sql.function.scalar.ArrayFunctions;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.CommonType;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The operators of the functions that give any number of rows, such as {@code unnest}. They can
 * stand in FROM and in a select list.
 */
public final class SetReturningOperator extends OwnOperator {
  private static final Set<Kind> MOMENTS = Set.of(Kind.DATE, Kind.TIMESTAMP, Kind.TIMESTAMPTZ);

  public static final SqlOperator UNNEST =
      new SetReturningOperator("UNNEST", SetReturningOperator::elementType, OperandTypes.ANY);

  public static final SqlOperator SERIES =
      new SetReturningOperator(
          "GENERATE_SERIES", SetReturningOperator::seriesType, OperandTypes.VARIADIC);

  /** Counts the rows that the other functions of its select list give, from 1. */
  public static final SqlOperator ORDINALITY =
      new SetReturningOperator(
          "#ordinality",
          binding -> CalciteTypes.toCalcite(Kind.BIGINT, false),
          OperandTypes.NILADIC);

  /** Gives UNNEST the elements of all dimensions of an array as one array. */
  public static final WordFunction FLATTEN =
      new WordFunction(
          "flatten",
          (words, dictionary) -> dictionary.sequence(ArrayFunctions.leaves(words[0], dictionary)),
          FunctionTrait.GIVES_BACK);

  private SetReturningOperator(
      String name, SqlReturnTypeInference result, SqlOperandTypeChecker operands) {
    super(name, result, Type.of(Kind.INTEGER), operands);
  }

  /** The function that a query means by a name, if that is one of these. */
  public static Optional<SqlOperator> named(String name) {
    return Stream.of(UNNEST, SERIES)
        .filter(each -> each.getName().equalsIgnoreCase(name))
        .findAny();
  }

  @Override
  public boolean isDynamicFunction() {
    return true;
  }

  // Results are nullable, since the shorter of two functions in a select list is padded.
  private static RelDataType elementType(SqlOperatorBinding binding) {
    RelDataType element = binding.getOperandType(0).getComponentType();
    if (element == null) {
      throw mismatch(binding, "unnest takes an array");
    }
    Type innermost = CalciteTypes.fromCalcite(element);
    while (innermost.kind() == Kind.ARRAY) {
      innermost = innermost.element();
    }
    return UtcTimestamp.passedOn(List.of(element), CalciteTypes.toCalcite(innermost, true));
  }

  private static RelDataType seriesType(SqlOperatorBinding binding) {
    List<Type> operands = new ArrayList<>();
    for (RelDataType operand : binding.collectOperandTypes()) {
      boolean quoted =
          SqlTypeUtil.isCharacter(operand) && binding.isOperandLiteral(operands.size(), false);
      operands.add(quoted ? CommonType.LITERAL : CalciteTypes.open(operand));
    }
    if (operands.size() == 3) {
      Type bounds = CommonType.of(operands.subList(0, 2)).orElse(CalciteTypes.TEXT);
      Type step = operands.get(2);
      if (CommonType.isOpen(bounds) && step.kind() == Kind.INTERVAL) {
        return CalciteTypes.toCalcite(Kind.TIMESTAMPTZ, true);
      }
      if (MOMENTS.contains(bounds.kind())
          && (step.kind() == Kind.INTERVAL || CommonType.isOpen(step))) {
        return bounds.kind() == Kind.DATE
            ? UtcTimestamp.TYPE
            : UtcTimestamp.passedOn(
                binding.collectOperandTypes(), CalciteTypes.toCalcite(bounds.kind(), true));
      }
    }
    Type common = CommonType.of(operands).orElse(CalciteTypes.TEXT);
    RelDataType type =
        CalciteTypes.toCalcite(
            CommonType.isOpen(common) ? Type.of(Kind.INTEGER) : common.unbounded(), true);
    if (operands.size() < 2 || operands.size() > 3 || !SqlTypeUtil.isNumeric(type)) {
      throw mismatch(
          binding, "generate_series takes two or three numbers, or two moments and an interval");
    }
    return type;
  }

  private static RuntimeException mismatch(SqlOperatorBinding binding, String problem) {
    return placed(binding, new HerbrandException(ErrorCode.TYPE_MISMATCH, problem));
  }
}
