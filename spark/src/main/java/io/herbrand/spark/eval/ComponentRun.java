package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Duplicates;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.spark.query.RuleQuery;
import io.herbrand.spark.query.Sources;
import io.herbrand.spark.store.Layout;
import io.herbrand.spark.store.Piece;
import io.herbrand.spark.store.Store;
import io.herbrand.spark.store.Stored;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Computes the predicates of one component, whose inputs are complete. */
final class ComponentRun {
  private final Component component;
  private final Store store;
  private final Function<Predicate, Stored> complete;
  private final Sources.Mode mode;
  private final Map<Predicate, List<Rule>> exitRules = new HashMap<>();
  private final List<Rule> recursiveRules = new ArrayList<>();

  private ComponentRun(
      Component component, Store store, Function<Predicate, Stored> complete, Sources.Mode mode) {
    this.component = component;
    this.store = store;
    this.complete = complete;
    this.mode = mode;
    for (Rule rule : component.rules()) {
      if (component.recursiveAtoms(rule).isEmpty()) {
        exitRules.computeIfAbsent(rule.head().predicate(), head -> new ArrayList<>()).add(rule);
      } else {
        recursiveRules.add(rule);
      }
    }
  }

  /** As in the engine, an error stands only if queries that compute last raise it too. */
  static Map<Predicate, Stored> compute(
      Component component, Store store, Function<Predicate, Stored> complete, long maxRounds) {
    try {
      return new ComponentRun(component, store, complete, Sources.Mode.FAST).compute(maxRounds);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (Failures.causeOf(e).filter(ours -> ours.code().isDataError()).isEmpty()) {
        throw e;
      }
      Progress.computesLast(component.predicates().iterator().next());
      return new ComponentRun(component, store, complete, Sources.Mode.CAUTIOUS).compute(maxRounds);
    }
  }

  private Map<Predicate, Stored> compute(long maxRounds) {
    store.planOnce();
    try (Sources sources = new Sources(store, complete, mode)) {
      Map<Predicate, Seeds> seeds = new LinkedHashMap<>();
      for (Predicate predicate : component.predicates()) {
        seeds.put(
            predicate, Seeds.of(predicate, exitRules.getOrDefault(predicate, List.of()), sources));
      }
      if (!component.isRecursive()) {
        Predicate only = component.predicates().iterator().next();
        return Map.of(only, once(only, Objects.requireNonNull(seeds.get(only))));
      }
      Recursion recursion =
          new Recursion(component, recursiveRules, seeds, layouts(seeds), complete);
      return PartitionedFixpoint.tryRun(recursion, store)
          .orElseGet(() -> new Rounds(recursion, store, mode).run(maxRounds));
    }
  }

  private Stored once(Predicate predicate, Seeds seeds) {
    Layout layout = seeds.layout();
    Dataset<Row> rows = seeds.in(layout, store);
    if (component.rules().size() > 1 || !Duplicates.areImpossible(component.rules().get(0))) {
      rows = rows.distinct();
    }
    Piece piece = store.keep(rows, layout);
    Progress.derived(predicate, piece.summary().rows());
    return Stored.of(piece);
  }

  /** Widens the columns until they hold all that the recursive rules can derive. */
  private Map<Predicate, Layout> layouts(Map<Predicate, Seeds> seeds) {
    Map<Predicate, Layout> layouts = new LinkedHashMap<>();
    seeds.forEach((predicate, rows) -> layouts.put(predicate, rows.layout()));
    Sources sources =
        new Sources(
            store,
            read ->
                layouts.containsKey(read) ? Stored.empty(layouts.get(read)) : complete.apply(read),
            Sources.Mode.FORMS);
    Map<Predicate, Layout> before;
    do {
      before = Map.copyOf(layouts);
      for (Rule rule : recursiveRules) {
        layouts.merge(rule.head().predicate(), RuleQuery.of(rule, sources).layout(), Layout::union);
      }
    } while (!before.equals(layouts));
    return layouts;
  }
}
