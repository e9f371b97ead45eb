package io.herbrand.sql.validate.typing;

import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.function.operator.ChoiceOperator;
import io.herbrand.sql.function.operator.LibraryOperator;
import io.herbrand.sql.function.operator.OwnAggregateOperator;
import io.herbrand.sql.parse.StatementParser;
import io.herbrand.sql.parse.StatementText;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.CommonType;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlInOperator;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the types of operands during validation, as PostgreSQL does. A quoted literal, a NULL
 * and a parameter are <i>untyped</i>, and take the type that their place needs. Typed operands must
 * have a common type.
 *
 * <p>The type of an untyped operand is only noted in the validator, and lowering widens the typed
 * ones. The tree stays as it was written, so an expression still equals its twin in GROUP BY.
 */
public record TypeResolver(SqlValidator validator, SqlValidatorScope scope) {
  private static final Type BOOLEAN = Type.of(Kind.BOOLEAN);
  private static final Type DECIMAL = Type.of(Kind.DECIMAL);

  /** Types the operands of a call. Returns its type, or null if its operator derives that. */
  public @Nullable RelDataType resolve(SqlBasicCall call) {
    SqlKind kind = call.getKind();
    List<SqlNode> operands = call.getOperandList();
    if (call.getOperator() instanceof ChoiceOperator choice) {
      choice(choice, call);
    } else if (SqlKind.BINARY_COMPARISON.contains(kind)) {
      compare(call, operands);
    } else if (ResultTypes.isArithmetic(kind)) {
      arithmetic(call);
    } else if (call.getOperator() instanceof SqlInOperator && call.operand(1).isA(SqlKind.QUERY)) {
      return quantified(call);
    } else if (kind == SqlKind.AND || kind == SqlKind.OR || kind == SqlKind.NOT) {
      operands.forEach(this::condition);
      return CalciteTypes.toCalcite(BOOLEAN, ResultTypes.anyNullable(typesOf(operands)));
    } else {
      arguments(call);
    }
    return ResultTypes.covers(call.getOperator())
        ? ResultTypes.of(call.getOperator(), typesOf(operands))
        : null;
  }

  /** Gives values that become one value or column their common type. */
  public void unify(String construct, List<SqlNode> values) {
    RelDataType common = null;
    for (SqlNode value : values) {
      RelDataType type = typeOf(value);
      if (!CalciteTypes.isUntyped(type)) {
        RelDataType sofar = common == null ? type : common;
        RelDataType both = CalciteTypes.FACTORY.leastRestrictive(List.of(sofar, type));
        if (both == null) {
          throw mismatch(
              value,
              "%s cannot mix %s and %s"
                  .formatted(construct, CalciteTypes.nameOf(sofar), CalciteTypes.nameOf(type)));
        }
        common = both;
      }
    }
    Type wanted = common == null ? CalciteTypes.TEXT : CalciteTypes.fromCalcite(common);
    // A NULL fits any column as it is, and so can wait for the other branch of a UNION.
    values.stream().filter(value -> !isNull(value)).forEach(value -> readAs(value, wanted));
  }

  /** Gives an untyped operand a type. A quoted literal must then be a value of that type. */
  public void readAs(SqlNode operand, Type wanted) {
    Type type = wanted.unbounded();
    if (operand instanceof SqlDynamicParam || isNull(operand)) {
      if (CalciteTypes.isUntyped(typeOf(operand))) {
        validator.setValidatedNodeType(operand, CalciteTypes.toCalcite(type, true));
      }
    } else if (operand instanceof SqlCharStringLiteral literal && type.kind() != Kind.VARCHAR) {
      String text = StatementParser.stringValue(literal);
      try {
        Coercion.parse(text, type);
      } catch (HerbrandException e) {
        throw StatementText.placed(e, literal);
      }
      Type own = type.kind() == Kind.DECIMAL ? CalciteTypes.ofDigits(text) : type;
      validator.setValidatedNodeType(literal, CalciteTypes.toCalcite(own, false));
    }
  }

