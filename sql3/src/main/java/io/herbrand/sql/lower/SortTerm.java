package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.order.RowOrder;

/**
 * A lowered term that rows are sorted by. Only the direction of the key counts, and not its column.
 */
record SortTerm(Term value, RowOrder.Key key) {
  RowOrder.Key at(int column) {
    return key.at(column);
  }
}
