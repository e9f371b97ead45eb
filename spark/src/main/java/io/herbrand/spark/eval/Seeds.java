package io.herbrand.spark.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.spark.query.RuleQuery;
import io.herbrand.spark.query.Sources;
import io.herbrand.spark.store.Layout;
import io.herbrand.spark.store.Store;
import io.herbrand.spark.value.Form;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** What the facts of a predicate and its rules without recursion give, duplicates included. */
record Seeds(int arity, List<List<Value>> facts, List<RuleQuery> queries) {
  static Seeds of(Predicate predicate, List<Rule> rules, Sources sources) {
    List<List<Value>> facts = new ArrayList<>();
    List<RuleQuery> queries = new ArrayList<>();
    for (Rule rule : rules) {
      if (rule.body().isEmpty()) {
        facts.add(
            rule.head().arguments().stream().map(term -> ((Term.Constant) term).value()).toList());
      } else if (sources.maySolve(rule.body())) {
        queries.add(RuleQuery.of(rule, sources));
      }
    }
    return new Seeds(predicate.arity(), facts, queries);
  }

  Layout layout() {
    Layout layout = Layout.empty(arity);
    for (List<Value> fact : facts) {
      layout = layout.union(new Layout(fact.stream().map(Form::of).toList()));
    }
    for (RuleQuery query : queries) {
      layout = layout.union(query.layout());
    }
    return layout;
  }

  Dataset<Row> in(Layout layout, Store store) {
    List<Dataset<Row>> parts = new ArrayList<>();
    if (!facts.isEmpty()) {
      parts.add(
          store
              .session()
              .createDataFrame(facts.stream().map(layout::row).toList(), layout.schema()));
    }
    queries.forEach(query -> parts.add(query.in(layout)));
    return store.union(parts, layout);
  }
}
