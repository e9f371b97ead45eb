package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.Pipeline;
import io.herbrand.engine.explain.RuleCost;
import io.herbrand.storage.relation.Relation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Counts the work of one {@link RuleRunner}. Each lane writes only its own counters. */
final class RuleMeter {
  private final long[] nanos;
  private final long[] tried;
  private final long[] added;
  private final BitSet rounds = new BitSet();

  RuleMeter(int lanes) {
    this.nanos = new long[lanes];
    this.tried = new long[lanes];
    this.added = new long[lanes];
  }

  /** Runs a lane's pipeline on the rows {@code [from, to)}. */
  void measure(int lane, Pipeline pipeline, Relation rows, int from, int to) {
    long start = System.nanoTime();
    long triedBefore = pipeline.rowsTried();
    long addedBefore = pipeline.rowsAdded();
    pipeline.run(rows, from, to);
    nanos[lane] += System.nanoTime() - start;
    tried[lane] += pipeline.rowsTried() - triedBefore;
    added[lane] += pipeline.rowsAdded() - addedBefore;
  }

  /** For an index that was built for it ahead of a round. */
  void addTime(int lane, long more) {
    nanos[lane] += more;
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
      cost =
          cost.plus(new RuleCost(total(meter.nanos), 0, total(meter.tried), total(meter.added), 0));
    }
    return cost.plus(new RuleCost(0, anyRound.cardinality(), 0, 0, bytes));
  }

  private static long total(long[] byLane) {
    return Arrays.stream(byLane).sum();
  }
}
