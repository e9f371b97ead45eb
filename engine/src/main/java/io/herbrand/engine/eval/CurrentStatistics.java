package io.herbrand.engine.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.plan.RelationStatistics;
import java.util.List;
import java.util.Set;

/** Gives the join planner the sizes that relations have at this point of an evaluation. */
record CurrentStatistics(Workspace workspace, Set<Predicate> growing)
    implements RelationStatistics {
  /** At worst, while its hash table doubles. */
  private static final int INDEX_BYTES_PER_KEY = 96;

  @Override
  public double size(Predicate predicate) {
    return workspace.relation(predicate).size();
  }

  @Override
  public double selectivity(Predicate predicate, int column) {
    return workspace.relation(predicate).selectivity(column);
  }

  @Override
  public double density(Predicate predicate, int keyColumn, int valueColumn) {
    return workspace.relation(predicate).density(keyColumn, valueColumn);
  }

  @Override
  public boolean isIndexed(Predicate predicate, List<Integer> keyColumns) {
    return workspace.relation(predicate).isIndexedOn(keyColumns);
  }

  @Override
  public boolean prefersIndex(Predicate predicate, List<Integer> keyColumns) {
    // A table may be larger than the heap, and can still be scanned.
    double bytes = size(predicate) * (INDEX_BYTES_PER_KEY + 8.0 * predicate.arity());
    return bytes < workspace.budget.limitBytes()
        && workspace.relation(predicate).isSearchedAgain(keyColumns);
  }

  @Override
  public boolean isGrowing(Predicate predicate) {
    return growing.contains(predicate);
  }
}
