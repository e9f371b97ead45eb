package io.herbrand.engine.eval;

import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.relation.Relation;
import java.util.function.Supplier;

/**
 * An input whose computation has failed on its data. The evaluator raises the error only if a row
 * gets to the input, as a guard may keep all rows from it.
 */
public record FailedRows(int arity, HerbrandException error) implements Relation {
  /** The rows that a computation gives, or else the error of its data. */
  public static Relation unless(int arity, Supplier<Relation> computation) {
    try {
      return computation.get();
    } catch (HerbrandException e) {
      if (!e.code().isDataError()) {
        throw e;
      }
      return new FailedRows(arity, e);
    }
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public void read(int column, int from, int count, long[] into) {
    throw error;
  }
}
