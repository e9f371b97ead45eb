package io.herbrand.storage.index;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The set of a relation's rows, projected on some columns. */
public final class Members extends Structure {
  private final List<Integer> columns;
  private final TupleSet tuples;

  /** If there is one, it answers in the place of the tuples. */
  private final @Nullable Index index;

  Members(List<Integer> columns, MemoryBudget budget) {
    this(columns, null, budget);
  }

  /** With an index, it has the keys of that. */
  Members(List<Integer> columns, @Nullable Index index, MemoryBudget budget) {
    this.columns = columns;
    this.tuples = TupleSet.create(columns.size(), budget);
    this.index = index;
  }

  /** Sets {@code found[row]} for the first {@code count} rows of a batch. */
  public void contains(long[][] words, int count, boolean[] found) {
    if (index == null) {
      tuples.contains(words, count, found);
      return;
    }
    int[] sizes = new int[count];
    index.find(words, count, new int[count], sizes);
    for (int row = 0; row < count; row++) {
      found[row] = sizes[row] > 0;
    }
  }

  /** Only of what {@link IndexedRelation#pairs} gave. For reading only. */
  public PairSet pairs() {
    return (PairSet) tuples;
  }

  @Override
  void extend(Relation relation, int from, int to, Cancellation cancellation) {
    int[] allRows = Rows.numbers(index == null ? Math.min(BATCH_ROWS, to - from) : 0);
    int[] rows = new int[allRows.length];
    long[][] batch = new long[columns.size()][rows.length];
    int start = from;
    while (index == null && start < to) {
      cancellation.check();
      int count = Math.min(rows.length, to - start);
      read(relation, columns, start, count, batch);
      System.arraycopy(allRows, 0, rows, 0, count);
      tuples.add(batch, rows, count);
      start += count;
    }
  }
}
