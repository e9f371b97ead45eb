package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term.Variable;
import java.util.List;
import java.util.Set;

/** The join planner's estimates of cost, counted in rows handled. */
final class CostModel {
  /** The share of rows taken to pass a check. */
  static final double CHECK_SELECTIVITY = 0.5;

  private static final double INDEX_COST_PER_ROW = 3;
  private static final double GENERATED_ROWS = 100;

  private CostModel() {}

  /** The rows out for each row in. Columns are taken to be independent. */
  static double fanOut(Literal literal, Set<Variable> bound, RelationStatistics statistics) {
    if (literal instanceof Atom atom) {
      double rows = statistics.size(atom.predicate());
      for (int column : atom.columnsBoundBy(bound)) {
        rows *= statistics.selectivity(atom.predicate(), column);
      }
      return Math.max(rows, Math.min(1, statistics.size(atom.predicate())) * CHECK_SELECTIVITY);
    }
    if (literal instanceof Literal.Generate) {
      return GENERATED_ROWS;
    }
    // An outer join drops no row and may add many, so it comes late.
    return literal instanceof Literal.Outer outer && mayMultiply(outer.body(), statistics)
        ? Math.sqrt(GENERATED_ROWS)
        : 1;
  }

  private static boolean mayMultiply(List<Literal> body, RelationStatistics statistics) {
    for (Literal literal : body) {
      if (literal instanceof Literal.Generate
          || (literal instanceof Atom atom && statistics.size(atom.predicate()) > 1)
          || (literal instanceof Literal.Aggregate aggregate && !aggregate.groups().isEmpty())
          || (literal instanceof Literal.Outer outer && mayMultiply(outer.body(), statistics))) {
        return true;
      }
    }
    return false;
  }

  static double indexCost(Atom atom, Set<Variable> bound, RelationStatistics statistics) {
    return statistics.isIndexed(atom.predicate(), atom.columnsBoundBy(bound))
        ? 0
        : INDEX_COST_PER_ROW * statistics.size(atom.predicate());
  }
}
