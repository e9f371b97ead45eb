package io.herbrand.sql.function;

import static io.herbrand.sql.function.ValueFunction.strict;

import io.herbrand.engine.ir.ScalarFunction;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.fun.SqlTrimFunction.Flag;
import org.apache.calcite.sql.type.SqlTypeName;

/** Finds the implementation of a call that the engine has no built-in for. */
public final class Library {
  /** Uniform in [0, 1). Its arguments are not used: they only make the engine call it per row. */
  public static final ScalarFunction RANDOM =
      new ScalarFunction() {
        @Override
        public long apply(long[] arguments, Dictionary dictionary) {
          return dictionary.encodeDouble(ThreadLocalRandom.current().nextDouble());
        }

        @Override
        public String symbol() {
          return "random";
        }

        @Override
        public boolean canFail() {
          return false;
        }

        @Override
        public boolean isDeterministic() {
          return false;
        }
      };

  /** Given the number of a scalar subquery's rows and a value from them, that value. */
  public static final ValueFunction SINGLE_VALUE =
      new ValueFunction("single_value", false, Library::singleValue);

  private static final int MAX_ROUNDING_DIGITS = 2000;

  /** Our own implementations, by the lower-case name of the operator. */
  private static final Map<String, ValueFunction> OWN =
      Stream.of(
              strict("||", TextFunctions::concat),
              new ValueFunction("concat", false, TextFunctions::concat),
              new ValueFunction("concat_ws", false, TextFunctions::concatWithSeparator),
              strict("char_length", TextFunctions::length),
              strict("position", TextFunctions::position),
              strict("substring", TextFunctions::substring),
              strict("substr", TextFunctions::substring),
              strict("left", TextFunctions::left),
              strict("right", TextFunctions::right),
              strict("repeat", TextFunctions::repeat),
              strict("lpad", TextFunctions::padLeft),
              strict("rpad", TextFunctions::padRight),
              strict("btrim", arguments -> TextFunctions.trim(arguments, Flag.BOTH)),
              strict("ltrim", arguments -> TextFunctions.trim(arguments, Flag.LEADING)),
              strict("rtrim", arguments -> TextFunctions.trim(arguments, Flag.TRAILING)),
              strict("like", Like::like),
              strict("ilike", Like::likeIgnoringCase),
              strict("round", arguments -> round(arguments, RoundingMode.HALF_UP)),
              strict("trunc", arguments -> round(arguments, RoundingMode.DOWN)),
              strict("date + days", TimeFunctions::plusDays),
              strict("date - days", TimeFunctions::minusDays),
              strict("date - date", TimeFunctions::daysBetween),
              strict("date_part", TimeFunctions::part),
              strict("date_trunc", TimeFunctions::truncate))
          .collect(Collectors.toUnmodifiableMap(ValueFunction::symbol, function -> function));

  private static final Set<String> TAKING_TEXT = Set.of("||", "concat", "concat_ws");

  private Library() {}

  /**
   * The function of the call's operands, leaving out those that {@link #isKeyword are keywords}.
   */
  public static ValueFunction implementation(RexCall call) {
    ValueFunction own = OWN.get(nameOf(call));
    return own != null ? own : CalciteFunction.of(call);
  }

  /** Whether every operand must be cast to text first. */
  public static boolean takesText(RexCall call) {
    return TAKING_TEXT.contains(nameOf(call));
  }

  /** Whether an operand is part of the syntax, such as the DAY in {@code FLOOR(t TO DAY)}. */
  public static boolean isKeyword(RexNode operand) {
    return operand.getType().getSqlTypeName() == SqlTypeName.SYMBOL;
  }

  private static String nameOf(RexCall call) {
    return call.getOperator().getName().toLowerCase(Locale.ROOT);
  }

  private static Value singleValue(Arguments arguments) {
    if (arguments.integer(0) > 1) {
      throw new HerbrandException(
              ErrorCode.CARDINALITY, "a subquery that is used as a value gave more than one row")
          .withHint("use IN, an aggregate or LIMIT 1");
    }
    return arguments.get(1);
  }

  private static Value round(Arguments arguments, RoundingMode mode) {
    long wanted = arguments.count() > 1 ? arguments.integer(1) : 0;
    int digits = (int) Math.max(-MAX_ROUNDING_DIGITS, Math.min(wanted, MAX_ROUNDING_DIGITS));
    if (!(arguments.get(0) instanceof Value.Real real)) {
      return Value.exact(arguments.decimal(0).setScale(digits, mode));
    }
    if (!Double.isFinite(real.value())) {
      return real;
    }
    // PostgreSQL rounds a double to the even whole number, and an exact number away from zero.
    return new Value.Real(
        arguments.count() == 1 && mode == RoundingMode.HALF_UP
            ? Math.rint(real.value())
            : BigDecimal.valueOf(real.value()).setScale(digits, mode).doubleValue());
  }
}
