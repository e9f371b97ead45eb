package io.herbrand.sql.lower;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Predicate.Semantics;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import java.util.List;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.util.ImmutableBitSet;

/** GROUPING SETS, ROLLUP and CUBE: the input is computed once, and each set is one rule over it. */
final class GroupingSets {
  private GroupingSets() {}

  static List<Term> lower(Aggregate aggregate, Lowering lowering, RuleSet rules, Body body) {
    Runs runs = Runs.of(lowering.freeVariables(aggregate, body), body);
    List<Variable> outer = runs.outer();
    List<String> inputNames = aggregate.getInput().getRowType().getFieldNames();
    Predicate input = rules.helper("rows", outer.size() + inputNames.size(), Semantics.BAG);
    Body source = runs.newBody();
    source.derive(input, Body.concat(outer, lowering.lower(aggregate.getInput(), source)));

    List<String> names = aggregate.getRowType().getFieldNames();
    Predicate groups = rules.helper("grouping_sets", outer.size() + names.size(), Semantics.BAG);
    for (ImmutableBitSet set : aggregate.getGroupSets()) {
      Body rule = runs.newBody();
      Body inner = rule.nest();
      List<Term> row =
          new Grouping(inner).lower(aggregate, set, inner.read(input, outer, inputNames), rule);
      rule.derive(groups, Body.concat(outer, row));
    }
    return body.read(groups, outer, names);
  }
}
