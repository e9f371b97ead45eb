package io.herbrand.sql.validate;

import io.herbrand.sql.function.CastOperator;
import io.herbrand.sql.function.IntervalTotals;
import io.herbrand.sql.function.Library;
import io.herbrand.sql.type.CommonType;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** Types the operators that stay Calcite's on numbers and texts, where they meet other types. */
final class OperandTyping {
  private OperandTyping() {}

  /** Changes the call, if need be, so that Calcite's own checks give PostgreSQL's result. */
  static void adjust(SqlValidator validator, SqlValidatorScope scope, SqlBasicCall call) {
    switch (call.getKind()) {
      case PLUS, MINUS, TIMES, DIVIDE, MINUS_PREFIX -> {
        if (typesOf(validator, scope, call.getOperandList()).stream()
            .anyMatch(type -> SqlTypeUtil.isDatetime(type) || SqlTypeUtil.isInterval(type))) {
          call.setOperator(Library.get(call.getOperator().getName()));
        } else if (call.operandCount() == 2) {
          typeOpenOperand(validator, scope, call);
        }
      }
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL,
          IS_DISTINCT_FROM,
          IS_NOT_DISTINCT_FROM,
          BETWEEN -> {
        List<SqlNode> operands = aligned(validator, scope, call.getOperandList());
        for (int i = 0; i < operands.size(); i++) {
          call.setOperand(i, operands.get(i));
        }
      }
      case SUM, AVG -> {
        if (call.operandCount() == 1
            && SqlTypeUtil.isInterval(validator.deriveType(scope, call.operand(0)))) {
          call.setOperator(IntervalTotals.operator(call.getKind()));
        }
      }
      case IS_NULL, IS_NOT_NULL -> {
        if (validator.deriveType(scope, call.operand(0)).isStruct()) {
          call.setOperator(Library.get(call.getOperator().getName().toLowerCase(Locale.ROOT)));
        }
      }
      case IN, NOT_IN -> {
        if (call.operand(1) instanceof SqlNodeList list) {
          List<SqlNode> all = new ArrayList<>(list);
          all.add(call.operand(0));
          List<SqlNode> operands = aligned(validator, scope, all);
          for (int i = 0; i < list.size(); i++) {
            list.set(i, operands.get(i));
          }
          call.setOperand(0, operands.get(list.size()));
        }
      }
      default -> {}
    }
  }

  /**
   * A column of bare NULLs takes the type of the other number, where Calcite makes it DECIMAL. So
   * does a parameter, which Calcite types too late within a function call.
   */
  private static void typeOpenOperand(
      SqlValidator validator, SqlValidatorScope scope, SqlBasicCall call) {
    List<RelDataType> types = typesOf(validator, scope, call.getOperandList());
    for (int i = 0; i < 2; i++) {
      RelDataType other = types.get(1 - i);
      if (call.operand(i) instanceof SqlIdentifier column
          && Types.isNull(types.get(i))
          && SqlTypeUtil.isNumeric(other)) {
        call.setOperand(i, cast(column, Types.fromCalcite(other).unbounded()));
      } else if (call.operand(i) instanceof SqlDynamicParam parameter
          && types.get(i).equals(validator.getUnknownType())
          && SqlTypeUtil.isNumeric(other)) {
        validator.setValidatedNodeType(
            parameter, Types.FACTORY.createTypeWithNullability(other, true));
      }
    }
  }

  /** A text takes the type of what it meets. */
  private static Type yielding(RelDataType type) {
    return SqlTypeUtil.isCharacter(type) ? CommonType.UNKNOWN : Types.open(type);
  }

  private static SqlNode cast(SqlNode operand, Type type) {
    return new CastOperator(type).createCall(operand.getParserPosition(), operand);
  }

  private static List<RelDataType> typesOf(
      SqlValidator validator, SqlValidatorScope scope, List<SqlNode> operands) {
    return operands.stream().map(operand -> validator.deriveType(scope, operand)).toList();
  }

  /** The operands of a comparison, cast to one type. Written rows are compared field by field. */
  private static List<SqlNode> aligned(
      SqlValidator validator, SqlValidatorScope scope, List<SqlNode> operands) {
    if (operands.stream().allMatch(operand -> operand.getKind() == SqlKind.ROW)
        || operands.stream().anyMatch(operand -> operand.isA(SqlKind.QUERY))) {
      return operands;
    }
    List<RelDataType> given = typesOf(validator, scope, operands);
    if (given.stream().noneMatch(type -> Types.isForeignToCalcite(type) || type.isStruct())) {
      return operands;
    }
    List<Type> types = given.stream().map(OperandTyping::yielding).toList();
    Optional<Type> common = CommonType.of(types).map(CommonType::settled);
    if (common.isEmpty()) {
      return operands;
    }
    List<SqlNode> cast = new ArrayList<>();
    for (SqlNode operand : operands) {
      boolean fits = types.get(cast.size()).equals(common.get());
      cast.add(fits ? operand : cast(operand, common.get()));
    }
    return cast;
  }
}
