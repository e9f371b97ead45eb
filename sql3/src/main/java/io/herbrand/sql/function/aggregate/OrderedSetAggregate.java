package io.herbrand.sql.function.aggregate;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.sql.function.CallArguments;
import io.herbrand.sql.order.RowOrder;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Computes the aggregates with WITHIN GROUP, which pick from the sorted values of a group. A row
 * holds the value, whether the order descends, and for a percentile the fraction as a DOUBLE. NULL
 * values do not count.
 */
public enum OrderedSetAggregate implements AggregateOperator.Custom {
  /** Interpolates between two values, which are DOUBLEs. */
  PERCENTILE_CONT,
  PERCENTILE_DISC,
  /** Of the values that are most frequent, the first. */
  MODE;

  @Override
  public String symbol() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public long apply(
      Relation rows, Dictionary dictionary, MemoryBudget scratch, RunContext context) {
    if (rows.size() == 0) {
      return Words.NULL;
    }
    boolean descending = rows.readAll(1)[0] == Words.TRUE;
    RowOrder ordering = new RowOrder(List.of(new RowOrder.Key(0, descending, false)));
    long[] values =
        Arrays.stream(SqlAggregates.sorted(rows, ordering, dictionary, scratch, context))
            .filter(word -> word != Words.NULL)
            .toArray();
    if (this == MODE) {
      return mostFrequent(values, dictionary);
    }
    if (!(fraction(rows, dictionary) instanceof Value.Real fraction) || values.length == 0) {
      return Words.NULL;
    }
    if (this == PERCENTILE_DISC) {
      return values[Math.max(0, (int) Math.ceil(fraction.value() * values.length) - 1)];
    }
    double position = fraction.value() * (values.length - 1);
    long lower = values[(int) position];
    long upper = values[(int) Math.ceil(position)];
    if (lower == upper) {
      return lower;
    }
    double from = ((Value.Real) dictionary.decode(lower)).value();
    double to = ((Value.Real) dictionary.decode(upper)).value();
    return dictionary.encodeDouble(from + (position - Math.floor(position)) * (to - from));
  }

  private Value fraction(Relation rows, Dictionary dictionary) {
    long[] fractions = rows.readAll(2);
    Value fraction = dictionary.decode(fractions[0]);
    boolean valid =
        !(fraction instanceof Value.Real real) || (real.value() >= 0 && real.value() <= 1);
    if (!valid || Arrays.stream(fractions).anyMatch(other -> other != fractions[0])) {
      throw CallArguments.invalid(symbol() + " needs one fraction from 0 to 1 for each group");
    }
    return fraction;
  }

  private static long mostFrequent(long[] sorted, Dictionary dictionary) {
    long best = Words.NULL;
    int bestCount = 0;
    int count = 0;
    for (int i = 0; i < sorted.length; i++) {
      count = i > 0 && Equality.test(sorted[i], sorted[i - 1], dictionary) ? count + 1 : 1;
      if (count > bestCount) {
        best = sorted[i];
        bestCount = count;
      }
    }
    return best;
  }
}
