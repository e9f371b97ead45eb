package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.RowWriter;
import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.relation.Rows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Appends to rows that one thread owns. */
final class AppendingWriter implements RowWriter {
  private final Rows rows;
  private final @Nullable TupleSet seen;
  private final int[] keyColumns;
  private final long[][] keys;
  private int[] allRows = new int[0];
  private int[] selected = new int[0];

  /** With {@code seen}, a row is dropped if the set has its {@code keyColumns} already. */
  AppendingWriter(Rows rows, @Nullable TupleSet seen, List<Integer> keyColumns) {
    this.rows = rows;
    this.seen = seen;
    this.keyColumns = new int[keyColumns.size()];
    Arrays.setAll(this.keyColumns, keyColumns::get);
    this.keys = new long[keyColumns.size()][];
  }

  @Override
  public void write(long[][] columns, int count) {
    if (allRows.length < count) {
      allRows = new int[Math.max(count, 2 * allRows.length)];
      Arrays.setAll(allRows, row -> row);
      selected = new int[allRows.length];
    }
    if (seen == null) {
      rows.add(columns, allRows, count);
      return;
    }
    for (int i = 0; i < keys.length; i++) {
      keys[i] = columns[keyColumns[i]];
    }
    System.arraycopy(allRows, 0, selected, 0, count);
    rows.add(columns, selected, seen.add(keys, selected, count));
  }
}
