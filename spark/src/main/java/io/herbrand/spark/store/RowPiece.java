package io.herbrand.spark.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Some of the stored rows of a predicate, in a checkpoint of their own, with their summary and the
 * copies of them that are partitioned for joins.
 */
public final class RowPiece {
  private final CheckpointStore store;
  private final CheckpointedRows checkpoint;
  private final ColumnLayout layout;
  private final RowSummary summary;
  private final Map<List<Integer>, CheckpointedRows> arrangements = new HashMap<>();

  RowPiece(CheckpointStore store, CheckpointedRows checkpoint, ColumnLayout layout) {
    this.store = store;
    this.checkpoint = checkpoint;
    this.layout = layout;
    this.summary = RowSummary.of(checkpoint.rows(), layout);
  }

  public Dataset<Row> rows() {
    return checkpoint.rows();
  }

  public RowSummary summary() {
    return summary;
  }

  public ColumnLayout layout() {
    return layout;
  }

  public int partitions() {
    return checkpoint.partitions();
  }

  /** The rows, partitioned and sorted for joins on some columns. They are moved only once. */
  Dataset<Row> arrangedBy(List<Integer> keys) {
    CheckpointedRows arranged = arrangements.get(keys);
    if (arranged == null || arranged.partitions() != store.partitions()) {
      if (arranged != null) {
        store.release(arranged);
      }
      Column[] columns =
          keys.stream().map(key -> layout.column(key).column()).toArray(Column[]::new);
      arranged =
          store.checkpoint(
              rows().repartition(store.partitions(), columns).sortWithinPartitions(columns));
      arrangements.put(keys, arranged);
    }
    return arranged.rows();
  }

  public void dropArrangements() {
    arrangements.values().forEach(store::release);
    arrangements.clear();
  }

  public void drop() {
    dropArrangements();
    store.release(checkpoint);
  }
}
