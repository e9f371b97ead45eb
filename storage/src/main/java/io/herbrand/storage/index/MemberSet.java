package io.herbrand.storage.index;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.List;

/**
 * The set of a relation's rows, projected on some columns, for a join that only tests for a row.
 */
public final class MemberSet extends AccessStructure implements Membership {
  private final List<Integer> columns;
  private final TupleSet tuples;

  MemberSet(List<Integer> columns, MemoryBudget budget) {
    this.columns = columns;
    this.tuples = TupleSet.create(columns.size(), budget);
  }

  @Override
  public void contains(long[][] words, int count, boolean[] found) {
    tuples.contains(words, count, found);
  }

  /** Only of a set on two columns. For reading only. */
  public PairSet pairs() {
    return (PairSet) tuples;
  }

  @Override
  void extend(Relation relation, int from, RunContext context) {
    BatchReader batch = new BatchReader(relation, columns, from);
    int[] allRows = Rows.numbers(batch.capacity());
    int[] rows = new int[allRows.length];
    while (batch.next()) {
      context.check();
      System.arraycopy(allRows, 0, rows, 0, batch.count());
      tuples.add(batch.words(), rows, batch.count());
    }
  }
}
