package io.herbrand.jdbc.backend;

import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.value.Value;
import java.util.Iterator;
import java.util.List;

/**
 * Ends the reading of a long result soon after a cancel. The first rows can always be read, as
 * those that a server has sent can. The time that a client takes to read is not timed.
 */
final class CancellableRows implements Iterator<List<Value>> {
  private static final int ROWS_PER_POLL = 1024;

  private final Iterator<List<Value>> rows;
  private final RunContext context;
  private long count;

  CancellableRows(Iterator<List<Value>> rows, RunContext context) {
    this.rows = rows;
    this.context = context;
  }

  @Override
  public boolean hasNext() {
    return rows.hasNext();
  }

  @Override
  public List<Value> next() {
    if (count > 0 && count % ROWS_PER_POLL == 0) {
      context.checkStopped();
    }
    count++;
    return rows.next();
  }
}
