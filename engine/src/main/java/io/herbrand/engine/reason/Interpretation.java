package io.herbrand.engine.reason;

import io.herbrand.engine.ground.AtomTable;
import io.herbrand.engine.ground.Grounding;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.BitSet;
import java.util.List;

/**
 * A set of true atoms: an answer set, or the consequences of several.
 *
 * @param cost an answer set's, at each of {@link Reasoning#levels}. Empty for consequences.
 */
public record Interpretation(Grounding grounding, BitSet atoms, List<Long> cost) {

  /** Whether a row of {@link Reasoning#candidates} is true. */
  public boolean holds(Relation candidates, int row) {
    return !(candidates instanceof AtomTable table)
        || table.atom(row) == AtomTable.CERTAIN
        || atoms.get(table.atom(row));
  }

  /** The true rows of a shown predicate, or of the query. */
  public Relation rows(Predicate predicate) {
    Relation candidates = grounding.candidates(predicate);
    if (!(candidates instanceof AtomTable)) {
      return candidates;
    }
    Rows rows = new Rows(predicate.arity(), MemoryBudget.unlimited());
    long[] values = new long[predicate.arity()];

    for (int row = 0; row < candidates.size(); row++) {
      if (holds(candidates, row)) {
        for (int column = 0; column < values.length; column++) {
          values[column] = candidates.word(column, row);
        }
        rows.add(values);
      }
    }
    return rows;
  }
}
