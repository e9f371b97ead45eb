package io.herbrand.sql.function.operator;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.sql.function.Overload;
import io.herbrand.sql.function.scalar.FunctionLibrary;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.type.CommonType;
import io.herbrand.sql.type.UtcTimestamp;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexCallBinding;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * A function or operator of the {@link FunctionLibrary}, as Calcite sees it. It picks its {@link
 * Overload} by the operands' types, the same when the call is validated and when it is lowered.
 */
public final class LibraryOperator extends OwnOperator {
  private static final String AT_TIME_ZONE = "timezone";

  /** The functions for which PostgreSQL widens a DATE to a TIMESTAMPTZ. */
  private static final Set<String> WITHOUT_DATE_FORM = Set.of("date_trunc", "date_bin");

  private final List<Overload> forms;

  /** The code of a call, and the types to which its operands must be converted. */
  public record Implementation(ScalarFunction function, List<Type> parameters) {}

  private LibraryOperator(String name, List<Overload> forms) {
    super(name);
    this.forms = forms;
  }

  public static Optional<LibraryOperator> find(String name) {
    List<Overload> forms = FunctionLibrary.overloads(name);
    return forms.isEmpty() ? Optional.empty() : Optional.of(new LibraryOperator(name, forms));
  }

  /** The operator of a name that the library is known to have. */
  public static LibraryOperator get(String name) {
    return find(name).orElseThrow();
  }

  public Implementation implement(RexCall call) {
    Overload.Match match = choose(RexCallBinding.create(CalciteTypes.FACTORY, call, List.of()));
    return new Implementation(match.form().code().apply(getName()), match.parameters());
  }

  @Override
  public boolean isDeterministic() {
    return forms.get(0).code().apply(getName()).isDeterministic();
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding binding) {
    Overload.Match match = choose(binding);
    if (match.form().result().equals(Overload.ROUNDED)) {
      return CalciteTypes.nullable(CalciteTypes.decimal(digits(binding)), true);
    }
    List<RelDataType> operands = binding.collectOperandTypes();
    if (match.form().result().equals("T")
        && operands.stream().allMatch(SqlTypeUtil::isExactNumeric)) {
      // The result is one of the numbers, and is shown with their greatest scale as in COALESCE.
      return CalciteTypes.nullable(
          Objects.requireNonNull(CalciteTypes.FACTORY.leastRestrictive(operands)), true);
    }
    if (WITHOUT_DATE_FORM.contains(getName())
        && match.result().kind() == Type.Kind.TIMESTAMP
        && operands.stream().noneMatch(type -> type.getSqlTypeName() == SqlTypeName.TIMESTAMP)) {
      return UtcTimestamp.TYPE;
    }
    RelDataType result = CalciteTypes.toCalcite(match.result(), true);
    return getName().equals(AT_TIME_ZONE) ? result : UtcTimestamp.passedOn(operands, result);
  }

  /** The type of an operand as resolution sees it. */
  private Type operandType(SqlOperatorBinding binding, int index) {
    RelDataType type = binding.getOperandType(index);
    if (getName().equals(AT_TIME_ZONE)
        && type.getComponentType() == null
        && UtcTimestamp.isIn(type)) {
      return Type.of(Type.Kind.TIMESTAMPTZ);
    }
    if (type.getSqlTypeName() != SqlTypeName.CHAR || !binding.isOperandLiteral(index, false)) {
      return CalciteTypes.open(type);
    }
    String text = binding.getOperandLiteralValue(index, String.class);
    return text == null || text.strip().startsWith("{") ? CommonType.UNKNOWN : CommonType.LITERAL;
  }

  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return (binding, result, operands) -> {
      List<Type> parameters = choose(binding).parameters();
      Arrays.setAll(operands, i -> CalciteTypes.toCalcite(parameters.get(i), true));
    };
  }

  private static int digits(SqlOperatorBinding binding) {
    if (binding.getOperandCount() == 1) {
      return 0;
    }
    boolean known =
        binding.isOperandLiteral(1, false) && SqlTypeUtil.isIntType(binding.getOperandType(1));
    BigDecimal digits = known ? binding.getOperandLiteralValue(1, BigDecimal.class) : null;
    return digits == null ? Integer.MAX_VALUE : Math.max(digits.intValue(), 0);
  }

  private Overload.Match choose(SqlOperatorBinding binding) {
    List<Type> operands =
        IntStream.range(0, binding.getOperandCount())
            .mapToObj(i -> operandType(binding, i))
            .toList();
    return forms.stream()
        .flatMap(form -> form.match(operands).stream())
        .min(Comparator.comparingLong(Overload.Match::distance))
        .orElseThrow(() -> mismatch(binding, operands));
  }

  private RuntimeException mismatch(SqlOperatorBinding binding, List<Type> operands) {
    String given =
        operands.stream()
            .map(type -> CommonType.settled(type.unbounded()).toString())
            .collect(Collectors.joining(", "));
    String accepted = forms.stream().map(Overload::toString).collect(Collectors.joining(" or "));
    return placed(
        binding,
        new HerbrandException(
                ErrorCode.TYPE_MISMATCH, getName() + " cannot be applied to (" + given + ")")
            .withHint("it takes " + accepted + "; convert a value with CAST(value AS type)"));
  }
}
