package io.herbrand.sql.statement;

import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Gives a query's answer to its reader as rows of values. It decodes the shown columns a batch at a
 * time.
 */
final class RowDecoder implements Iterator<List<Value>> {
  private static final int BATCH_ROWS = 1024;

  private final Relation rows;
  private final int[] columns;
  private final Dictionary dictionary;
  private final long[][] batch;
  private int next;

  RowDecoder(Relation rows, int[] columns, Dictionary dictionary) {
    this.rows = rows;
    this.columns = columns;
    this.dictionary = dictionary;
    this.batch = new long[columns.length][Math.min(BATCH_ROWS, rows.size())];
  }

  @Override
  public boolean hasNext() {
    return next < rows.size();
  }

  @Override
  public List<Value> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int offset = next % BATCH_ROWS;
    Value[] row = new Value[columns.length];
    for (int i = 0; i < row.length; i++) {
      if (offset == 0) {
        rows.read(columns[i], next, Math.min(BATCH_ROWS, rows.size() - next), batch[i]);
      }
      row[i] = dictionary.decode(batch[i][offset]);
    }
    next++;
    return Arrays.asList(row);
  }
}
