package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.AggregateOperator;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.Polling;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Decimals;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.SmallDecimals;
import io.herbrand.storage.value.Value;
import io.herbrand.storage.value.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The running state of one aggregate call in a {@link GroupTable}, for all groups. */
abstract class Accumulator {
  final Dictionary dictionary;
  final MemoryBudget budget;
  private final long emptyState;

  /** One word for each group. */
  long[] states = new long[0];

  Accumulator(long emptyState, Dictionary dictionary, MemoryBudget budget) {
    this.emptyState = emptyState;
    this.dictionary = dictionary;
    this.budget = budget;
  }

  static Accumulator of(
      AggregateCall call, Dictionary dictionary, MemoryBudget budget, RunContext context) {
    if (call.operator() instanceof AggregateOperator.Custom custom) {
      return new Collect(custom, call.arguments().size(), dictionary, budget, context);
    }
    return switch ((AggregateOperator.Standard) call.operator()) {
      case COUNT -> new Count(dictionary, budget);
      case SUM -> new SumAccumulator(dictionary, budget);
      case TIMES -> new Product(dictionary, budget);
      case MIN -> new Extreme(-1, dictionary, budget);
      case MAX -> new Extreme(1, dictionary, budget);
    };
  }

  /** Adds each of {@code rows[0..count)} to the group {@code groups[row]}. */
  abstract void add(int[] groups, long[][] arguments, int[] rows, int count);

  /** Adds a group of an accumulator of the same call to one of ours. */
  abstract void merge(int group, Accumulator other, int otherGroup);

  long result(int group) {
    return states[group];
  }

  final void ensureGroups(int count) {
    int before = states.length;
    if (count > before) {
      int capacity = Math.max(count, 2 * before);
      budget.reserve(8L * (capacity - before));
      states = Arrays.copyOf(states, capacity);
      Arrays.fill(states, before, capacity, emptyState);
    }
  }

  private static final class Count extends Accumulator {
    Count(Dictionary dictionary, MemoryBudget budget) {
      super(0, dictionary, budget);
    }

    @Override
    void add(int[] groups, long[][] arguments, int[] rows, int count) {
      if (states.length == 1) {
        states[0] += count;
        return;
      }
      for (int i = 0; i < count; i++) {
        states[groups[rows[i]]]++;
      }
    }

    @Override
    void merge(int group, Accumulator other, int otherGroup) {
      states[group] += other.states[otherGroup];
    }
  }

  /** Folds the values of one argument that are not NULL. Its state is NULL until the first. */
  abstract static class Fold extends Accumulator {
    Fold(Dictionary dictionary, MemoryBudget budget) {
      super(Words.NULL, dictionary, budget);
    }

    abstract void fold(int group, long word);

    @Override
    void add(int[] groups, long[][] arguments, int[] rows, int count) {
      long[] words = arguments[0];
      for (int i = 0; i < count; i++) {
        int row = rows[i];
        if (words[row] != Words.NULL) {
          fold(groups[row], words[row]);
        }
      }
    }

    @Override
    final void merge(int group, Accumulator other, int otherGroup) {
      long word = other.result(otherGroup);
      if (word != Words.NULL) {
        fold(group, word);
      }
    }
  }

  private static final class Extreme extends Fold {
    private final int direction;

    Extreme(int direction, Dictionary dictionary, MemoryBudget budget) {
      super(dictionary, budget);
      this.direction = direction;
    }

    @Override
    void fold(int group, long word) {
      long best = states[group];
      if (best == Words.NULL || Integer.signum(compare(word, best)) == direction) {
        states[group] = word;
      }
    }

    private int compare(long a, long b) {
      return Words.areInOrder(a, b) ? Long.compare(a, b) : dictionary.compare(a, b);
    }
  }

  /** A product. The state is the part that is a small integer; the rest is kept beside. */
  private static final class Product extends Fold {
    private static final int REST_BYTES = 128;

    private @Nullable Rest[] rests = new Rest[0];

    private static final class Rest {
      BigDecimal exact = BigDecimal.ONE;
      double inexact = 1;
      boolean isInexact;
    }

    Product(Dictionary dictionary, MemoryBudget budget) {
      super(dictionary, budget);
    }

    @Override
    void fold(int group, long word) {
      long state = states[group] == Words.NULL ? 1 : states[group];
      long small = Words.isSmallInt(word) ? SmallDecimals.multiply(state, word) : Words.NONE;
      states[group] = small == Words.NONE ? state : small;
      if (small != Words.NONE) {
        return;
      }
      Rest rest = restOf(group);
      Value value = WordArithmetic.number(word, "a product", dictionary);
      if (value instanceof Value.Real real) {
        rest.inexact =
            WordArithmetic.inRange(
                rest.inexact * real.value(), rest.inexact, Builtin.MULTIPLY, real.value());
        rest.isInexact = true;
      } else {
        Polling.check();
        rest.exact = Decimals.of(Decimals.result(rest.exact.multiply(Decimals.of(value))));
      }
    }

    @Override
    long result(int group) {
      Rest rest = group < rests.length ? rests[group] : null;
      if (rest == null) {
        return states[group];
      }
      BigDecimal exact = rest.exact.multiply(BigDecimal.valueOf(states[group]));
      return rest.isInexact
          ? dictionary.encodeDouble(rest.inexact * exact.doubleValue())
          : dictionary.encode(Value.exact(exact));
    }

    private Rest restOf(int group) {
      if (group >= rests.length) {
        rests = Arrays.copyOf(rests, states.length);
      }
      Rest rest = rests[group];
      if (rest == null) {
        budget.reserve(REST_BYTES);
        rest = new Rest();
        rests[group] = rest;
      }
      return rest;
    }
  }

  /** Keeps the rows of all groups, for an aggregate of a front end. */
  private static final class Collect extends Accumulator {
    private final AggregateOperator.Custom operator;
    private final RunContext context;
    private final Rows collected;
    private final long[] row;
    private @Nullable Index byGroup;

    Collect(
        AggregateOperator.Custom operator,
        int arity,
        Dictionary dictionary,
        MemoryBudget budget,
        RunContext context) {
      super(0, dictionary, budget);
      this.context = context;
      this.operator = operator;
      this.collected = new Rows(1 + arity, budget);
      this.row = new long[1 + arity];
    }

    @Override
    void add(int[] groups, long[][] arguments, int[] rows, int count) {
      for (int i = 0; i < count; i++) {
        row[0] = groups[rows[i]];
        for (int column = 0; column < arguments.length; column++) {
          row[1 + column] = arguments[column][rows[i]];
        }
        collected.add(row);
      }
    }

    @Override
    void merge(int group, Accumulator other, int otherGroup) {
      throw new IllegalStateException(operator.symbol() + " runs on one thread");
    }

    @Override
    long result(int group) {
      if (byGroup == null) {
        List<Integer> arguments = IntStream.range(1, row.length).boxed().toList();
        byGroup = IndexedRelation.of(collected).index(List.of(0), arguments, budget, context);
      }
      MemoryBudget scratch = budget.account();
      long result =
          operator.apply(byGroup.rowsOf(new long[] {group}), dictionary, scratch, context);
      scratch.releaseAll();
      return result;
    }
  }
}
