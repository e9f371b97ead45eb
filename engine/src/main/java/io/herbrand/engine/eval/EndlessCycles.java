package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.BestRecursion;
import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.ir.Predicate;
import java.util.List;
import java.util.Set;

/**
 * Notices a cycle that improves the best values of a component for ever, as a negative cycle does
 * to shortest paths.
 *
 * <p>All later rows descend from those that one round hands out. If each of those is beaten, then
 * some beat each other in a circle; and if the rules only add to the values, that circle gains as
 * much each time round. The watched round moves on at growing intervals, as in Brent's algorithm,
 * until only what such a cycle reaches is still changing.
 */
final class EndlessCycles {
  private final List<BestCollector> collectors;
  private final Component component;
  private final boolean onlyAdds;

  private long round;
  private long nextWatch;
  private boolean watching;

  EndlessCycles(Component component, List<BestCollector> collectors) {
    this.component = component;
    this.collectors = collectors;
    this.onlyAdds = BestRecursion.onlyAdds(component);
  }

  /** Before the predicates are committed. Fails if there is such a cycle. */
  void beforeRound() {
    if (collectors.stream().noneMatch(BestCollector::hasStoppedOrdering)) {
      return;
    }
    collectors.forEach(BestCollector::takeAllFromNowOn);
    if (watching && collectors.stream().allMatch(BestCollector::areWatchedRowsBeaten)) {
      throw BestRecursion.endless(component);
    }
    if (onlyAdds && round++ == nextWatch) {
      nextWatch = round + round / 2;
      watching = true;
      collectors.forEach(BestCollector::watchNextRows);
    }
  }

  /** After they are committed, with those that have new rows. */
  void afterCommit(Set<Predicate> changed) {
    // A new row of a plain set may start improvements that descend from no watched row.
    if (changed.stream().anyMatch(predicate -> Extremum.of(predicate) == null)) {
      watching = false;
    }
  }
}
