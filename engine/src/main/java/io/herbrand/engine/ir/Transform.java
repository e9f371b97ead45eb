package io.herbrand.engine.ir;

import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import java.util.List;

/**
 * A predicate that a front end computes from whole relations, as a sort or a window does. Its
 * inputs lie in lower strata, and it has no rules. A rule that only copies it keeps no promise of
 * order.
 */
public record Transform(Predicate output, List<Predicate> inputs, Operator operator) {
  public Transform {
    inputs = List.copyOf(inputs);
  }

  /** The computation. {@code toString} names it in plans. */
  public interface Operator {
    /** The rows of the output, without duplicates if that is a set. */
    Relation apply(
        List<Relation> inputs, Dictionary dictionary, MemoryBudget budget, RunContext context);

    /**
     * How many rows of its one input are enough, whichever they are, as for a LIMIT with no order.
     */
    default long rowsNeeded() {
      return Long.MAX_VALUE;
    }

    /**
     * Whether the output keeps this column of its one input in its place, and the rows that have
     * one value in it never affect those that have another.
     */
    default boolean partitionsBy(int column) {
      return false;
    }
  }

  @Override
  public String toString() {
    return output + " := " + operator + inputs + ".";
  }
}
