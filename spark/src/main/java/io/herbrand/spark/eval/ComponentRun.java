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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Computes on Spark the predicates of one component, whose inputs are complete.
 *
 * @param complete the rows of the predicates below it
 */
record ComponentRun(
    Component component,
    CheckpointStore store,
    Function<Predicate, StoredPredicate> complete,
    long maxRounds) {
  /** As in the engine, an error stands only if queries that compute last raise it too. */
  Map<Predicate, StoredPredicate> compute() {
    try {
      return compute(PredicateFrames.Purpose.FAST);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (SparkErrors.causeOf(e).filter(ours -> ours.code().isDataError()).isEmpty()) {
        throw e;
      }
      ProgramRun.LOG.info(
          "{}: a calculation failed, and runs again after the joins that may guard it",
          component.predicates().iterator().next().name());
      return compute(PredicateFrames.Purpose.CAUTIOUS);
    }
  }

  private Map<Predicate, StoredPredicate> compute(PredicateFrames.Purpose purpose) {
    store.planOnce();
    try (PredicateFrames frames = new PredicateFrames(store, complete, purpose, false)) {
      Map<Predicate, RecursionSeeds> seeds = new LinkedHashMap<>();
      for (Predicate predicate : component.predicates()) {
        seeds.put(predicate, RecursionSeeds.of(predicate, component, frames));
      }
      if (!component.isRecursive()) {
        Predicate only = component.predicates().iterator().next();
        return Map.of(only, once(only, Objects.requireNonNull(seeds.get(only))));
      }
      List<Rule> rules =
          component.rules().stream()
              .filter(rule -> !component.recursiveAtoms(rule).isEmpty())
              .toList();
      ReadyRecursion recursion =
          new ReadyRecursion(component, rules, seeds, layouts(rules, seeds), complete, store);
      return PartitionedFixpoint.tryRun(recursion)
          .orElseGet(() -> new SemiNaiveRounds(recursion).run(purpose, maxRounds));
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
    ProgramRun.LOG.info("{}: {} rows", predicate.name(), piece.summary().rows());
    return StoredPredicate.of(piece);
  }

  /** Widens the columns until they hold all that the recursive rules can derive. */
  private Map<Predicate, ColumnLayout> layouts(
      List<Rule> recursiveRules, Map<Predicate, RecursionSeeds> seeds) {
    Map<Predicate, ColumnLayout> layouts = new LinkedHashMap<>();
    seeds.forEach((predicate, rows) -> layouts.put(predicate, rows.layout()));
    PredicateFrames frames =
        new PredicateFrames(
            store,
            read ->
                layouts.containsKey(read)
                    ? StoredPredicate.empty(layouts.get(read))
                    : complete.apply(read),
            PredicateFrames.Purpose.FORMS,
            false);
    Map<Predicate, ColumnLayout> before;
    do {
      before = Map.copyOf(layouts);
      for (Rule rule : recursiveRules) {
        layouts.merge(
            rule.head().predicate(), RuleQuery.of(rule, frames).layout(), ColumnLayout::union);
      }
    } while (!before.equals(layouts));
    return layouts;
  }
}
