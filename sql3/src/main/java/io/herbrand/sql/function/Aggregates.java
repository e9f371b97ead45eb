package io.herbrand.sql.function;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Coercion;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.UnaryOperator;

/** The aggregates that the engine does not have. */
public final class Aggregates {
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

  private Aggregates() {}

  /** STRING_AGG over rows that hold a text, the separator before it, and what to sort by. */
  public record StringAgg(Ordering ordering) implements AggregateOperator.Custom {
    @Override
    public String symbol() {
      return "string_agg";
    }

    @Override
    public long apply(Relation rows, Dictionary dictionary) {
      long[] texts = new long[rows.size()];
      long[] separators = new long[rows.size()];
      rows.read(0, 0, rows.size(), texts);
      rows.read(1, 0, rows.size(), separators);
      StringBuilder joined = new StringBuilder();
      boolean empty = true;
      for (int row :
          ordering.sort(rows, dictionary, MemoryBudget.unlimited(), new Cancellation())) {
        if (texts[row] == Words.NULL) {
          continue;
        }
        if (!empty && separators[row] != Words.NULL) {
          joined.append(Coercion.toText(dictionary.decode(separators[row])));
        }
        joined.append(Coercion.toText(dictionary.decode(texts[row])));
        empty = false;
      }
      return empty ? Words.NULL : dictionary.encode(new Value.Text(joined.toString()));
    }
  }

  private static Value spread(Arguments arguments, UnaryOperator<BigDecimal> finish) {
    BigDecimal count = arguments.decimal(0);
    BigDecimal divisor = count.multiply(count.subtract(arguments.decimal(3)));
    if (divisor.signum() <= 0) {
      return Value.NULL;
    }
    BigDecimal scaled = count.multiply(arguments.decimal(2)).subtract(arguments.decimal(1).pow(2));
    return Value.exact(finish.apply(scaled.divide(divisor, MathContext.DECIMAL128)));
  }
}
