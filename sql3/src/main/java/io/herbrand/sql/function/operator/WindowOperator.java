package io.herbrand.sql.function.operator;

import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.window.PositionalFunction;
import io.herbrand.sql.window.WindowFrame;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/**
 * A call with OVER, as a plain function of all the expressions in it. Calcite then resolves their
 * names and aggregates, and applies none of its own rules for windows, which are narrower than
 * PostgreSQL's and lose the frame of a window that refines another.
 */
public final class WindowOperator extends SqlFunction {
  private static final Map<String, SqlKind> AGGREGATES =
      Map.ofEntries(
          Map.entry("ANY_VALUE", SqlKind.ANY_VALUE),
          Map.entry("ARRAY_AGG", SqlKind.ARRAY_AGG),
          Map.entry("AVG", SqlKind.AVG),
          Map.entry("BOOL_AND", SqlKind.MIN),
          Map.entry("BOOL_OR", SqlKind.MAX),
          Map.entry("COUNT", SqlKind.COUNT),
          Map.entry("EVERY", SqlKind.MIN),
          Map.entry("MAX", SqlKind.MAX),
          Map.entry("MIN", SqlKind.MIN),
          Map.entry("STDDEV", SqlKind.STDDEV_SAMP),
          Map.entry("STDDEV_POP", SqlKind.STDDEV_POP),
          Map.entry("STDDEV_SAMP", SqlKind.STDDEV_SAMP),
          Map.entry("STRING_AGG", SqlKind.LISTAGG),
          Map.entry("SUM", SqlKind.SUM),
          Map.entry("VARIANCE", SqlKind.VAR_SAMP),
          Map.entry("VAR_POP", SqlKind.VAR_POP),
          Map.entry("VAR_SAMP", SqlKind.VAR_SAMP));
  private static final Set<String> OF_BOOLEANS = Set.of("BOOL_AND", "BOOL_OR", "EVERY");

  private final Shape shape;

  /**
   * All of a call but its expressions.
   *
   * @param order its columns count the ORDER BY expressions
   */
  public record Shape(int argumentCount, int partitionCount, RowOrder order, WindowFrame frame) {}

  /**
   * The expressions of a call.
   *
   * @param start empty if that bound has no offset; else the offset and, for RANGE, the sort key
   *     moved by it
   */
  public record Operands<T>(
      List<T> arguments, T filter, List<T> partition, List<T> order, List<T> start, List<T> end) {}

