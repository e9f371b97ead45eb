package io.herbrand.engine.groundprogram;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of the distinct tuples that a ground aggregate ranges over. It is in the set if any of its
 * conditions holds.
 *
 * @param weight what SUM, TIMES, MIN and MAX read; it may be zero or negative
 * @param conditions conjunctions of literals, without aggregates. An empty one always holds.
 */
public record SetElement(long weight, List<List<Integer>> conditions) {
  // The generated two go through method handles, which are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SetElement that
        && weight == that.weight
        && conditions.equals(that.conditions);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(weight) + conditions.hashCode();
  }
}
