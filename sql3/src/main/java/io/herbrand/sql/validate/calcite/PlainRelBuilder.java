package io.herbrand.sql.validate.calcite;

import java.util.function.UnaryOperator;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptSchema;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.tools.RelBuilder;
import org.jspecify.annotations.Nullable;

/** Builds each node of the algebra as Calcite's converter asks for it, and simplifies nothing. */
final class PlainRelBuilder extends RelBuilder {
  private static final Config PLAIN =
      Config.DEFAULT
          .withSimplify(false)
          .withSimplifyValues(false)
          .withBloat(-1)
          .withPruneInputOfAggregate(false)
          .withAggregateUnique(true)
          .withPushJoinCondition(false);

  PlainRelBuilder(RelOptCluster cluster, @Nullable RelOptSchema schema) {
    super(Contexts.of(PLAIN), cluster, schema);
  }

  @Override
  public RelBuilder transform(UnaryOperator<Config> change) {
    return this;
  }

  /** A filter that is never met keeps its input and its conditions, which a subquery may name. */
  @Override
  public RelBuilder filter(
      Iterable<CorrelationId> variables, Iterable<? extends RexNode> conditions) {
    if (!RexUtil.composeConjunction(getRexBuilder(), conditions).isAlwaysFalse()) {
      return super.filter(variables, conditions);
    }
    conditions.forEach(condition -> push(LogicalFilter.create(build(), condition)));
    return this;
  }
}
