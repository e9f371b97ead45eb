package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Term;
import io.herbrand.sql.function.Ordering;

/** A value that rows are sorted by. Only the direction of the key counts, and not its column. */
record SortedBy(Term value, Ordering.Key key) {
  Ordering.Key at(int column) {
    return new Ordering.Key(column, key.descending(), key.nullsFirst());
  }
}
