package io.herbrand.sql.window;

import io.herbrand.sql.order.RowOrder;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;

/**
 * The rows that a window reads, sorted by its partition and order. In this package a row is a
 * position in that order.
 */
final class WindowInput {
  private static final int ROWS_PER_POLL = 1 << 10;

  private final Relation input;
  private final Dictionary dictionary;
  private final MemoryBudget budget;
  private final RunContext context;
  private final int[] order;
  private final Map<Integer, long[]> columns = new HashMap<>();
  private final Runs partitions;
  private final Runs peers;

  /** The stretches of neighbouring rows that agree on some columns. */
  static final class Runs {
    private final int[] runOfRow;
    private final int[] starts;
    private int count;

    private Runs(List<RowOrder.Key> keys, long[][] words, int size, Dictionary dictionary) {
      runOfRow = new int[size];
      starts = new int[size + 1];
      for (int row = 0; row < size; row++) {
        boolean same = row > 0;
        for (int key = 0; same && key < words.length; key++) {
          same = keys.get(key).ties(words[key][row], words[key][row - 1], dictionary);
        }
        if (!same) {
          starts[count++] = row;
        }
        runOfRow[row] = count - 1;
      }
      starts[count] = size;
    }

    int number(int row) {
      return runOfRow[row];
    }

    int start(int row) {
      return starts[runOfRow[row]];
    }

    int end(int row) {
      return starts[runOfRow[row] + 1];
    }

    /** The start of the run so many after this row's, or the nearer end of all rows. */
    int startAfter(int row, long runs) {
      return starts[(int) Math.max(0, Math.min(count, runOfRow[row] + runs))];
    }
  }

  WindowInput(
      Relation input,
      WindowTransform.Window window,
      RowOrder ties,
      Dictionary dictionary,
      MemoryBudget budget,
      RunContext context) {
    this.input = input;
    this.dictionary = dictionary;
    this.budget = budget;
    this.context = context;
    RowOrder sorted = window.order().within(window.partition());
    List<RowOrder.Key> keys = sorted.keys();
    this.order = sorted.then(ties).sort(input, dictionary, budget, context);
    this.partitions = runs(keys.subList(0, window.partition().size()));
    this.peers = runs(keys);
  }

  private Runs runs(List<RowOrder.Key> keys) {
    reservePerRow(2 * Integer.BYTES);
    return new Runs(
        keys, columns(keys.stream().map(RowOrder.Key::column).toList()), size(), dictionary);
  }

  int size() {
    return order.length;
  }

  Dictionary dictionary() {
    return dictionary;
  }

  Runs partitions() {
    return partitions;
  }

  /** The rows of a partition that ORDER BY does not tell apart. */
  Runs peers() {
    return peers;
  }

  /** A column in sorted order. It is shared, and must not be written to. */
  long[] column(int column) {
    return columns.computeIfAbsent(column, this::gather);
  }

  long[][] columns(List<Integer> numbers) {
    return numbers.stream().map(this::column).toArray(long[][]::new);
  }

  private long[] gather(int column) {
    reservePerRow(2 * Long.BYTES);
    long[] unsorted = input.readAll(column);
    long[] sorted = new long[size()];
    Arrays.setAll(sorted, row -> unsorted[order[row]]);
    budget.release((long) Long.BYTES * size());
    return sorted;
  }

  /** Charges scratch space, which is given back when the window is done. */
  void reservePerRow(int bytes) {
    budget.reserve((long) bytes * size());
  }

  MemoryBudget newAccount() {
    return budget.account();
  }

  RunContext context() {
    return context;
  }

  /** A whole number of rows, cut down to where adding a row to it cannot overflow. */
  long count(long word) {
    long limit = Integer.MAX_VALUE;
    if (Words.isSmallInt(word)) {
      return Math.max(-limit, Math.min(limit, word));
    }
    return dictionary.compare(word, 0) < 0 ? -limit : limit;
  }

  /** Applies a function to each row in turn, and stores the results in the order of the input. */
  void compute(IntToLongFunction function, long[] results) {
    for (int row = 0; row < order.length; row++) {
      if (row % ROWS_PER_POLL == 0) {
        context.check();
      }
      results[order[row]] = function.applyAsLong(row);
    }
  }
}
