package io.herbrand.spark.query;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Variables;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.spark.store.ColumnLayout;
import io.herbrand.spark.store.StoredPredicate;
import io.herbrand.spark.value.FormedColumn;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The heads that a rule derives, as a DataFrame that has not run yet. A row may come several times.
 *
 * @param values one for each argument of the head
 */
public record RuleQuery(Dataset<Row> solutions, List<FormedColumn> values) {
  public static RuleQuery of(Rule rule, PredicateFrames frames) {
    return of(rule, JoinQuery.of(rule), null, frames);
  }

  /**
   * A semi-naive variant of a rule.
   *
   * @param delta the rows of the variant's first atom, if it has one
   */
  public static RuleQuery of(
      Rule rule, JoinQuery variant, @Nullable StoredPredicate delta, PredicateFrames frames) {
    RuleScope scope = new RuleScope(frames, rule.location(), new AtomicInteger());
    List<Literal> order = JoinPlanner.order(variant, List.of(), frames.planning());
    Solutions start = Solutions.start(scope);
    if (delta != null) {
      Atom first = (Atom) order.remove(0);
      start = Solutions.of(scope, delta, delta.rows(scope.store()), first.arguments());
    }
    Solutions solved =
        new BodyQuery(start, false).solve(order, Variables.ofTerms(variant.output()));
    return new RuleQuery(
        solved.rows(), variant.output().stream().map(solved.terms()::value).toList());
  }

  /** The narrowest layout that is sure to hold its rows. */
  public ColumnLayout layout() {
    return ColumnLayout.of(values);
  }

  public Dataset<Row> in(ColumnLayout layout) {
    return layout.select(solutions, values);
  }
}
