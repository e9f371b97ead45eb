package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.MemberSet;
import io.herbrand.storage.relation.Relation;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs {@link Step.PackedProbe}: a join that gives up to 64 matches in one row with a mask. */
final class PackedProbeOperator extends ExpandingOperator {
  private final Step.Probe probe;
  private final RelationLookup relations;
  private final Relation relation;
  private final long[] keys;
  private final long[] target;
  private final long[] targetMasks;
  private @Nullable MemberSet members;
  private int currentRow;
  private int filled;

  PackedProbeOperator(
      Step.PackedProbe step,
      BatchFrame input,
      Set<Variable> live,
      PipelineEnvironment environment) {
    super(input, live, environment);
    this.probe = step.probe();
    this.relations = environment.relations();
    this.relation = relations.relation(probe.predicate());
    this.keys = input.column(probe.keys().get(0), environment.dictionary());
    this.target = output.define(probe.variables().get(0));
    this.targetMasks = output.define(Step.MASK);
  }

  @Override
  public void push(int count) {
    if (members == null || !members.covers(relation)) {
      members = relations.pairs(probe.predicate(), Step.PackedProbe.pairOf(probe));
    }
    LongConsumer lister = members.pairs().lister(this::append);
    for (currentRow = 0; currentRow < count; currentRow++) {
      lister.accept(keys[currentRow]);
    }
    flush();
  }

  private void append(long word, long mask) {
    parents[filled] = currentRow;
    target[filled] = word;
    targetMasks[filled++] = mask;
    if (filled == capacity) {
      flush();
    }
  }

  private void flush() {
    emit(filled);
    filled = 0;
  }
}
