package io.herbrand.sql.validate.calcite;

import com.google.common.collect.ImmutableList;
import org.apache.calcite.plan.RelOptPredicateList;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelDistribution;
import org.apache.calcite.rel.RelDistributions;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells Calcite's converter that nothing is known of any relation. Calcite would find its answers
 * with code that it compiles on first use, only to simplify what the engine optimises anyway, and
 * that code fails on a comparison with NULL.
 */
final class NoMetadata extends RelMetadataQuery {
  @Override
  public ImmutableList<RelCollation> collations(RelNode rel) {
    return ImmutableList.of();
  }

  @Override
  public RelDistribution distribution(RelNode rel) {
    return RelDistributions.ANY;
  }

  @Override
  public RelOptPredicateList getPulledUpPredicates(RelNode rel) {
    return RelOptPredicateList.EMPTY;
  }

  @Override
  public @Nullable Boolean areColumnsUnique(
      RelNode rel, ImmutableBitSet columns, boolean ignoreNulls) {
    return null;
  }

  @Override
  public @Nullable Double getMaxRowCount(RelNode rel) {
    return null;
  }

  /** Any other question is answered by reflection, as the driver's jar holds no compiler. */
  @Override
  protected <H extends MetadataHandler<?>> H revise(Class<H> handler) {
    return new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE)
        .handler(handler);
  }
}