  private void choice(ChoiceOperator choice, SqlCall call) {
    List<SqlNode> tested = choice.tested(call.getOperandList());
    if (choice.equals(ChoiceOperator.CASE)) {
      tested.forEach(this::condition);
    } else {
      compare(call, tested);
    }
    unify(
        choice.equals(ChoiceOperator.COALESCE) ? "COALESCE" : "CASE",
        choice.results(call.getOperandList()));
  }

  private void condition(SqlNode operand) {
    readAs(operand, BOOLEAN);
    RelDataType type = typeOf(operand);
    if (!SqlTypeUtil.isBoolean(type) && !CalciteTypes.isNull(type)) {
      throw mismatch(operand, "a condition must be BOOLEAN, not " + CalciteTypes.nameOf(type));
    }
  }

  private void compare(SqlCall call, List<SqlNode> operands) {
    if (operands.size() == 2
        && call.isA(SqlKind.BINARY_COMPARISON)
        && operands.stream().allMatch(operand -> operand.getKind() == SqlKind.ROW)) {
      List<SqlNode> left = ((SqlCall) operands.get(0)).getOperandList();
      List<SqlNode> right = ((SqlCall) operands.get(1)).getOperandList();
      for (int i = 0; i < left.size(); i++) {
        compare(call, List.of(left.get(i), right.get(i)));
      }
      return;
    }
    Type common = comparedAs(call, typesOf(operands));
    operands.forEach(operand -> readAs(operand, common));
  }

  /** Beyond PostgreSQL, any text is read as the type that it is compared with. */
  private static Type comparedAs(SqlCall call, List<RelDataType> types) {
    Type common = CommonType.UNKNOWN;
    for (RelDataType type : types) {
      if (!SqlTypeUtil.isCharacter(type)) {
        Optional<Type> both = CommonType.of(common, CalciteTypes.open(type));
        if (both.isEmpty()) {
          throw mismatch(
              call, common.unbounded() + " cannot be compared with " + CalciteTypes.nameOf(type));
        }
        common = both.get();
      }
    }
    return CommonType.settled(common);
  }

  /** IN, ANY or ALL with a subquery. */
  private RelDataType quantified(SqlCall call) {
    SqlNode left = call.operand(0);
    List<SqlNode> subjects =
        left.getKind() == SqlKind.ROW ? ((SqlCall) left).getOperandList() : List.of(left);
    List<RelDataType> columns = RelOptUtil.getFieldTypeList(typeOf(call.operand(1)));
    if (columns.size() != subjects.size()) {
      String problem =
          "the subquery has %d columns, but is compared with %d values"
              .formatted(columns.size(), subjects.size());
      throw StatementText.placed(new HerbrandException(ErrorCode.SYNTAX, problem), call);
    }
    for (int i = 0; i < columns.size(); i++) {
      SqlNode subject = subjects.get(i);
      readAs(subject, comparedAs(call, List.of(typeOf(subject), columns.get(i))));
    }
    boolean nullable =
        SqlTypeUtil.containsNullable(typeOf(left)) || ResultTypes.anyNullable(columns);
    return CalciteTypes.toCalcite(BOOLEAN, nullable);
  }