  private WindowOperator(String name, Shape shape) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        null,
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
    this.shape = shape;
  }

  /** Whether a function of this name, in upper case, can have OVER. */
  public static boolean exists(String name) {
    return AGGREGATES.containsKey(name) || PositionalFunction.named(name).isPresent();
  }

  /** The call of a function that {@link #exists}. */
  public static SqlCall call(
      String name,
      RowOrder order,
      WindowFrame frame,
      Operands<SqlNode> parts,
      SqlParserPos position) {
    Shape shape = new Shape(parts.arguments().size(), parts.partition().size(), order, frame);
    List<SqlNode> operands = new ArrayList<>(parts.arguments());
    operands.add(parts.filter());
    operands.addAll(parts.partition());
    operands.addAll(parts.order());
    operands.addAll(parts.start());
    operands.addAll(parts.end());
    // Calcite takes two calls with the same name and operands for one.
    operands.add(SqlLiteral.createCharString(shape.toString(), position));
    return new WindowOperator(name, shape).createCall(position, operands);
  }

  public Shape shape() {
    return shape;
  }

  /** Which aggregate it is, if it is not {@link PositionalFunction}. */
  public SqlKind aggregate() {
    return Objects.requireNonNull(AGGREGATES.get(getName()));
  }

  /** Takes apart the operands of a call, or anything that is listed as they are. */
  public <T> Operands<T> split(List<T> operands) {
    int partition = shape.argumentCount() + 1;
    int order = partition + shape.partitionCount();
    int start = order + shape.order().keys().size();
    int perOffset = shape.frame().unit() == WindowFrame.Unit.RANGE ? 2 : 1;
    int end = start + (shape.frame().start().hasOffset() ? perOffset : 0);
    return new Operands<>(
        operands.subList(0, shape.argumentCount()),
        operands.get(shape.argumentCount()),
        operands.subList(partition, order),
        operands.subList(order, start),
        operands.subList(start, end),
        operands.subList(end, operands.size() - 1));
  }

  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    call.getOperandList().forEach(operand -> validator.deriveType(scope, operand));
    return validateOperands(validator, scope, call);
  }

  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return (binding, result, types) -> typeParameters(binding, split(Arrays.asList(types)));
  }

  /** Sets the types that parameters take as arguments and offsets. */
  private void typeParameters(SqlCallBinding binding, Operands<RelDataType> types) {
    Operands<SqlNode> operands = split(binding.operands());
    RelDataType count = of(Kind.BIGINT, true);
    PositionalFunction function = PositionalFunction.named(getName()).orElse(null);
    for (int i = 0; i < types.arguments().size(); i++) {
      if (operands.arguments().get(i) instanceof SqlDynamicParam) {
        if (function != null && function.isCount(i)) {
          types.arguments().set(i, count);
        } else if (i > 0) {
          types
              .arguments()
              .set(i, function == null ? of(Kind.VARCHAR, true) : binding.getOperandType(0));
        }
      }
    }
    for (List<RelDataType> offset : List.of(types.start(), types.end())) {
      if (offset.size() == 1) {
        offset.set(0, count);
      } else if (offset.size() == 2) {
        RelDataType key = SqlTypeUtil.deriveType(binding, operands.order().get(0));
        if (SqlTypeUtil.isNumeric(key)) {
          offset.set(0, key);
        }
      }
    }
  }

  @Override
  public RelDataType inferReturnType(SqlOperatorBinding binding) {
    Operands<RelDataType> types = split(binding.collectOperandTypes());
    require(
        SqlTypeUtil.isBoolean(types.filter()) || CalciteTypes.isNull(types.filter()),
        "a condition after FILTER");
    for (List<RelDataType> offset : List.of(types.start(), types.end())) {
      require(
          offset.size() != 1 || isCount(offset.get(0)),
          "a whole number as the offset of its frame");
    }
    return PositionalFunction.named(getName())
        .map(function -> positionalType(function, types.arguments()))
        .orElseGet(() -> aggregateType(types.arguments()));
  }

  private RelDataType positionalType(PositionalFunction function, List<RelDataType> arguments) {
    require(function.takes(arguments.size()), "another number of arguments");
    List<RelDataType> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (function.isCount(i)) {
        require(isCount(arguments.get(i)), "a whole number as argument " + (i + 1));
      } else {
        values.add(arguments.get(i));
      }
    }
    return switch (function) {
      case ROW_NUMBER, RANK, DENSE_RANK -> of(Kind.BIGINT, false);
      case PERCENT_RANK, CUME_DIST -> of(Kind.DOUBLE, false);
      case NTILE -> of(Kind.INTEGER, true);
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE -> {
        // A default that is a text is read as the type of the value.
        boolean adapts =
            values.size() == 2
                && SqlTypeUtil.isCharacter(values.get(1))
                && !SqlTypeUtil.isCharacter(values.get(0))
                && !CalciteTypes.isNull(values.get(0));
        RelDataType common = adapts ? values.get(0) : CalciteTypes.FACTORY.leastRestrictive(values);
        require(common != null, "a default of the type of its value");
        yield nullable(Objects.requireNonNull(common));
      }
    };
  }

  private RelDataType aggregateType(List<RelDataType> arguments) {
    SqlKind kind = aggregate();
    if (kind == SqlKind.COUNT && arguments.size() <= 1) {
      return of(Kind.BIGINT, false);
    }
    require(
        arguments.size() == 1 || (kind == SqlKind.LISTAGG && arguments.size() == 2),
        "another number of arguments");
    RelDataType value = arguments.get(0);
    require(!OF_BOOLEANS.contains(getName()) || SqlTypeUtil.isBoolean(value), "a condition");
    RelDataTypeSystem system = CalciteTypes.FACTORY.getTypeSystem();
    return nullable(
        switch (kind) {
          case MIN, MAX, ANY_VALUE -> value;
          case LISTAGG, ARRAY_AGG -> CollectingAggregate.resultType(kind, arguments);
          default -> {
            if (SqlTypeUtil.isInterval(value) && (kind == SqlKind.SUM || kind == SqlKind.AVG)) {
              yield value;
            }
            require(SqlTypeUtil.isNumeric(value), "a number");
            yield kind == SqlKind.SUM
                ? system.deriveSumType(CalciteTypes.FACTORY, value)
                : system.deriveAvgAggType(CalciteTypes.FACTORY, value);
          }
        });
  }

  private void require(boolean condition, String need) {
    if (!condition) {
      throw new HerbrandException(
          ErrorCode.TYPE_MISMATCH, getName().toLowerCase(Locale.ROOT) + " needs " + need);
    }
  }

  private static boolean isCount(RelDataType type) {
    return SqlTypeUtil.isIntType(type) || CalciteTypes.isNull(type);
  }

  private static RelDataType of(Kind kind, boolean nullable) {
    return CalciteTypes.toCalcite(Type.of(kind), nullable);
  }

  private static RelDataType nullable(RelDataType type) {
    return CalciteTypes.FACTORY.createTypeWithNullability(type, true);
  }
}
