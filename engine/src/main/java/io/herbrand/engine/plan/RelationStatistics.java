package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Predicate;
import java.util.List;

/** The sizes and selectivities of relations, as the join planner asks for them. */
public interface RelationStatistics {
  double size(Predicate predicate);

  /** The chance that two rows agree on the column. */
  double selectivity(Predicate predicate, int column);

  /** How many of a key's values share a 64-bit block of a bitmap; 1 if they are scattered. */
  double density(Predicate predicate, int keyColumn, int valueColumn);

  boolean isIndexed(Predicate predicate, List<Integer> keyColumns);

  /** Whether a search for one key should use an index, building it if need be, and not a scan. */
  boolean prefersIndex(Predicate predicate, List<Integer> keyColumns);

  /** Whether it may gain rows between two runs of a plan. */
  boolean isGrowing(Predicate predicate);
}
