package io.herbrand.spark.query;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.engine.plan.Planner;
import io.herbrand.spark.store.Layout;
import io.herbrand.spark.store.Stored;
import io.herbrand.spark.value.Typed;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The heads that a rule derives, as a DataFrame that has not run yet. A row may come several times.
 *
 * @param values one for each argument of the head
 */
public record RuleQuery(Dataset<Row> solutions, List<Typed> values) {
  public static RuleQuery of(Rule rule, Sources sources) {
    return of(rule, JoinQuery.of(rule), null, sources);
  }

  /**
   * A semi-naive variant of a rule.
   *
   * @param delta the rows of the variant's first atom, if it has one
   */
  public static RuleQuery of(
      Rule rule, JoinQuery variant, @Nullable Stored delta, Sources sources) {
    Scope scope = new Scope(sources, rule.location());
    List<Literal> order = Planner.order(variant, List.of(), sources.planning());
    Bindings start = Bindings.start(scope);
    if (delta != null) {
      Atom first = (Atom) order.remove(0);
      start = Bindings.of(scope, delta, delta.rows(scope.store()), first.arguments());
    }
    Bindings solved = new BodyQuery(start, false).solve(order, Variables.ofTerms(variant.output()));
    return new RuleQuery(
        solved.rows(), variant.output().stream().map(solved.scalars()::value).toList());
  }

  /** The narrowest that is sure to hold its rows. */
  public Layout layout() {
    return Layout.of(values);
  }

  public Dataset<Row> in(Layout layout) {
    return layout.select(solutions, values);
  }
}
