package io.herbrand.sql.table;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * One read of a table by one run of a query. A table whose rows are at hand needs only a lambda.
 */
public interface TableScan {
  /** At least the rows that were asked for, with a column for each of the table's. */
  Relation rows();

  /**
   * At least those of the {@link #rows} whose first column is at most {@code last}. A table that
   * finds its rows in the order of that column, as numbered answer sets are found, stops there.
   */
  default Relation rowsUpTo(long last) {
    return rows();
  }

  /** Whether {@link #rowsUpTo} has left nothing out. */
  default boolean endsBy(long last) {
    return true;
  }

  /**
   * Runs the request's rowwise rules on one piece of the table after another, and hands over what
   * each piece gives, with the dictionary of its words. It does nothing and returns false if the
   * table or those rules cannot give the output in this way. Only the database's writer may ask.
   */
  default boolean stream(Predicate output, BiConsumer<Relation, Dictionary> reader) {
    return false;
  }

  /** The line of EXPLAIN that says how the rows are fetched, if they are not at hand. */
  default Optional<String> explain() {
    return Optional.empty();
  }

  /** The rows from which EXPLAIN estimates sizes. It is empty where they are costly to get. */
  default Optional<Relation> rowsForEstimates() {
    return Optional.of(rows());
  }
}
