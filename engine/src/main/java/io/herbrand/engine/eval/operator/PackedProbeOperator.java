package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.MemberSet;
import io.herbrand.storage.relation.Relation;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs {@link Step.PackedProbe}: a join that gives up to 64 matches in one row with a mask. */
final class PackedProbeOperator extends ExpandingOperator {
  private final Step.PackedProbe step;
  private final RelationLookup relations;
  private final Relation relation;
  private final long[] keys;
  private final long[] target;
  private final long[] targetMasks;
  private @Nullable MemberSet members;

  PackedProbeOperator(Step.PackedProbe step, OperatorSite site) {
    super(site);
    this.step = step;
    Step.Probe probe = step.probe();
    this.relations = site.environment().relations();
    this.relation = relations.relation(probe.predicate());
    this.keys = site.input().column(probe.keys().get(0), site.environment().dictionary());
    this.target = output.define(probe.variables().get(0));
    this.targetMasks = output.define(Step.MASK);
  }

  @Override
  public void push(int count) {
    if (members == null || !members.covers(relation)) {
      members = relations.pairs(step.probe().predicate(), step.pair());
    }
    LongConsumer lister = members.pairs().lister(this::append);
    for (currentRow = 0; currentRow < count; currentRow++) {
      lister.accept(keys[currentRow]);
    }
    emitPending();
  }

  private void append(long word, long mask) {

    target[pendingRows] = word;
    targetMasks[pendingRows] = mask;
    endRow();
  }
}
