package io.herbrand.sql.table;

import io.herbrand.engine.compile.InputDemand;
import io.herbrand.engine.compile.RowwiseRules;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.storage.value.Dictionary;
import java.util.List;
import java.util.Optional;

/**
 * What one run of a query asks of a table. The needs are worked out only when a table asks for
 * them, and a table may always give more rows and columns than they name.
 */
public interface ScanRequest {
  /** The run's fork of the dictionary, to which the words of the rows must belong. */
  Dictionary words();

  /** What each reader needs of the rows. If there is none, no row matters. */
  List<InputDemand> demands();

  /** The rules that read the table, if they can run on one piece of it after another. */
  Optional<RowwiseRules> rowwiseRules();

  /** How to evaluate those rules. */
  EvaluationOptions options();

  /**
   * Tells that a column which was declared as a text has turned out to have an order of its own, as
   * an enum does. It fails if the query orders that column.
   */
  void foundForeignOrder(int column);
}
