package io.herbrand.spark.store;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The rows of a predicate. */
public record Stored(Layout layout, List<Piece> pieces) {
  public Stored {
    pieces = List.copyOf(pieces);
  }

  public static Stored empty(Layout layout) {
    return new Stored(layout, List.of());
  }

  public static Stored of(Piece piece) {
    return new Stored(piece.layout(), List.of(piece));
  }

  public Summary summary() {
    Summary summary = Summary.empty(layout.arity());
    for (Piece piece : pieces) {
      summary = summary.plus(piece.summary());
    }
    return summary;
  }

  public boolean isEmpty() {
    return summary().rows() == 0;
  }

  public Dataset<Row> rows(Store store) {
    return store.union(pieces.stream().map(Piece::rows).toList(), layout);
  }

  /** The rows, partitioned for joins on some columns. For what several rounds will read. */
  public Dataset<Row> arrangedBy(List<Integer> keys, Store store) {
    return store.union(pieces.stream().map(piece -> piece.arrangedBy(keys)).toList(), layout);
  }

  public void drop() {
    pieces.forEach(Piece::drop);
  }
}
