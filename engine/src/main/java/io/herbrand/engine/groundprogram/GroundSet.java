package io.herbrand.engine.groundprogram;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The set that a ground aggregate ranges over.
 *
 * @param elements one for each distinct tuple
 */
public record GroundSet(List<Element> elements) {
  /**
   * A tuple, which is in the set if any of its conditions holds.
   *
   * @param weight what SUM, TIMES, MIN and MAX read; it may be zero or negative
   * @param conditions conjunctions of literals, without aggregates. An empty one always holds.
   */
  public record Element(long weight, List<List<Integer>> conditions) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Element that
          && weight == that.weight
          && conditions.equals(that.conditions);
    }

    @Override
    public int hashCode() {
      return 31 * Long.hashCode(weight) + conditions.hashCode();
    }
  }

  // The generated two go through method handles, which are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroundSet that && elements.equals(that.elements);
  }

  @Override
  public int hashCode() {
    return elements.hashCode();
  }
}
