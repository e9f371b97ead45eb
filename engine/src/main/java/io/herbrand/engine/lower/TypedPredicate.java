package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.table.Column;
import java.util.List;

/** A predicate of the IR with a name and a type for each of its columns. */
public record TypedPredicate(Predicate predicate, List<Column> columns) {
  public TypedPredicate {
    columns = List.copyOf(columns);
  }
}
