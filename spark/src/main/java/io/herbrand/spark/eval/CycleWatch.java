package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.BestRecursion;
import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.spark.store.RowPiece;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Notices a cycle that improves best values for ever, by the engine's argument: if the rules only
 * add, and each row of one round is beaten later, then some beat each other in a circle.
 */
final class CycleWatch implements AutoCloseable {
  /** Watching costs jobs, which a short recursion can do without. */
  private static final long FIRST_WATCH = 8;

  private final Component component;
  private final Collection<GrowingRelation> relations;
  private final Map<GrowingRelation, RowPiece> watched = new LinkedHashMap<>();
  private long nextWatch;

  CycleWatch(Component component, Collection<GrowingRelation> relations) {
    this.component = component;
    this.relations = relations;
    this.nextWatch = BestRecursion.onlyAdds(component) ? FIRST_WATCH : Long.MAX_VALUE;
  }

  /** After a round that has found new rows. Fails if there is such a cycle. */
  void afterRound(long round) {
    List<GrowingRelation> changed =
        relations.stream().filter(rows -> !rows.delta().isEmpty()).toList();
    // A new row of a plain set may start improvements that descend from no watched row.
    if (changed.stream().anyMatch(rows -> Extremum.of(rows.predicate()) == null)) {
      close();
    } else if (round >= nextWatch) {
      if (!watched.isEmpty() && areWatchedRowsBeaten()) {
        throw BestRecursion.endless(component);
      }
      close();
      changed.forEach(rows -> watched.put(rows, rows.copyOfDelta()));
      nextWatch = round + round / 2;
    }
  }

  private boolean areWatchedRowsBeaten() {
    return watched.entrySet().stream().allMatch(each -> each.getKey().beatsAll(each.getValue()));
  }

  @Override
  public void close() {
    watched.values().forEach(RowPiece::drop);
    watched.clear();
  }
}
