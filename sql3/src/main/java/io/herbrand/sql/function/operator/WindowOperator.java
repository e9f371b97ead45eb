package io.herbrand.sql.function.operator;

import io.herbrand.sql.function.aggregate.AggregateFunction;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.sql.type.CalciteTypes;
import io.herbrand.sql.window.PositionalFunction;
import io.herbrand.sql.window.WindowFrame;
import io.herbrand.storage.value.Type.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The operator of a call with OVER, which is a plain function of all the expressions in it. Calcite
 * then resolves their names and aggregates, and applies none of its own rules for windows, which
 * are narrower than PostgreSQL's and lose the frame of a window that refines another.
 */
public final class WindowOperator extends OwnOperator {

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
    super(name);
    this.shape = shape;
  }

  /** Whether a function of this name, in upper case, can have OVER. */
  public static boolean exists(String name) {
    return AggregateFunction.named(name).filter(function -> !function.isOrderedSet()).isPresent()
        || PositionalFunction.named(name).isPresent();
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

  /** Which aggregate it is, if it is no {@link PositionalFunction}. */
  public AggregateFunction aggregate() {
    return AggregateFunction.named(getName()).orElseThrow();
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
  public SqlOperandTypeInference getOperandTypeInference() {
    return (binding, result, types) -> typeParameters(binding, split(Arrays.asList(types)));
  }

  /** Sets the types that parameters take as arguments and offsets. */
  private void typeParameters(SqlCallBinding binding, Operands<RelDataType> types) {
    Operands<SqlNode> operands = split(binding.operands());
    RelDataType count = CalciteTypes.toCalcite(Kind.BIGINT, true);
    PositionalFunction function = PositionalFunction.named(getName()).orElse(null);
    for (int i = 0; i < types.arguments().size(); i++) {
      if (operands.arguments().get(i) instanceof SqlDynamicParam) {
        if (function != null && function.isCount(i)) {
          RelDataType text = CalciteTypes.toCalcite(Kind.VARCHAR, true);
          types.arguments().set(i, function == null ? text : binding.getOperandType(0));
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
      case ROW_NUMBER, RANK, DENSE_RANK -> CalciteTypes.toCalcite(Kind.BIGINT, false);
      case PERCENT_RANK, CUME_DIST -> CalciteTypes.toCalcite(Kind.DOUBLE, false);
      case NTILE -> CalciteTypes.toCalcite(Kind.INTEGER, true);
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE -> {
        // A default that is a text is read as the type of the value.
        boolean adapts =
            values.size() == 2
                && SqlTypeUtil.isCharacter(values.get(1))
                && !SqlTypeUtil.isCharacter(values.get(0))
                && !CalciteTypes.isNull(values.get(0));
        RelDataType common = adapts ? values.get(0) : CalciteTypes.FACTORY.leastRestrictive(values);
        require(common != null, "a default of the type of its value");
        yield CalciteTypes.nullable(Objects.requireNonNull(common), true);
      }
    };
  }

  private RelDataType aggregateType(List<RelDataType> arguments) {
    AggregateFunction function = aggregate();
    require(
        arguments.size() == 1
            || (function == AggregateFunction.COUNT && arguments.isEmpty())
            || (function == AggregateFunction.STRING_AGG && arguments.size() == 2),
        "another number of arguments");
    return function.resultType(getName(), arguments);
  }

  private void require(boolean holds, String need) {
    CalciteTypes.require(holds, getName(), need);
  }

  private static boolean isCount(RelDataType type) {
    return SqlTypeUtil.isIntType(type) || CalciteTypes.isNull(type);
  }
}
