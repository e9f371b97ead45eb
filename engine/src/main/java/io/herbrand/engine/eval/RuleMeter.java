package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.Pipeline;
import io.herbrand.engine.explain.RuleCost;
import io.herbrand.storage.relation.Relation;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** Counts the work of one {@link RuleRunner}. All lanes add to it. */
final class RuleMeter {
  private final LongAdder nanos = new LongAdder();
  private final LongAdder tried = new LongAdder();
  private final LongAdder added = new LongAdder();
  private final BitSet rounds = new BitSet();

  /** Runs a lane's pipeline on the rows {@code [from, to)}. */
  void measure(Pipeline pipeline, Relation rows, int from, int to) {
    long start = System.nanoTime();
    long triedBefore = pipeline.rowsTried();
    long addedBefore = pipeline.rowsAdded();
    pipeline.run(rows, from, to);
    nanos.add(System.nanoTime() - start);
    tried.add(pipeline.rowsTried() - triedBefore);
    added.add(pipeline.rowsAdded() - addedBefore);
  }

  /** For an index that was built for it ahead of a round. */
  void addTime(long more) {
    nanos.add(more);
  }

  /** Notes that it runs in the rounds {@code [from, to)}. Only while no lane runs it. */
  void noteRounds(int from, int to) {
    rounds.set(from, to);
  }

  /** The cost of a rule, from the meters of its variants. */
  static RuleCost sum(List<RuleMeter> meters, long bytes) {
    BitSet anyRound = new BitSet();
    RuleCost cost = RuleCost.NONE;
    for (RuleMeter meter : meters) {
      anyRound.or(meter.rounds);
      cost = cost.plus(new RuleCost(meter.nanos.sum(), 0, meter.tried.sum(), meter.added.sum(), 0));
    }
    return cost.plus(new RuleCost(0, anyRound.cardinality(), 0, 0, bytes));
  }
}
