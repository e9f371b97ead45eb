package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.eval.operator.RowWriter;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.engine.plan.Planner;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.index.Index;
import io.herbrand.storage.index.TupleSet;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recursion with {@link Pivot} columns, finished for one value of those at a time. The set that
 * finds duplicates then holds one group and stays in the cache, and threads share nothing and never
 * wait for each other.
 */
final class PivotFixpoint {
  /** With fewer groups than this for each thread, rounds spread the work better. */
  private static final int MIN_GROUPS_PER_THREAD = 2;

  private static final int TASKS_PER_THREAD = 256;
  private static final int ROUNDS_PER_CHECK = 256;

  private final Predicate predicate;
  private final List<Integer> pivot;
  private final Workspace workspace;
  private final MemoryBudget scratch;
  private final MemoryBudget account;
  private final List<RuleRunner> runners = new ArrayList<>();
  private final @Nullable Lane[] lanes;

  PivotFixpoint(
      Component component,
      List<Integer> pivot,
      Workspace workspace,
      Planner.Settings settings,
      MemoryBudget scratch) {
    this.predicate = component.predicates().iterator().next();
    this.pivot = pivot;
    this.workspace = workspace;
    this.scratch = scratch;
    this.account = workspace.budget().account();
    this.lanes = new Lane[workspace.options().threads()];
    for (Rule rule : component.rules()) {
      for (JoinQuery variant : JoinQuery.variantsOf(rule, component)) {
        runners.add(
            new RuleRunner(rule, variant, workspace, settings, scratch, lane -> lane(lane).writer));
      }
    }
  }

  /**
   * Replaces the predicate's rows, which are those of its exit rules, by the fixpoint.
   *
   * @return false, with nothing changed, if there are too few groups
   */
  boolean tryRun() {
    Index seeds = workspace.index(predicate, pivot, columnsExcept(List.of()));
    int groups = seeds.groupCount();
    if (lanes.length > 1 && groups < MIN_GROUPS_PER_THREAD * lanes.length) {
      return false;
    }
    int seedCount = workspace.relation(predicate).size();
    runners.removeIf(runner -> !runner.prepare(seedCount));
    // A closure can be as large as the square of its seeds.
    boolean small = (double) seedCount * seedCount < workspace.options().minParallelWork();
    int tasks = Math.min(groups, small ? 1 : TASKS_PER_THREAD * lanes.length);
    Rows result = new Rows(predicate.arity(), account);
    try {
      workspace
          .workers()
          .forEach(
              tasks,
              (lane, task) -> {
                int end = (int) ((task + 1L) * groups / tasks);
                for (int group = (int) ((long) task * groups / tasks); group < end; group++) {
                  lane(lane).close(seeds.group(group));
                }
              });
      for (Lane lane : lanes) {
        if (lane != null) {
          result.takeAll(lane.rows);
        }
      }
    } catch (HerbrandException e) {
      account.releaseAll();
      throw e;
    }
    workspace.put(predicate, result, account);
    return true;
  }

  private List<Integer> columnsExcept(List<Integer> excluded) {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < predicate.arity(); column++) {
      if (!excluded.contains(column)) {
        columns.add(column);
      }
    }
    return columns;
  }

  private Lane lane(int number) {
    Lane lane = lanes[number];
    if (lane == null) {
      lane = new Lane(number);
      lanes[number] = lane;
    }
    return lane;
  }

  /** One thread's part of the result, which is also its queue. */
  private final class Lane {
    final Rows rows = new Rows(predicate.arity(), account);
    final RowWriter writer;
    private final int number;
    private final TupleSet.Scratch seen =
        TupleSet.scratch(predicate.arity() - pivot.size(), scratch);
    private final Copier copier = new Copier(predicate.arity(), workspace.options().batchRows());
    private int rounds;

    Lane(int number) {
      this.number = number;
      this.writer = new AppendingWriter(rows, seen, columnsExcept(pivot));
    }

    void close(Relation seeds) {
      seen.clear();
      int from = rows.size();
      copier.copy(seeds, writer);
      while (from < rows.size()) {
        if (++rounds % ROUNDS_PER_CHECK == 0) {
          workspace.cancellation().check();
        }
        int to = rows.size();
        for (RuleRunner runner : runners) {
          runner.run(number, rows, from, to);
        }
        from = to;
      }
    }
  }
}
