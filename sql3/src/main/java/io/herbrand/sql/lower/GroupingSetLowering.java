package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import java.util.List;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Lowers GROUPING SETS, ROLLUP and CUBE: the input is computed once, and each set is one rule over
 * it.
 */
final class GroupingSetLowering {
  private GroupingSetLowering() {}

  static List<Term> lower(Aggregate aggregate, QueryLowering lowering, RuleSet rules, Body body) {
    CorrelatedRuns runs = lowering.runs(aggregate, body);
    List<Variable> outer = runs.outer();
    RelDataType type = aggregate.getInput().getRowType();
    Predicate head = rules.helper("rows", outer.size() + type.getFieldCount(), Semantics.BAG);
    Body source = runs.newBody();
    PredicateRules rows = new PredicateRules();
    rows.add(source, lowering.inputOf(aggregate, source));
    MaterializedRows input = rows.deriveInOrder(head, outer, type);

    List<String> names = aggregate.getRowType().getFieldNames();
    Predicate groups = rules.helper("grouping_sets", outer.size() + names.size(), Semantics.BAG);
    for (ImmutableBitSet set : aggregate.getGroupSets()) {
      Body rule = runs.newBody();
      Body inner = rule.nest();
      List<Term> row = new AggregateBuilder(inner).lower(aggregate, set, input.read(inner), rule);
      rule.derive(groups, Body.concat(outer, row));
    }
    return body.read(groups, outer, names);
  }
}
