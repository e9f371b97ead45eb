package io.herbrand.engine.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.storage.relation.Relation;
import java.util.List;
import java.util.Map;

/**
 * A stratified program, the rows that it starts from, and the predicates that are wanted. An input
 * may hold duplicates even if it is a set, and may have rules too.
 *
 * @param rowLimit how many rows of the one output are enough. More may come.
 */
public record Query(
    Program program, Map<Predicate, Relation> inputs, List<Predicate> outputs, long rowLimit) {
  public static final long ALL_ROWS = Long.MAX_VALUE;

  public Query {
    inputs = Map.copyOf(inputs);
    outputs = List.copyOf(outputs);
    if (rowLimit != ALL_ROWS && outputs.size() != 1) {
      throw new IllegalArgumentException("a row limit needs one output");
    }
  }

  public Query(Program program, Map<Predicate, Relation> inputs, List<Predicate> outputs) {
    this(program, inputs, outputs, ALL_ROWS);
  }

  /** A limit beyond what a relation can hold is none. */
  public Query withRowLimit(long rows) {
    return new Query(
        program, inputs, outputs, rows > Integer.MAX_VALUE ? ALL_ROWS : Math.max(1, rows));
  }
}
