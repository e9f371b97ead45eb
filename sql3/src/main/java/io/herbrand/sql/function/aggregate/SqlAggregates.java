package io.herbrand.sql.function.aggregate;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.function.FunctionTrait;
import io.herbrand.sql.function.ValueFunction;
import io.herbrand.sql.function.scalar.IntervalFunctions;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.ValueLimits;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * Computes the aggregates that the engine lacks, and finishes those that lowering builds from its
 * counts and sums.
 */
public final class SqlAggregates {
  /**
   * Given the count, sum and sum of squares of some numbers and what to take off the count (1 for a
   * sample, 0 for a population), their variance. The sums are exact, so nothing cancels out.
   */
  public static final ValueFunction VARIANCE =
      ValueFunction.strict("variance", arguments -> spread(arguments, UnaryOperator.identity()));

  /** The square root of {@link #VARIANCE}. */
  public static final ValueFunction DEVIATION =
      ValueFunction.strict(
          "deviation", arguments -> spread(arguments, x -> x.sqrt(MathContext.DECIMAL128)));

  /** The exact number that a double prints as. NaN and the infinities give 0. */
  public static final ValueFunction EXACT = ValueFunction.strict("exact", SqlAggregates::exact);

  /** Given the number of a scalar subquery's rows and a value from them, that value. */
  public static final ValueFunction SINGLE_VALUE =
      new ValueFunction(
          "single_value", false, Set.of(FunctionTrait.GIVES_BACK), SqlAggregates::singleValue);

  /** The months, days and microseconds of an interval, which SUM and AVG add up one by one. */
  public static final List<ValueFunction> INTERVAL_FIELDS =
      List.of(
          field("months", Value.Interval::months),
          field("days", Value.Interval::days),
          field("micros", Value.Interval::micros));

  /** The interval with these {@link #INTERVAL_FIELDS}. */
  public static final ValueFunction INTERVAL =
      ValueFunction.strict("interval", SqlAggregates::interval);

  public static final ValueFunction DIVIDE_INTERVAL =
      ValueFunction.strict("divide", IntervalFunctions::divide);

  /** Two copies of a column, and a third while the result is interned. */
  private static final long WORKING_BYTES_PER_ROW = 3 * Long.BYTES;

  /** A text is held as a builder, a string and UTF-8 at once, mostly in a byte a character. */
  private static final long WORKING_BYTES_PER_CHARACTER = 3;

  private SqlAggregates() {}

  /** STRING_AGG over rows that hold a text or bytes, the separator before it, and the sort keys. */
  public record StringAgg(RowOrder ordering) implements AggregateOperator.Custom {
    @Override
    public String symbol() {
      return "string_agg";
    }

    @Override
    public long apply(
        Relation rows, Dictionary dictionary, MemoryBudget scratch, RunContext context) {
      scratch.reserve(WORKING_BYTES_PER_ROW * rows.size());
      long[] texts = rows.readAll(0);
      long paidCharacters = 0;
      long[] separators = rows.readAll(1);
      StringBuilder joined = new StringBuilder();
      Value last = Value.NULL;
      for (int row : ordering.sort(rows, dictionary, scratch, context)) {
        if (texts[row] == Words.NULL) {
          continue;
        }
        if (!last.equals(Value.NULL) && separators[row] != Words.NULL) {
          joined.append(characters(dictionary.decode(separators[row])));
        }
        last = dictionary.decode(texts[row]);
        joined.append(characters(last));
        ValueLimits.checkLength(joined.length());
        if (joined.capacity() > paidCharacters) {
          scratch.reserve(WORKING_BYTES_PER_CHARACTER * (joined.capacity() - paidCharacters));
          paidCharacters = joined.capacity();
        }
        context.check();
      }
      if (last instanceof Value.Binary) {
        return dictionary.encode(
            new Value.Binary(joined.toString().getBytes(StandardCharsets.ISO_8859_1)));
      }
      return last.equals(Value.NULL)
          ? Words.NULL
          : dictionary.encode(new Value.Text(joined.toString()));
    }

    /** In Latin-1 each byte is one character. */
    private static String characters(Value part) {
      return part instanceof Value.Binary binary
          ? new String(binary.bytes(), StandardCharsets.ISO_8859_1)
          : Coercion.toText(part);
    }
  }

  /** ARRAY_AGG over rows that hold an element and what to sort by. */
  public record ArrayAgg(RowOrder ordering) implements AggregateOperator.Custom {
    @Override
    public String symbol() {
      return "array_agg";
    }

    @Override
    public long apply(
        Relation rows, Dictionary dictionary, MemoryBudget scratch, RunContext context) {
      return rows.size() == 0
          ? Words.NULL
          : dictionary.sequence(sorted(rows, ordering, dictionary, scratch, context));
    }
  }

  /** The first column of a group, in an order of its rows. */
  static long[] sorted(
      Relation rows,
      RowOrder ordering,
      Dictionary dictionary,
      MemoryBudget scratch,
      RunContext context) {
    scratch.reserve(WORKING_BYTES_PER_ROW * rows.size());
    long[] values = rows.readAll(0);
    int[] order = ordering.sort(rows, dictionary, scratch, context);
    return Arrays.stream(order).mapToLong(row -> values[row]).toArray();
  }

  private static ValueFunction field(String name, ToLongFunction<Value.Interval> field) {
    return ValueFunction.strict(
        name, arguments -> new Value.Int(field.applyAsLong(arguments.interval(0))));
  }

  private static Value interval(CallArguments fields) {
    return new Value.Interval(
        Math.toIntExact(fields.integer(0)), Math.toIntExact(fields.integer(1)), fields.integer(2));
  }

  private static Value exact(CallArguments arguments) {
    return Double.isFinite(arguments.real(0))
        ? Value.exact(arguments.decimal(0))
        : new Value.Int(0);
  }

  private static Value spread(CallArguments arguments, UnaryOperator<BigDecimal> finish) {
    BigDecimal count = arguments.decimal(0);
    BigDecimal divisor = count.multiply(count.subtract(arguments.decimal(3)));
    if (divisor.signum() <= 0) {
      return Value.NULL;
    }

    BigDecimal scaled = count.multiply(arguments.decimal(2)).subtract(arguments.decimal(1).pow(2));
    return Value.exact(finish.apply(Decimals.divide(scaled, divisor)));
  }

  private static Value singleValue(CallArguments arguments) {
    if (arguments.integer(0) > 1) {
      throw new HerbrandException(
              ErrorCode.CARDINALITY, "a subquery that is used as a value gave more than one row")
          .withHint("use IN, an aggregate or LIMIT 1");
    }
    return arguments.get(1);
  }
}
