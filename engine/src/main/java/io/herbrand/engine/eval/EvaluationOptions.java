package io.herbrand.engine.eval;

import io.herbrand.engine.Technique;
import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.RelationStatistics;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the rewriter, the evaluator, the grounder and the solver for one run.
 *
 * @param batchRows the rows that operators pass at a time. The thresholds for threads and for wide
 *     joins scale with it, so a small value takes small inputs down the paths of large ones.
 * @param techniques the optimisations that are on
 * @param profile where to record what each rule costs, if anywhere
 */
public record EvaluationOptions(
    int batchRows, Set<Technique> techniques, @Nullable Profile profile) {
  private static final int DEFAULT_BATCH_ROWS = 1024;

  public EvaluationOptions {
    if (batchRows < 1) {
      throw new IllegalArgumentException("the batch size must be positive");
    }
    techniques = Set.copyOf(techniques);
  }

  public static EvaluationOptions defaults() {
    return new EvaluationOptions(DEFAULT_BATCH_ROWS, Technique.ALL, null);
  }

  public EvaluationOptions withBatchRows(int rows) {
    return new EvaluationOptions(rows, techniques, profile);
  }

  public EvaluationOptions withProfile(@Nullable Profile other) {
    return new EvaluationOptions(batchRows, techniques, other);
  }

  public EvaluationOptions with(Technique technique) {
    Set<Technique> more = new HashSet<>(techniques);
    more.add(technique);
    return new EvaluationOptions(batchRows, more, profile);
  }

  public EvaluationOptions without(Technique technique) {
    Set<Technique> fewer = new HashSet<>(techniques);
    fewer.remove(technique);
    return new EvaluationOptions(batchRows, fewer, profile);
  }

  public boolean uses(Technique technique) {
    return techniques.contains(technique);
  }

  /** Less work than this, in rows, is done before another thread would have woken. */
  double minParallelWork() {
    return 32.0 * batchRows;
  }

  JoinPlanner.Settings planning(RelationStatistics statistics, boolean cautious) {
    return new JoinPlanner.Settings(statistics, techniques, cautious, Math.min(8, batchRows));
  }
}
