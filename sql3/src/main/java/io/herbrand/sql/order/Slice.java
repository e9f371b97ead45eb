package io.herbrand.sql.order;

import io.herbrand.engine.ir.Transform;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.RowRange;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * ORDER BY with OFFSET and LIMIT, as a transform that sorts and cuts rows while a query runs.
 *
 * @param partitionColumns in a correlated subquery, the leading columns that tell its runs apart
 */
public record Slice(int partitionColumns, RowOrder ordering, long offset, long limit)
    implements Transform.Operator {
  public static final long NO_LIMIT = Long.MAX_VALUE;
  public static final Slice EVERYTHING = new Slice(0, RowOrder.NONE, 0, NO_LIMIT);

  /** This slice with no more than so many rows. */
  public Slice atMost(long rows) {
    return new Slice(partitionColumns, ordering, offset, Math.min(limit, rows));
  }

  /** This slice in an order of the columns that follow so many partition columns. */
  public Slice sortedBy(int partitions, RowOrder order) {
    return new Slice(partitions, order.renumbered(column -> partitions + column), offset, limit);
  }

  /** Whether it leaves the rows as they are. */
  public boolean keepsAll() {
    return ordering.keys().isEmpty() && offset == 0 && limit == NO_LIMIT;
  }

  @Override
  public long rowsNeeded() {
    boolean takesAnyRows = partitionColumns == 0 && ordering.keys().isEmpty();
    return takesAnyRows && limit < NO_LIMIT - offset ? offset + limit : NO_LIMIT;
  }

  /** The rows that it keeps, in order, as a view of the input. */
  @Override
  public Relation apply(
      List<Relation> inputs, Dictionary dictionary, MemoryBudget budget, RunContext context) {
    Relation rows = inputs.get(0);
    if (partitionColumns == 0 && ordering.keys().isEmpty()) {
      int first = (int) Math.min(offset, rows.size());
      return new RowRange(rows, first, (int) Math.min(limit, rows.size() - first));
    }
    List<Integer> partitions = IntStream.range(0, partitionColumns).boxed().toList();
    int[] order = ordering.within(partitions).sort(rows, dictionary, budget, context);
    long[] partition = new long[partitionColumns];
    long[] cell = new long[1];
    long rank = 0;
    int kept = 0;
    for (int row : order) {
      for (int column = 0; column < partitionColumns; column++) {
        rows.read(column, row, 1, cell);
        rank = cell[0] == partition[column] ? rank : 0;
        partition[column] = cell[0];
      }
      if (rank >= offset && rank - offset < limit) {
        order[kept++] = row;
      }
      rank++;
    }
    return new Selection(rows, order, kept);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    if (!ordering.keys().isEmpty()) {
      text.add("ORDER BY " + ordering);
    }
    if (limit != NO_LIMIT) {
      text.add("LIMIT " + limit);
    }
    if (offset > 0) {
      text.add("OFFSET " + offset);
    }
    return text.toString();
  }

  private record Selection(Relation rows, int[] chosen, int size) implements Relation {
    @Override
    public int arity() {
      return rows.arity();
    }

    @Override
    public void read(int column, int from, int count, long[] into) {
      long[] cell = new long[1];
      for (int i = 0; i < count; i++) {
        rows.read(column, chosen[from + i], 1, cell);
        into[i] = cell[0];
      }
    }
  }
}
