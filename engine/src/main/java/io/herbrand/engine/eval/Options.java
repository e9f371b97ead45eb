package io.herbrand.engine.eval;

import io.herbrand.engine.plan.Planner;
import io.herbrand.engine.plan.Statistics;
import io.herbrand.storage.limit.MemoryBudget;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to evaluate.
 *
 * @param memoryBytes the budget for derived rows, indexes and other working state
 * @param batchRows the rows that operators pass at a time. The thresholds for threads and for wide
 *     joins scale with it, so a small value takes small inputs down the paths of large ones.
 * @param profile where to record what each rule costs, if anywhere
 */
public record Options(
    int threads,
    long memoryBytes,
    int batchRows,
    Set<Technique> disabled,
    @Nullable Profile profile) {
  private static final int DEFAULT_BATCH_ROWS = 1024;

  public Options {
    if (threads < 1 || memoryBytes < 1 || batchRows < 1) {
      throw new IllegalArgumentException("threads, memory and batch size must be positive");
    }
    disabled = Set.copyOf(disabled);
  }

  public static Options defaults() {
    int threads = Runtime.getRuntime().availableProcessors();
    return new Options(
        threads, MemoryBudget.defaultLimitBytes(), DEFAULT_BATCH_ROWS, Set.of(), null);
  }

  public Options withThreads(int count) {
    return new Options(count, memoryBytes, batchRows, disabled, profile);
  }

  public Options withMemoryBytes(long bytes) {
    return new Options(threads, bytes, batchRows, disabled, profile);
  }

  public Options withBatchRows(int rows) {
    return new Options(threads, memoryBytes, rows, disabled, profile);
  }

  public Options withProfile(@Nullable Profile other) {
    return new Options(threads, memoryBytes, batchRows, disabled, other);
  }

  public Options without(Technique technique) {
    Set<Technique> more = new HashSet<>(disabled);
    more.add(technique);
    return new Options(threads, memoryBytes, batchRows, more, profile);
  }

  public boolean uses(Technique technique) {
    return !disabled.contains(technique);
  }

  /** Less work than this, in rows, is done before another thread would have woken. */
  double minParallelWork() {
    return 32.0 * batchRows;
  }

  Planner.Settings planning(Statistics statistics, boolean cautious) {
    return new Planner.Settings(
        statistics,
        uses(Technique.BODY_REORDERING),
        uses(Technique.ON_DEMAND_INDEXES),
        uses(Technique.BACKJUMPING),
        cautious,
        Math.min(8, batchRows));
  }
}
