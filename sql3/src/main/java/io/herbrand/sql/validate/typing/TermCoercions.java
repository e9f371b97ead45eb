package io.herbrand.sql.validate.typing;

import io.herbrand.sql.function.operator.CastOperator;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.function.operator.LibraryOperator;
import io.herbrand.sql.parse.SyntaxNodes;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.storage.value.Type;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlInOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * The implicit casts with which a query over facts is validated, where a VARCHAR may hold numbers.
 * A number and a text meet as terms: neither is converted, so they are never equal, and the number
 * comes first.
 */
public final class TermCoercions extends NoImplicitCasts {
  public TermCoercions(RelDataTypeFactory factory, SqlValidator validator) {
    super(factory, validator);
  }

  public static boolean meetAsTerms(RelDataType one, RelDataType other) {
    return (SqlTypeUtil.isNumeric(one) && SqlTypeUtil.isCharacter(other))
        || (SqlTypeUtil.isCharacter(one) && SqlTypeUtil.isNumeric(other));
  }

  public static RelDataType termType(RelDataType one, RelDataType other) {
    return CalciteTypes.toCalcite(CalciteTypes.TEXT, one.isNullable() || other.isNullable());
  }

  /** Changes a call before its types are resolved. */
  public void adjust(SqlValidatorScope scope, SqlBasicCall call) {
    List<Integer> all = IntStream.range(0, call.operandCount()).boxed().toList();
    if (call.getOperator() instanceof ChoiceOperator choice) {
      meet(scope, call, choice.tested(all));
      meet(scope, call, choice.results(all));
    } else if (call.isA(SqlKind.BINARY_COMPARISON)) {
      meet(scope, call, all);
    } else if (call.getOperator() instanceof SqlInOperator) {
      SqlCallBinding binding = new SqlCallBinding(validator, scope, call);
      inOperationCoercion(binding);
      quantifyOperationCoercion(binding);
    }
    // A written cast from VARCHAR to VARCHAR turns a number into its digits.
    if (call.getOperator() instanceof CastOperator cast
        && cast.target().kind() == Type.Kind.VARCHAR
        && !SqlUtil.isCallTo(call.operand(0), LibraryOperator.get("||"))
        && SqlTypeUtil.isCharacter(validator.deriveType(scope, call.operand(0)))) {
      SqlNode nothing = SqlLiteral.createCharString("", call.getParserPosition());
      call.setOperand(0, SyntaxNodes.call(LibraryOperator.get("||"), call.operand(0), nothing));
    }
  }

  private void meet(SqlValidatorScope scope, SqlCall call, List<Integer> operands) {
    if (operands.stream()
        .anyMatch(i -> SqlTypeUtil.isCharacter(validator.deriveType(scope, call.operand(i))))) {
      operands.forEach(
          i -> coerceOperandType(scope, call, i, CalciteTypes.toCalcite(CalciteTypes.TEXT, true)));
    }
  }

  @Override
  public @Nullable RelDataType getWiderTypeFor(List<RelDataType> types, boolean promotesTexts) {
    return types.size() == 2 && meetAsTerms(types.get(0), types.get(1))
        ? termType(types.get(0), types.get(1))
        : super.getWiderTypeFor(types, promotesTexts);
  }

  @Override
  public @Nullable RelDataType commonTypeForBinaryComparison(
      @Nullable RelDataType one, @Nullable RelDataType other) {
    return one != null && other != null && meetAsTerms(one, other)
        ? termType(one, other)
        : super.commonTypeForBinaryComparison(one, other);
  }

  @Override
  protected boolean coerceOperandType(
      @Nullable SqlValidatorScope scope, SqlCall call, int index, RelDataType target) {
    SqlNode operand = call.operand(index);
    if (scope != null
        && SqlTypeUtil.isNumeric(target)
        && SqlTypeUtil.isCharacter(validator.deriveType(scope, operand))) {
      // A function of numbers reads a term as one.
      call.setOperand(
          index, SyntaxNodes.call(new CastOperator(Type.of(Type.Kind.DECIMAL)), operand));
      return true;
    }
    SqlNode term = asTerm(scope, operand, target);
    if (term == null) {
      return super.coerceOperandType(scope, call, index, target);
    }
    call.setOperand(index, term);
    return true;
  }

  @Override
  protected boolean coerceColumnType(
      @Nullable SqlValidatorScope scope, SqlNodeList items, int index, RelDataType target) {
    SqlNode term =
        index < items.size() ? asTerm(scope, SqlUtil.stripAs(items.get(index)), target) : null;
    if (term == null) {
      return super.coerceColumnType(scope, items, index, target);
    }
    SqlNode item = items.get(index);
    if (item.getKind() == SqlKind.AS) {
      ((SqlCall) item).setOperand(0, term);
      updateInferredType(item, validator.getValidatedNodeType(term));
    } else {
      items.set(index, term);
    }
    return true;
  }

  /** Null unless the expression is a number that is to become a VARCHAR. */
  private @Nullable SqlNode asTerm(
      @Nullable SqlValidatorScope scope, SqlNode expression, RelDataType target) {
    if (scope == null || SyntaxNodes.isStar(expression) || !SqlTypeUtil.isCharacter(target)) {
      return null;
    }
    RelDataType type = validator.deriveType(scope, expression);
    if (!SqlTypeUtil.isNumeric(type)) {
      return null;
    }
    SqlNode term = SyntaxNodes.call(CastOperator.stating(CalciteTypes.TEXT), expression);
    updateInferredType(term, termType(type, type));
    return term;
  }
}
