package io.herbrand.engine.ground;

import java.util.List;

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
  public record Element(long weight, List<List<Integer>> conditions) {}
}
