package io.herbrand.spark.store;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The rows of a predicate that the cluster has computed and stored. */
public record StoredPredicate(ColumnLayout layout, List<RowPiece> pieces) {
  public StoredPredicate {
    pieces = List.copyOf(pieces);
  }

  public static StoredPredicate empty(ColumnLayout layout) {
    return new StoredPredicate(layout, List.of());
  }

  public static StoredPredicate of(RowPiece piece) {
    return new StoredPredicate(piece.layout(), List.of(piece));
  }

  public RowSummary summary() {
    RowSummary summary = RowSummary.empty(layout.arity());
    for (RowPiece piece : pieces) {
      summary = summary.plus(piece.summary());
    }
    return summary;
  }

  public boolean isEmpty() {
    return summary().rows() == 0;
  }

  public Dataset<Row> rows(CheckpointStore store) {
    return store.union(pieces.stream().map(RowPiece::rows).toList(), layout);
  }

  /** The rows, partitioned for joins on some columns. For what several rounds will read. */
  public Dataset<Row> arrangedBy(List<Integer> keys, CheckpointStore store) {
    return store.union(pieces.stream().map(piece -> piece.arrangedBy(keys)).toList(), layout);
  }

  public void drop() {
    pieces.forEach(RowPiece::drop);
  }
}
