package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.storage.relation.Rows;

/** Collects the rows that all lanes derive for one predicate in a round. */
sealed interface RoundCollector permits RowCollector, PairCollector, BestCollector {
  /** A writer for one lane alone. */
  BatchSink newWriter(int lane);

  /** Appends all that is new since the last call. No lane may write meanwhile. */
  void moveTo(Rows rows);
}
