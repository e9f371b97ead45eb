package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.storage.relation.Relation;

/** Passes the rows of a relation to a {@link BatchSink} in batches, without a plan. */
final class BatchCopier {
  private final long[][] batch;
  private final int batchRows;

  BatchCopier(int arity, int batchRows) {
    this.batch = new long[arity][batchRows];
    this.batchRows = batchRows;
  }

  /** Passes on the first {@code size} rows. */
  void copy(Relation rows, int size, BatchSink writer) {
    int start = 0;
    while (start < size) {
      int count = Math.min(batchRows, size - start);
      for (int column = 0; column < batch.length; column++) {
        rows.read(column, start, count, batch[column]);
      }
      writer.write(batch, count);
      start += count;
    }
  }
}
