package io.herbrand.sql.function.aggregate;

import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.function.scalar.IntervalFunctions;
import io.herbrand.storage.value.Value;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Optionality;

/** {@code sum} and {@code avg} of intervals, by way of the sums of their three fields. */
public final class IntervalTotals {
  /** The months, days and microseconds of an interval. */
  public static final List<ValueFunction> FIELDS =
      List.of(
          ValueFunction.strict(
              "months", arguments -> new Value.Int(arguments.interval(0).months())),
          ValueFunction.strict("days", arguments -> new Value.Int(arguments.interval(0).days())),
          ValueFunction.strict(
              "micros", arguments -> new Value.Int(arguments.interval(0).micros())));

  /** The interval with these {@link #FIELDS}. */
  public static final ValueFunction OF_FIELDS =
      ValueFunction.strict(
          "interval",
          arguments ->
              new Value.Interval(
                  Math.toIntExact(arguments.integer(0)),
                  Math.toIntExact(arguments.integer(1)),
                  arguments.integer(2)));

  public static final ValueFunction DIVIDE =
      ValueFunction.strict("divide", IntervalFunctions::divide);

  private IntervalTotals() {}

  /** Stands in for Calcite's SUM or AVG, which take only numbers. */
  public static SqlOperator operator(SqlKind kind) {
    return new SqlAggFunction(
        kind.name(),
        null,
        kind,
        ReturnTypes.ARG0_FORCE_NULLABLE,
        null,
        OperandTypes.ANY,
        SqlFunctionCategory.SYSTEM,
        false,
        false,
        Optionality.FORBIDDEN) {
      @Override
      public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
        return validateOperands(validator, scope, call);
      }
    };
  }
}
