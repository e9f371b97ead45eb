package io.herbrand.sql.query;

import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.rewrite.Parameters;
import io.herbrand.sql.catalog.Catalog;
import io.herbrand.sql.catalog.CatalogEntry;
import io.herbrand.sql.order.Slice;
import io.herbrand.sql.table.stored.NumberedTable;
import io.herbrand.sql.table.stored.StoredTable;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One run of a {@link GenericPlan}, on the tables as they are in a catalog. */
public final class GenericEvaluation {
  private final GenericPlan plan;
  private final Catalog catalog;
  private final EvaluationOptions options;
  private final RunContext context;
  private final MemoryBudget budget;
  private final ResultReuse reuse;

  public GenericEvaluation(
      GenericPlan plan,
      Catalog catalog,
      ResultCache cache,
      Dictionary dictionary,
      EvaluationOptions options,
      RunContext context) {
    this.plan = plan;
    this.context = context;
    this.catalog = catalog;
    this.options = options;
    this.budget = context.budget().account();
    this.reuse = new ResultReuse(catalog, cache, dictionary, budget);
  }

  /** The dictionary that the words of the answer belong to. */
  public Dictionary words() {
    return reuse.words();
  }

  /** Whether the cache holds rows that the plan would compute again. */
  public boolean missesEarlierResult() {
    for (Predicate predicate : plan.derived()) {
      CatalogEntry entry = catalog.ownerOf(predicate).orElseThrow();
      if (reuse.holds(predicate, entry)) {
        return true;
      }
    }
    return false;
  }

  /** The rows of the slice, for parameters of which none is NULL. */
  public Relation rows(List<Value> parameters, Slice slice) {
    Map<Predicate, Relation> inputs = new HashMap<>();
    for (Predicate table : plan.tables()) {
      CatalogEntry entry = catalog.ownerOf(table).orElseThrow();
      inputs.put(
          table,
          entry instanceof NumberedTable target
              ? target.table().table().numberedRows()
              : ((StoredTable) entry).table().rows());
    }
    Query query =
        new Query(Parameters.bind(plan.program(), parameters), inputs, List.of(plan.output()));
    Map<Predicate, Relation> results =
        new Evaluator(words(), options, context)
            .evaluateRewritten(query.withRowLimit(slice.rowsNeeded()));
    Relation rows = Objects.requireNonNull(results.get(plan.output()));
    return slice.apply(List.of(rows), words(), budget, context);
  }
}
