package io.herbrand.sql.validate.calcite;

import com.google.common.collect.ImmutableList;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The node of the algebra for a GROUP BY with a grouping set that comes twice. Calcite would copy
 * its input for that.
 */
final class RepeatedSetsAggregate extends Aggregate {
  private final ImmutableList<ImmutableBitSet> sets;

  private RepeatedSetsAggregate(
      RelNode input, Aggregate like, ImmutableList<ImmutableBitSet> sets) {
    super(
        like.getCluster(),
        like.getTraitSet(),
        List.of(),
        input,
        like.getGroupSet(),
        like.groupSets,
        like.getAggCallList());
    this.sets = sets;
  }

  /** Gives all its sets to an aggregate of the distinct ones, which may be under a projection. */
  static RelNode restore(RelNode distinct, ImmutableList<ImmutableBitSet> sets) {
    RelNode input = distinct.getInput(0);
    return distinct instanceof Aggregate aggregate
        ? new RepeatedSetsAggregate(input, aggregate, sets)
        : distinct.copy(distinct.getTraitSet(), List.of(restore(input, sets)));
  }

  @Override
  public ImmutableList<ImmutableBitSet> getGroupSets() {
    return sets;
  }

  @Override
  public Group getGroupType() {
    return Group.OTHER;
  }

  @Override
  public Aggregate copy(
      RelTraitSet traits,
      RelNode input,
      ImmutableBitSet groupSet,
      @Nullable List<ImmutableBitSet> groupSets,
      List<AggregateCall> calls) {
    return new RepeatedSetsAggregate(input, this, sets);
  }
}
