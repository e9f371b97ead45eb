package io.herbrand.spark.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.spark.query.PredicateFrames;
import io.herbrand.spark.query.RuleQuery;
import io.herbrand.spark.store.CheckpointStore;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.value.ColumnForm;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The rows that a recursion starts from: what the facts of a predicate and its rules without
 * recursion give, duplicates included.
 */
record RecursionSeeds(int arity, List<List<Value>> facts, List<RuleQuery> queries) {
  static RecursionSeeds of(Predicate predicate, Component component, PredicateFrames frames) {
    List<List<Value>> facts = new ArrayList<>();
    List<RuleQuery> queries = new ArrayList<>();
    for (Rule rule : component.rules()) {
      if (!rule.head().predicate().equals(predicate) || !component.recursiveAtoms(rule).isEmpty()) {
        continue;
      }
      if (rule.body().isEmpty()) {
        facts.add(
            rule.head().arguments().stream().map(term -> ((Term.Constant) term).value()).toList());
      } else if (frames.maySolve(rule.body())) {
        queries.add(RuleQuery.of(rule, frames));
      }
    }
    return new RecursionSeeds(predicate.arity(), facts, queries);
  }

  ColumnLayout layout() {
    ColumnLayout layout = ColumnLayout.empty(arity);
    for (List<Value> fact : facts) {
      layout = layout.union(new ColumnLayout(fact.stream().map(ColumnForm::of).toList()));
    }
    for (RuleQuery query : queries) {
      layout = layout.union(query.layout());
    }
    return layout;
  }

  Dataset<Row> in(ColumnLayout layout, CheckpointStore store) {
    List<Dataset<Row>> parts = new ArrayList<>();
    if (!facts.isEmpty()) {
      List<Row> rows = facts.stream().map(layout::row).toList();
      parts.add(store.session().createDataFrame(rows, layout.schema()));
    }
    queries.forEach(query -> parts.add(query.in(layout)));
    return store.union(parts, layout);
  }
}
