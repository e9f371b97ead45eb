package io.herbrand.sql.function;

import io.herbrand.sql.parse.SourceText;
import io.herbrand.sql.type.Types;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Type.Kind;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.calcite.DataContext;
import org.apache.calcite.DataContexts;
import org.apache.calcite.linq4j.function.Function1;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A function as Calcite implements it, which is by generating Java code. Every operand is passed in
 * at run time, literals too. So the code holds nothing that a user wrote, and one class serves all
 * calls with the same signature.
 */
final class CalciteFunction implements ValueFunction.Body {
  private static final int MAX_CACHED = 1000;
  private static final TimeZone UTC = TimeZone.getTimeZone(ZoneOffset.UTC);
  private static final Map<String, ValueFunction> BY_SIGNATURE = new ConcurrentHashMap<>();

  private final String name;
  private final List<Kind> operands;
  private final Kind result;
  private final Function1<DataContext, Object[]> code;

  private CalciteFunction(
      String name, List<Kind> operands, Kind result, Function1<DataContext, Object[]> code) {
    this.name = name;
    this.operands = operands;
    this.result = result;
    this.code = code;
  }

  static ValueFunction of(RexCall call) {
    RexBuilder builder = new RexBuilder(Types.FACTORY);
    RelDataTypeFactory.Builder row = Types.FACTORY.builder();
    List<Kind> kinds = new ArrayList<>();
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      if (Library.isKeyword(operand)) {
        operands.add(operand);
      } else {
        RelDataType type = general(operand.getType());
        operands.add(builder.makeInputRef(type, kinds.size()));
        row.add("operand" + kinds.size(), type);
        kinds.add(Types.fromCalcite(type).kind());
      }
    }
    RexCall general = call.clone(general(call.getType()), operands);
    if (BY_SIGNATURE.size() > MAX_CACHED) {
      BY_SIGNATURE.clear();
    }
    return BY_SIGNATURE.computeIfAbsent(
        general.toString() + kinds + general.getType(),
        signature -> compile(builder, general, row.build(), kinds));
  }

  private static RelDataType general(RelDataType type) {
    return Types.toCalcite(Types.unbounded(Types.fromCalcite(type)), true);
  }

  private static ValueFunction compile(
      RexBuilder builder, RexCall call, RelDataType row, List<Kind> kinds) {
    String name = call.getOperator().getName().toLowerCase(Locale.ROOT);
    Kind result = Types.fromCalcite(call.getType()).kind();
    Function1<DataContext, Object[]> code;
    try {
      code = RexExecutorImpl.getExecutable(builder, List.of(call), row).getFunction();
    } catch (RuntimeException | AssertionError | LinkageError e) {
      String signature = kinds.stream().map(Kind::name).collect(Collectors.joining(", "));
      throw SourceText.notSupported("the function " + name + "(" + signature + ")");
    }
    return new ValueFunction(name, false, new CalciteFunction(name, kinds, result, code));
  }

  @Override
  public Value apply(Arguments arguments) {
    @Nullable Object[] inputs = new Object[arguments.count()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = arguments.get(i).equals(Value.NULL) ? null : toJava(arguments, i);
    }
    Object output;
    try {
      output = code.apply(context(inputs))[0];
    } catch (RuntimeException e) {
      String reason = Objects.requireNonNullElse(e.getMessage(), "the arguments are not valid");
      throw new HerbrandException(ErrorCode.INVALID_ARGUMENT, name + " failed: " + reason);
    }
    if (output instanceof Double number
        && !Double.isFinite(number)
        && Arrays.stream(inputs).noneMatch(x -> x instanceof Double d && !Double.isFinite(d))) {
      throw new HerbrandException(
          ErrorCode.OUT_OF_RANGE, name + " has no finite result for " + arguments.values());
    }
    return output == null ? Value.NULL : fromJava(output);
  }

  /** Our timestamps have no zone, and no answer depends on where the database runs. */
  private static DataContext context(@Nullable Object[] inputs) {
    return DataContexts.of(
        Map.of(
            "inputRecord",
            inputs,
            DataContext.Variable.TIME_ZONE.camelName,
            UTC,
            DataContext.Variable.LOCALE.camelName,
            Locale.ENGLISH));
  }

  /** Calcite holds a date as days, and a time or timestamp as milliseconds. */
  private Object toJava(Arguments arguments, int index) {
    Value value = arguments.get(index);
    return switch (operands.get(index)) {
      case BOOLEAN -> Boolean.valueOf(((Value.Bool) value).value());
      case SMALLINT -> Short.valueOf((short) arguments.integer(index));
      case INTEGER -> Integer.valueOf((int) arguments.integer(index));
      case BIGINT -> Long.valueOf(arguments.integer(index));
      case DECIMAL -> arguments.decimal(index);
      case DOUBLE -> Double.valueOf(((Value.Real) value).value());
      case VARCHAR, TERM -> arguments.text(index);
      case DATE -> Integer.valueOf((int) ((Value.Date) value).value().toEpochDay());
      case TIME -> Integer.valueOf(((Value.Time) value).value().get(ChronoField.MILLI_OF_DAY));
      case TIMESTAMP ->
          Long.valueOf(arguments.moment(index).toInstant(ZoneOffset.UTC).toEpochMilli());
    };
  }

  private Value fromJava(Object output) {
    return switch (result) {
      case BOOLEAN -> new Value.Bool((Boolean) output);
      case SMALLINT, INTEGER, BIGINT, DECIMAL -> Value.exact(new BigDecimal(output.toString()));
      case DOUBLE -> new Value.Real(((Number) output).doubleValue());
      case VARCHAR, TERM -> new Value.Text(output.toString());
      case DATE -> new Value.Date(LocalDate.ofEpochDay(((Number) output).longValue()));
      case TIME -> new Value.Time(moment(output).toLocalTime());
      case TIMESTAMP -> new Value.Timestamp(moment(output));
    };
  }

  private static LocalDateTime moment(Object milliseconds) {
    Instant instant = Instant.ofEpochMilli(((Number) milliseconds).longValue());
    return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }
}
