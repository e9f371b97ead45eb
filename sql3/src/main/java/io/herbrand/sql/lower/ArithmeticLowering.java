package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Lowers arithmetic on numbers, for which the types decide the engine's operator and the check of
 * the range.
 */
final class ArithmeticLowering {
  private ArithmeticLowering() {}

  static Term binary(SqlKind operator, TypedTerm left, TypedTerm right, RelDataType result) {
    if (!SqlTypeUtil.isNumeric(result) && !CalciteTypes.isNull(result)) {
      throw StatementText.notSupported("this arithmetic on dates and times");
    }
    Builtin builtin = builtin(operator, SqlTypeUtil.isDecimal(result));
    Term value = Term.call(builtin, number(left, result), number(right, result));
    return operator == SqlKind.MOD ? value : inRange(value, result);
  }

  static Term negate(TypedTerm operand) {
    Builtin subtract = builtin(SqlKind.MINUS, SqlTypeUtil.isDecimal(operand.type()));
    return inRange(Term.call(subtract, Terms.integer(0), operand.term()), operand.type());
  }

  static Term absolute(TypedTerm operand) {
    if (SqlTypeUtil.isInterval(operand.type())) {
      throw StatementText.notSupported("abs of an interval");
    }
    Term negative = Term.call(Builtin.LESS, operand.term(), Terms.integer(0));
    return Term.call(Builtin.CASE, negative, negate(operand), operand.term());
  }

  /** The engine mixes numbers of any kind itself. */
  private static Term number(TypedTerm operand, RelDataType result) {
    return SqlTypeUtil.isNumeric(operand.type()) ? operand.term() : operand.widenTo(result);
  }

  private static Builtin builtin(SqlKind operator, boolean decimal) {
    return switch (operator) {
      case PLUS -> decimal ? Builtin.DECIMAL_ADD : Builtin.ADD;
      case MINUS -> decimal ? Builtin.DECIMAL_SUBTRACT : Builtin.SUBTRACT;
      case TIMES -> decimal ? Builtin.DECIMAL_MULTIPLY : Builtin.MULTIPLY;
      case DIVIDE -> decimal ? Builtin.DECIMAL_DIVIDE : Builtin.DIVIDE;
      case MOD -> Builtin.MODULO;
      default -> throw new IllegalArgumentException(operator + " is no arithmetic");
    };
  }

  private static Term inRange(Term value, RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case SMALLINT -> between(value, Short.MIN_VALUE, Short.MAX_VALUE);
      case INTEGER -> between(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
      default -> value;
    };
  }

  private static Term between(Term value, long low, long high) {
    return Term.call(Builtin.CHECK_RANGE, value, Terms.integer(low), Terms.integer(high));
  }
}
