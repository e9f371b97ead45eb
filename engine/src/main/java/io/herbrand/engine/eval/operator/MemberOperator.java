package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.Membership;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs {@link Step.Member}: keeps the rows whose keys are, or are not, in a relation. */
final class MemberOperator extends SelectingOperator {
  private final Step.Member step;
  private final RelationLookup relations;
  private final Relation relation;
  private final long[][] keys;
  private final boolean[] found;
  private @Nullable Membership members;

  MemberOperator(Step.Member step, OperatorSite site) {
    super(site);
    this.step = step;
    this.relations = site.environment().relations();
    this.relation = relations.relation(step.predicate());
    this.keys = output.columns(step.keys(), site.environment().dictionary());
    this.found = new boolean[output.capacity()];
  }

  @Override
  int select(int count, int[] rows) {
    if (keys.length == 0) {
      Arrays.fill(found, 0, count, relation.size() > 0);
    } else {
      if (members == null || !members.covers(relation)) {
        members = relations.members(step.predicate(), step.keyColumns());
      }
      members.contains(keys, count, found);
    }
    boolean negated = step.negated();
    int kept = 0;
    for (int row = 0; row < count; row++) {
      rows[kept] = row;
      kept += found[row] != negated ? 1 : 0;
    }
    return kept;
  }
}
