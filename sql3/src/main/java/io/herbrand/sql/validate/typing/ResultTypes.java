package io.herbrand.sql.validate.typing;

import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * PostgreSQL's result types for comparisons, arithmetic and each {@link ChoiceOperator}. The
 * validator and the algebra both ask here, so they cannot disagree.
 */
public final class ResultTypes {

  private ResultTypes() {}

  static boolean isArithmetic(SqlKind kind) {
    return SqlKind.BINARY_ARITHMETIC.contains(kind) || kind == SqlKind.MINUS_PREFIX;
  }

  public static boolean covers(SqlOperator operator) {
    return operator instanceof ChoiceOperator
        || SqlKind.BINARY_COMPARISON.contains(operator.getKind())
        || isArithmetic(operator.getKind());
  }

  /** The type of a call whose operands the {@link TypeResolver} has accepted. */
  public static RelDataType of(SqlOperator operator, List<RelDataType> operands) {
    if (operator instanceof ChoiceOperator choice && !choice.results(operands).isEmpty()) {
      return choice(choice, operands);
    }
    SqlKind kind = operator.getKind();
    if (isArithmetic(kind)) {
      return CalciteTypes.nullable(arithmetic(kind, operands), anyNullable(operands));
    }
    boolean twoValued = kind == SqlKind.IS_DISTINCT_FROM || kind == SqlKind.IS_NOT_DISTINCT_FROM;
    return CalciteTypes.toCalcite(Kind.BOOLEAN, !twoValued && anyNullable(operands));
  }

  static boolean anyNullable(List<RelDataType> types) {
    return types.stream().anyMatch(SqlTypeUtil::containsNullable);
  }

  private static RelDataType choice(ChoiceOperator choice, List<RelDataType> operands) {
    if (choice.equals(ChoiceOperator.NULLIF)) {
      return CalciteTypes.nullable(nullIf(operands.get(0), operands.get(1)), true);
    }
    RelDataType common = common(choice.results(operands));
    return choice.equals(ChoiceOperator.COALESCE) && !common.isStruct()
        ? CalciteTypes.nullable(common, operands.stream().allMatch(RelDataType::isNullable))
        : common;
  }

  /** The value as {@code =} takes it, which has a form for each pair of integers or moments. */
  private static RelDataType nullIf(RelDataType value, RelDataType other) {
    if (SqlTypeUtil.isExactNumeric(value) && SqlTypeUtil.isApproximateNumeric(other)) {
      return other;
    }
    return SqlTypeUtil.isIntType(value) && SqlTypeUtil.isDecimal(other)
        ? CalciteTypes.decimal(0)
        : common(List.of(value));
  }

  private static RelDataType arithmetic(SqlKind kind, List<RelDataType> operands) {
    // A column of untyped literals follows the other number. Over facts, a text holds any number.
    boolean meetsInteger = operands.stream().anyMatch(SqlTypeUtil::isIntType);
    List<RelDataType> numbers = new ArrayList<>();
    for (RelDataType type : operands) {
      boolean follows = meetsInteger && CalciteTypes.isUntyped(type);
      numbers.add(
          SqlTypeUtil.isCharacter(type) && !follows
              ? CalciteTypes.decimal(Integer.MAX_VALUE)
              : type);
    }
    RelDataType common = common(numbers);
    if (!SqlTypeUtil.isDecimal(common) || kind == SqlKind.MINUS_PREFIX) {
      return common;
    }
    int left = Math.max(numbers.get(0).getScale(), 0);
    int right = Math.max(numbers.get(1).getScale(), 0);
    return CalciteTypes.decimal(
        switch (kind) {
          case TIMES -> left + right;
          case DIVIDE -> Integer.MAX_VALUE;
          default -> Math.max(left, right);
        });
  }

  private static RelDataType common(List<RelDataType> types) {
    return Objects.requireNonNull(CalciteTypes.FACTORY.leastRestrictive(types));
  }
}
