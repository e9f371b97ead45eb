package io.herbrand.engine.ground;

import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.AggregateOperator.Standard;
import io.herbrand.engine.ir.Generator;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * The list of the values that an aggregate over guessed atoms can take. Each row of arguments is a
 * flag, which is TRUE if the element is certain, and then the element's tuple.
 */
record PossibleValues(Standard function) implements AggregateOperator.Custom {
  private static final int MAX_VALUES = 1 << 20;

  /** The members of a list. */
  record Each() implements Generator {
    @Override
    public String symbol() {
      return "#each";
    }

    @Override
    public void generate(long[] arguments, Dictionary dictionary, Consumer<long[]> rows) {
      long[] row = new long[1];
      for (int i = 0; i < dictionary.length(arguments[0]); i++) {
        row[0] = dictionary.element(arguments[0], i);
        rows.accept(row);
      }
    }
  }

  @Override
  public String symbol() {
    return function.symbol() + "?";
  }

  @Override
  public long apply(
      Relation rows, Dictionary dictionary, MemoryBudget scratch, RunContext context) {
    long[][] columns = SortedColumns.of(rows, scratch);
    long[][] tuples = Arrays.copyOfRange(columns, 1, columns.length);
    KeyTable distinct = new KeyTable(tuples.length, scratch);
    int[] ids = new int[rows.size()];
    distinct.intern(tuples, ids.length, ids);
    BitSet isCertain = new BitSet();
    for (int row = 0; row < ids.length; row++) {
      if (columns[0][row] == Words.TRUE) {
        isCertain.set(ids[row]);
      }
    }
    List<Long> certain = new ArrayList<>();
    List<Long> open = new ArrayList<>();
    for (int id = 0; id < distinct.size(); id++) {
      long weight = function == Standard.COUNT ? 1 : distinct.key(id, 0);
      if (weight != Words.NULL) {
        (isCertain.get(id) ? certain : open).add(weight);
      }
    }
    return dictionary.sequence(
        switch (function) {
          case COUNT -> LongStream.rangeClosed(certain.size(), distinct.size()).toArray();
          case SUM, TIMES -> totals(certain, open, dictionary);
          case MIN, MAX -> extremes(certain, open, dictionary);
        });
  }

  private long[] totals(List<Long> certain, List<Long> open, Dictionary dictionary) {
    BigDecimal base = function == Standard.SUM ? BigDecimal.ZERO : BigDecimal.ONE;
    for (long weight : certain) {
      base = combine(base, SetWeights.exact(weight, function, dictionary));
    }
    Set<BigDecimal> totals = new TreeSet<>(List.of(base));
    for (long weight : open) {
      BigDecimal number = SetWeights.exact(weight, function, dictionary);
      for (BigDecimal total : List.copyOf(totals)) {
        totals.add(combine(total, number));
      }
      if (totals.size() > MAX_VALUES) {
        throw new HerbrandException(
                ErrorCode.LIMIT_EXCEEDED,
                "%s over guessed atoms can take more than %s values"
                    .formatted(function.symbol(), MAX_VALUES))
            .withHint("compare it with a bound instead of assigning it, or use a weak constraint");
      }
    }
    return totals.stream().mapToLong(total -> dictionary.encode(Value.exact(total))).toArray();
  }

  private BigDecimal combine(BigDecimal total, BigDecimal number) {
    return function == Standard.SUM ? total.add(number) : total.multiply(number);
  }

  /** The best certain weight, and the open ones that beat it. */
  private long[] extremes(List<Long> certain, List<Long> open, Dictionary dictionary) {
    Comparator<Long> ascending = dictionary::compare;
    TreeSet<Long> values =
        new TreeSet<>(function == Standard.MIN ? ascending : ascending.reversed());
    values.addAll(open);
    values.addAll(certain);
    Set<Long> reachable =
        certain.isEmpty()
            ? values
            : values.headSet(Collections.min(certain, values.comparator()), true);
    return reachable.stream().mapToLong(Long::longValue).toArray();
  }
}