  private void arithmetic(SqlBasicCall call) {
    List<SqlNode> operands = call.getOperandList();
    List<RelDataType> types = typesOf(operands);
    if (call.getKind() != SqlKind.MOD
        && types.stream().anyMatch(t -> SqlTypeUtil.isDatetime(t) || SqlTypeUtil.isInterval(t))) {
      call.setOperator(LibraryOperator.get(call.getOperator().getName()));
      arguments(call);
      return;
    }
    Type number =
        types.stream()
            .filter(SqlTypeUtil::isNumeric)
            .findFirst()
            .map(CalciteTypes::open)
            .orElse(numberFor(operands));
    operands.forEach(operand -> readAs(operand, number));
    boolean hasNumber = typesOf(operands).stream().anyMatch(SqlTypeUtil::isNumeric);
    boolean textsHoldNumbers = validator.getTypeCoercion() instanceof TermCoercions;
    for (RelDataType type : typesOf(operands)) {
      if (!SqlTypeUtil.isNumeric(type)
          && !CalciteTypes.isNull(type)
          && !(hasNumber && CalciteTypes.isUntyped(type))
          && !(textsHoldNumbers && SqlTypeUtil.isCharacter(type))) {
        String given = types.stream().map(CalciteTypes::nameOf).collect(Collectors.joining(", "));
        throw mismatch(
            call, call.getOperator().getName() + " cannot be applied to (" + given + ")");
      }
    }
  }

  /** The type of untyped numbers that meet no other. */
  private static Type numberFor(List<SqlNode> operands) {
    return operands.stream().allMatch(TypeResolver::isNull) ? Type.of(Kind.INTEGER) : DECIMAL;
  }

  /** The operands of any other call. Our own operators say what they take. */
  private void arguments(SqlBasicCall call) {
    List<SqlNode> operands = call.getOperandList();
    switch (call.getKind()) {
      case IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE -> condition(operands.get(0));
      case FILTER -> condition(operands.get(1));
      case IS_NULL, IS_NOT_NULL -> {
        if (typeOf(operands.get(0)).isStruct()) {
          call.setOperator(
              LibraryOperator.get(call.getOperator().getName().toLowerCase(Locale.ROOT)));
        }
      }
      case SUM, AVG, VAR_POP, VAR_SAMP, STDDEV_POP, STDDEV_SAMP -> {
        operands.forEach(operand -> readAs(operand, numberFor(operands)));
        if (call.isA(EnumSet.of(SqlKind.SUM, SqlKind.AVG))
            && operands.size() == 1
            && SqlTypeUtil.isInterval(typeOf(operands.get(0)))) {
          call.setOperator(
              new OwnAggregateOperator(AggregateFunction.valueOf(call.getKind().name())));
        }
      }
      default -> {
        switch (call.getOperator().getName()) {
          case "ABS" -> operands.forEach(operand -> readAs(operand, numberFor(operands)));
          case "BOOL_AND", "BOOL_OR", "EVERY" ->
              operands.stream().limit(1).forEach(this::condition);
          default -> {}
        }
      }
    }
    if (call.getKind() != SqlKind.AS && operands.stream().anyMatch(this::isOpenParameter)) {
      parameters(call);
    }
  }

  private void parameters(SqlCall call) {
    RelDataType[] wanted = new RelDataType[call.operandCount()];
    Arrays.fill(wanted, validator.getUnknownType());
    SqlOperandTypeInference inference = call.getOperator().getOperandTypeInference();
    if (inference != null) {
      inference.inferOperandTypes(
          new SqlCallBinding(validator, scope, call), validator.getUnknownType(), wanted);
    }
    for (int i = 0; i < wanted.length; i++) {
      if (call.operand(i) instanceof SqlDynamicParam parameter) {
        readAs(parameter, CalciteTypes.fromCalcite(wanted[i]));
      }
    }
  }

  private boolean isOpenParameter(@Nullable SqlNode operand) {
    return operand instanceof SqlDynamicParam && CalciteTypes.isUntyped(typeOf(operand));
  }

  private static boolean isNull(SqlNode operand) {
    return SqlUtil.isNullLiteral(operand, false);
  }

  private RelDataType typeOf(SqlNode operand) {
    return validator.deriveType(scope, operand);
  }

  private List<RelDataType> typesOf(List<SqlNode> operands) {
    return operands.stream().map(this::typeOf).toList();
  }

  private static RuntimeException mismatch(SqlNode place, String problem) {
    return StatementText.placed(CalciteTypes.mismatch(problem), place);
  }
}
