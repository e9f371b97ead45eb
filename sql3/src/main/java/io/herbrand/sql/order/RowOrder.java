package io.herbrand.sql.order;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowSorter;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Equality;
import io.herbrand.storage.value.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An order of rows as ORDER BY gives it, which sorts them while a query runs. */
public record RowOrder(List<Key> keys) {
  /** Leaves rows as they come. */
  public static final RowOrder NONE = new RowOrder(List.of());

  /**
   * One column to sort by.
   *
   * @param byWord whether values that are equal but have different words are kept apart
   */
  public record Key(int column, boolean descending, boolean nullsFirst, boolean byWord) {
    public Key(int column, boolean descending, boolean nullsFirst) {
      this(column, descending, nullsFirst, false);
    }

    /** A key of the same direction on another column. */
    public Key at(int other) {
      return new Key(other, descending, nullsFirst);
    }

    /** Whether the two words stand level in this order. */
    public boolean ties(long left, long right, Dictionary dictionary) {
      return byWord ? left == right : Equality.test(left, right, dictionary);
    }

    /** Negative if the left word comes first. */
    public int compare(long left, long right, Dictionary dictionary) {
      if (left == right) {
        return 0;
      }
      if (left == Words.NULL || right == Words.NULL) {
        return (left == Words.NULL) == nullsFirst ? -1 : 1;
      }
      int order = descending ? dictionary.compare(right, left) : dictionary.compare(left, right);
      return order == 0 && byWord ? Long.compare(left, right) : order;
    }

    @Override
    public String toString() {
      return (column + 1)
          + (descending ? " DESC" : "")
          + (nullsFirst == descending ? "" : nullsFirst ? " NULLS FIRST" : " NULLS LAST");
    }
  }

  public RowOrder {
    keys = List.copyOf(keys);
  }

  /** This order, for rows whose columns have moved. */
  public RowOrder renumbered(IntUnaryOperator column) {
    return new RowOrder(keys.stream().map(key -> key.at(column.applyAsInt(key.column()))).toList());
  }

  /** This order within each group of rows that have the same words in some columns. */
  public RowOrder within(List<Integer> partition) {
    List<Key> major = partition.stream().map(each -> new Key(each, false, false, true)).toList();
    return new RowOrder(major).then(this);
  }

  /** This order, with its ties broken by another. */
  public RowOrder then(RowOrder minor) {
    return new RowOrder(Stream.concat(keys.stream(), minor.keys.stream()).toList());
  }

  /** The numbers of the rows in this order. Equal rows stay as they came. */
  public int[] sort(Relation rows, Dictionary dictionary, MemoryBudget budget, RunContext context) {
    int size = rows.size();
    long scratchBytes = (long) size * (Long.BYTES * (long) keys.size() + Integer.BYTES);
    budget.reserve(scratchBytes + (long) size * Integer.BYTES);
    long[][] columns = new long[keys.size()][];
    Arrays.setAll(columns, i -> rows.readAll(keys.get(i).column()));
    int[] order =
        RowSorter.sort(
            size, (left, right) -> compare(columns, left, right, dictionary), context::check);
    budget.release(scratchBytes);
    return order;
  }

  private int compare(long[][] columns, int leftRow, int rightRow, Dictionary dictionary) {
    for (int i = 0; i < columns.length; i++) {
      int order = keys.get(i).compare(columns[i][leftRow], columns[i][rightRow], dictionary);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  @Override
  public String toString() {
    return keys.stream().map(Key::toString).collect(Collectors.joining(", "));
  }
}
