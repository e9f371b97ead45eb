package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.spark.query.PredicateFrames;
import io.herbrand.spark.query.RuleQuery;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.RowPiece;
import io.herbrand.spark.store.StoredPredicate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Computes on Spark the predicates of one component, whose inputs are complete. */
final class ComponentRun {
  private final Component component;
  private final CheckpointStore store;
  private final Function<Predicate, StoredPredicate> complete;
  private final PredicateFrames.Purpose purpose;
  private final Map<Predicate, List<Rule>> exitRules = new HashMap<>();
  private final List<Rule> recursiveRules = new ArrayList<>();

  private ComponentRun(
      Component component,
      CheckpointStore store,
      Function<Predicate, StoredPredicate> complete,
      PredicateFrames.Purpose purpose) {
    this.component = component;
    this.store = store;
    this.complete = complete;
    this.purpose = purpose;
    for (Rule rule : component.rules()) {
      if (component.recursiveAtoms(rule).isEmpty()) {
        exitRules.computeIfAbsent(rule.head().predicate(), head -> new ArrayList<>()).add(rule);
      } else {
        recursiveRules.add(rule);
      }
    }
  }

  /** As in the engine, an error stands only if queries that compute last raise it too. */
  static Map<Predicate, StoredPredicate> compute(
      Component component,
      CheckpointStore store,
      Function<Predicate, StoredPredicate> complete,
      long maxRounds) {
    try {
      return new ComponentRun(component, store, complete, PredicateFrames.Purpose.FAST)
          .compute(maxRounds);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (SparkErrors.causeOf(e).filter(ours -> ours.code().isDataError()).isEmpty()) {
        throw e;
      }
      RunLog.computesLast(component.predicates().iterator().next());
      return new ComponentRun(component, store, complete, PredicateFrames.Purpose.CAUTIOUS)
          .compute(maxRounds);
    }
  }

  private Map<Predicate, StoredPredicate> compute(long maxRounds) {
    store.planOnce();
    try (PredicateFrames sources = new PredicateFrames(store, complete, purpose)) {
      Map<Predicate, RecursionSeeds> seeds = new LinkedHashMap<>();
      for (Predicate predicate : component.predicates()) {
        seeds.put(
            predicate,
            RecursionSeeds.of(predicate, exitRules.getOrDefault(predicate, List.of()), sources));
      }
      if (!component.isRecursive()) {
        Predicate only = component.predicates().iterator().next();
        return Map.of(only, once(only, Objects.requireNonNull(seeds.get(only))));
      }
      ReadyRecursion recursion =
          new ReadyRecursion(component, recursiveRules, seeds, layouts(seeds), complete);
      return PartitionedFixpoint.tryRun(recursion, store)
          .orElseGet(() -> new SemiNaiveRounds(recursion, store, purpose).run(maxRounds));
    }
  }

  private StoredPredicate once(Predicate predicate, RecursionSeeds seeds) {
    ColumnLayout layout = seeds.layout();
    Dataset<Row> rows = seeds.in(layout, store);
    if (component.rules().size() > 1
        || !DuplicateAnalysis.areImpossible(component.rules().get(0))) {
      rows = rows.distinct();
    }
    RowPiece piece = store.keep(rows, layout);
    RunLog.derived(predicate, piece.summary().rows());
    return StoredPredicate.of(piece);
  }

  /** Widens the columns until they hold all that the recursive rules can derive. */
  private Map<Predicate, ColumnLayout> layouts(Map<Predicate, RecursionSeeds> seeds) {
    Map<Predicate, ColumnLayout> layouts = new LinkedHashMap<>();
    seeds.forEach((predicate, rows) -> layouts.put(predicate, rows.layout()));
    PredicateFrames sources =
        new PredicateFrames(
            store,
            read ->
                layouts.containsKey(read)
                    ? StoredPredicate.empty(layouts.get(read))
                    : complete.apply(read),
            PredicateFrames.Purpose.FORMS);
    Map<Predicate, ColumnLayout> before;
    do {
      before = Map.copyOf(layouts);
      for (Rule rule : recursiveRules) {
        layouts.merge(
            rule.head().predicate(), RuleQuery.of(rule, sources).layout(), ColumnLayout::union);
      }
    } while (!before.equals(layouts));
    return layouts;
  }
}
