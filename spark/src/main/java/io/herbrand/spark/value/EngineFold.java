package io.herbrand.spark.value;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
import io.herbrand.storage.value.Value;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Spark's aggregate for a sum, a product, or a least or greatest value, by the engine's arithmetic
 * and order. It skips NULL.
 */
public final class EngineFold extends Aggregator<byte @Nullable [], byte[], byte[]> {
  private static final long serialVersionUID = 1L;

  private static final Variable SO_FAR = new Variable("SoFar");
  private static final Variable NEXT = new Variable("Next");

  private final EngineTerm step;

  private EngineFold(AggregateOperator.Standard operator, @Nullable Location location) {
    this.step = new EngineTerm(stepOf(operator), List.of(SO_FAR, NEXT), location);
  }

  /** An aggregate of any values: Spark's own where that is exact, and else a fold. */
  public static FormedColumn aggregate(
      AggregateOperator.Standard operator, FormedColumn values, @Nullable Location location) {
    ColumnForm form = values.form();
    Column column = values.column();
    if (operator == AggregateOperator.Standard.MIN && form != ColumnForm.TERM) {
      return new FormedColumn(functions.min(column), form);
    } else if (operator == AggregateOperator.Standard.MAX && form != ColumnForm.TERM) {
      return new FormedColumn(functions.max(column), form);
    } else if (operator == AggregateOperator.Standard.SUM && form == ColumnForm.DOUBLE) {
      return new FormedColumn(sumOfDoubles(column, location), form);
    } else if (operator == AggregateOperator.Standard.SUM && form == ColumnForm.INTEGER) {
      // A sum may pass beyond 64 bits on its way, and a guard may look at it there.
      Column sum = functions.sum(column.cast(DataTypes.createDecimalType(38, 0)));
      return FormedColumn.decoded(sum, SparkCells::valueOf, ColumnForm.TERM);
    }
    EngineFold fold = new EngineFold(operator, location);
    Column terms = values.as(ColumnForm.TERM).column();
    Column folded = functions.udaf(fold, Encoders.BINARY()).apply(terms);
    return new FormedColumn(functions.when(folded.notEqual(fold.zero()), folded), ColumnForm.TERM);
  }

  /** Spark's sum overflows to an infinity, where the engine's is an error. */
  private static Column sumOfDoubles(Column values, @Nullable Location location) {
    UDF2<@Nullable Double, @Nullable Double, @Nullable Double> checked =
        (sum, largest) -> {
          if (sum != null && largest != null && !Double.isFinite(sum) && Double.isFinite(largest)) {
            throw new HerbrandException(ErrorCode.OUT_OF_RANGE, "DOUBLE out of range in a sum")
                .at(location);
          }
          return sum;
        };
    return functions
        .udf(checked, DataTypes.DoubleType)
        .apply(functions.sum(values), functions.max(functions.abs(values)));
  }

  private static Term stepOf(AggregateOperator.Standard operator) {
    return switch (operator) {
      case SUM -> Term.call(Builtin.DECIMAL_ADD, soFarOr(0), NEXT);
      case TIMES -> Term.call(Builtin.DECIMAL_MULTIPLY, soFarOr(1), NEXT);
      case MIN -> keepIf(Builtin.LESS_OR_EQUAL);
      case MAX -> keepIf(Builtin.GREATER_OR_EQUAL);
      case COUNT -> throw new IllegalArgumentException("a count has no argument");
    };
  }

  private static Term soFarOr(long neutral) {
    return Term.call(Builtin.COALESCE, SO_FAR, new Term.Constant(new Value.Int(neutral)));
  }

  private static Term keepIf(Builtin comparison) {
    return Term.call(Builtin.CASE, Term.call(comparison, SO_FAR, NEXT), SO_FAR, NEXT);
  }

  @Override
  public byte[] zero() {
    return TermBytes.encode(Value.NULL);
  }

  @Override
  public byte[] reduce(byte[] soFar, byte @Nullable [] cell) {
    Value next = ColumnForm.TERM.valueOf(cell);
    if (next instanceof Value.Null) {
      return soFar;
    }
    return TermBytes.encode(step.apply(TermBytes.decode(soFar), next));
  }

  @Override
  public byte[] merge(byte[] left, byte[] right) {
    return reduce(left, right);
  }

  @Override
  public byte[] finish(byte[] soFar) {
    return soFar;
  }

  @Override
  public Encoder<byte[]> bufferEncoder() {
    return Encoders.BINARY();
  }

  @Override
  public Encoder<byte[]> outputEncoder() {
    return Encoders.BINARY();
  }
}
