package io.herbrand.storage.index;

import io.herbrand.storage.limit.Cancellation;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import java.util.List;

/** The set of a relation's rows, projected on some columns. */
public final class Members extends Structure {
  private final List<Integer> columns;
  private final TupleSet tuples;

  Members(List<Integer> columns, MemoryBudget budget) {
    this.columns = columns;
    this.tuples = TupleSet.create(columns.size(), budget);
  }

  /** For reading only. With two columns it is a {@link PairSet}. */
  public TupleSet tuples() {
    return tuples;
  }

  @Override
  void extend(Relation relation, int from, int to, Cancellation cancellation) {
    int[] rows = new int[Math.min(BATCH_ROWS, to - from)];
    long[][] batch = new long[columns.size()][rows.length];
    int start = from;
    while (start < to) {
      cancellation.check();
      int count = Math.min(rows.length, to - start);
      read(relation, columns, start, count, batch);
      for (int i = 0; i < count; i++) {
        rows[i] = i;
      }
      tuples.add(batch, rows, count);
      start += count;
    }
  }
}
