package io.herbrand.engine.eval;

import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.engine.eval.operator.Pipeline;
import io.herbrand.engine.explain.PlanText;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.plan.JoinPlan;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs one semi-naive variant of a rule: it holds the plan, and a pipeline for each lane. */
final class RuleRunner {
  private static final int SMALL_BATCH_ROWS = 32;
  private static final int MANY_SUBQUERIES = 128;

  /** A plan stands until a relation is this many times as large. */
  private static final int DRIFT = 3;

  final Rule rule;
  private final JoinQuery query;
  private final Workspace workspace;
  private final JoinPlanner.Settings settings;
  private final IntFunction<BatchSink> writers;
  private final MemoryBudget account;
  private final @Nullable Pipeline[] pipelines;

  /** The relations that the body joins: if one is empty, so is the result. */
  private final List<Relation> joined = new ArrayList<>();

  /** Null unless there is a profile. */
  final @Nullable RuleMeter meter;

  private final long[] plannedSizes;
  private JoinPlanner.@Nullable Planned planned;
  private int batchRows;

  /** Rows to run through a rule. */
  record Job(RuleRunner runner, Relation rows, int from, int to) {
    double work() {
      return (to - from) * runner.planned().workPerRow();
    }

    void run(int lane) {
      runner.run(lane, rows, from, to);
    }
  }

  RuleRunner(
      Rule rule,
      JoinQuery query,
      Workspace workspace,
      JoinPlanner.Settings settings,
      MemoryBudget scratch,
      IntFunction<BatchSink> writers) {
    this.rule = rule;
    this.query = query;
    this.workspace = workspace;
    this.settings = settings;
    this.writers = writers;
    this.account = scratch.account();
    this.pipelines = new Pipeline[workspace.threads()];
    for (Literal literal : query.body()) {
      if (literal instanceof Atom atom) {
        joined.add(workspace.relation(atom.predicate()));
      }
    }
    this.meter = workspace.options.profile() == null ? null : new RuleMeter();
    this.plannedSizes = new long[joined.size() + 1];
  }

  Predicate head() {
    return rule.head().predicate();
  }

  /** All of a query that has no delta, or null if it plainly has no solution. */
  @Nullable Job wholeJob() {
    if (!prepare(0)) {
      return null;
    }
    noteRounds(0, 1);
    Relation rows = scannedRows(planned().plan().scan());
    return new Job(this, rows, 0, rows.size());
  }

  /**
   * Plans the query, or plans it again if a relation has grown much since. Only while no lane runs
   * it.
   *
   * @param deltaSourceSize the size of the relation that the delta is a part of
   * @return false if it plainly has no solution
   */
  boolean prepare(int deltaSourceSize) {
    boolean drifted = planned == null;
    long total = 0;
    for (int i = 0; i < plannedSizes.length; i++) {
      int size = i < joined.size() ? joined.get(i).size() : deltaSourceSize;
      if (size == 0 && i < joined.size()) {
        return false;
      }
      drifted |= size > DRIFT * plannedSizes[i] + settings.wideFanOut();
      total += size;
    }
    if (drifted) {
      Arrays.setAll(plannedSizes, i -> i < joined.size() ? joined.get(i).size() : deltaSourceSize);
      replan(total);
    }
    return true;
  }

  private void replan(long inputRows) {
    JoinPlanner.Planned fresh = JoinPlanner.plan(query, settings);
    // Thousands of tiny rules must not each allocate the batches of a large join.
    boolean tiny =
        inputRows + fresh.workPerRow() < 4 * SMALL_BATCH_ROWS || hasManySubqueries(fresh.plan());
    int rows = Math.min(workspace.options.batchRows(), tiny ? SMALL_BATCH_ROWS : Integer.MAX_VALUE);
    // By their text, as the generated equals of a dozen records takes long to start.
    if (planned == null
        || !fresh.plan().describe().equals(planned.plan().describe())
        || rows != batchRows) {
      Arrays.fill(pipelines, null);
      account.releaseAll();
    }
    planned = fresh;
    batchRows = rows;
  }

  /**
   * Each subquery has a batch of all that is live, so their memory is quadratic in their number.
   */
  private static boolean hasManySubqueries(JoinPlan plan) {
    return plan.steps().size() > MANY_SUBQUERIES
        && plan.steps().stream().filter(Step.Nested.class::isInstance).count() > MANY_SUBQUERIES;
  }

  void run(int lane, Relation rows, int from, int to) {
    try {
      Pipeline pipeline = pipelines[lane];
      if (pipeline == null) {
        pipeline =
            new Pipeline(
                planned().plan(), workspace.environment(account, batchRows), writers.apply(lane));
        pipelines[lane] = pipeline;
      }
      if (meter == null) {
        pipeline.run(rows, from, to);
      } else {
        meter.measure(pipeline, rows, from, to);
      }
    } catch (HerbrandException e) {
      throw e.at(rule.location());
    }
  }

  /** Notes that it runs in the rounds {@code [from, to)}. */
  void noteRounds(int from, int to) {
    if (meter != null) {
      meter.noteRounds(from, to);
    }
  }

  long operatorBytes() {
    return account.usedBytes();
  }

  /** The steps of its last plan, or none if it never ran. */
  List<String> describe() {
    return planned == null ? List.of() : PlanText.steps(planned.plan(), query);
  }

  int batchRows() {
    return batchRows;
  }

  JoinPlanner.Planned planned() {
    return Objects.requireNonNull(planned);
  }

  private Relation scannedRows(Step.@Nullable Probe scan) {
    if (scan == null) {
      Rows oneRow = new Rows(0, account);
      oneRow.add(new long[0]);
      return oneRow;
    }
    if (scan.keys().isEmpty()) {
      return workspace.relation(scan.predicate());
    }
    long[] key = Term.encode(scan.keys(), workspace.dictionary);
    Index index = workspace.index(scan.predicate(), scan.keyColumns(), scan.columns());
    return index.rowsOf(key);
  }
}
