package io.herbrand.engine.eval.operator;

import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.KeyTable;
import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.limit.MemoryBudget;

/**
 * Runs {@link Step.Distinct}, which drops repeated rows between two joins. It remembers rows across
 * the rounds of a fixpoint: what a row would now join with that it did not before is new, and so is
 * the delta of another variant of the rule.
 */
final class DistinctOperator extends SelectingOperator {
  /** The rows over which it judges whether it pays. */
  private static final int TRIAL_ROWS = 1 << 16;

  private static final int MIN_REST_ROWS = 4 * TRIAL_ROWS;

  private final long[][] columns;

  private final MemoryBudget account;
  private final long cacheBytes;
  private final boolean hasMask;
  private TupleSet seen;
  private int tried;
  private int dropped;
  private long restRows = MIN_REST_ROWS;
  private long resting;

  DistinctOperator(Step.Distinct step, OperatorSite site) {
    super(site);
    this.columns = output.define(step.variables());

    this.account = site.environment().budget().account();
    this.cacheBytes = site.environment().cacheBytes();
    this.hasMask = step.variables().contains(Step.MASK);
    this.seen = emptySet();
  }

  /** A mask may have any bits, even those that mark a free slot in the sets for values. */
  private TupleSet emptySet() {
    return hasMask
        ? new KeyTable(columns.length, account)
        : TupleSet.create(columns.length, account);
  }

  @Override
  int select(int count, int[] rows) {
    System.arraycopy(output.allRows, 0, rows, 0, count);
    if (resting > 0) {
      resting -= count;
      return count;
    }
    if (account.usedBytes() > cacheBytes) {
      account.releaseAll();
      seen = emptySet();
    }
    int kept = seen.add(columns, rows, count);
    tried += count;
    dropped += count - kept;
    if (tried >= TRIAL_ROWS) {
      boolean pays = dropped >= tried / 8;
      resting = pays ? 0 : restRows;
      restRows = pays ? MIN_REST_ROWS : 2 * restRows;
      tried = 0;
      dropped = 0;
    }
    return kept;
  }
}
