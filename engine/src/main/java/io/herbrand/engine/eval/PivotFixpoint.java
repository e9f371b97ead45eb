package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Pivot;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.index.BuiltIndex;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A recursion with {@link Pivot} columns, finished for a bundle of their values at a time. The set
 * that finds duplicates then stays in the cache, and threads share nothing and never wait for each
 * other.
 *
 * <p>If the rules do nothing with the pivot but pass it on, a bundle has up to 64 groups, and a row
 * goes through the rules once for all that have it, with a mask of them: multi-source breadth-first
 * search. Otherwise it has one.
 */
final class PivotFixpoint {
  /** With fewer groups than this for each thread, rounds spread the work better. */
  private static final int MIN_GROUPS_PER_THREAD = 2;

  private final Predicate predicate;
  private final List<Integer> pivot;
  private final boolean sharesRows;
  private final Workspace workspace;
  private final MemoryBudget scratch;
  private final MemoryBudget account;
  private final List<RuleRunner> runners = new ArrayList<>();
  private final @Nullable BundleSearch[] searches;
  private int batchRows;

  PivotFixpoint(
      Component component,
      List<Integer> pivot,
      Workspace workspace,
      JoinPlanner.Settings settings,
      MemoryBudget scratch) {
    this.predicate = component.predicates().iterator().next();
    this.pivot = pivot;
    this.sharesRows = Pivot.isOnlyPassedOn(component, pivot);
    this.workspace = workspace;
    this.scratch = scratch;
    this.account = workspace.budget.account();
    this.searches = new BundleSearch[workspace.threads()];
    for (Rule rule : component.rules()) {
      for (JoinQuery variant : JoinQuery.variantsOf(rule, component)) {
        runners.add(
            new RuleRunner(
                rule, variant.withMaskColumn(), workspace, settings, scratch, this::search));
      }
    }
  }

  /**
   * Replaces the predicate's rows, which are those of its exit rules, by the fixpoint.
   *
   * @return false, with nothing changed, if there are too few groups
   */
  boolean tryRun() {

    // Derived rows are no version of a table, so their index has no patches.
    BuiltIndex seeds = (BuiltIndex) workspace.index(predicate, pivot, predicate.columns());
    int[] groups = seeds.groups();
    if (searches.length > 1 && groups.length < MIN_GROUPS_PER_THREAD * searches.length) {
      return false;
    }
    int seedCount = workspace.relation(predicate).size();
    runners.removeIf(runner -> !runner.prepare(seedCount));
    batchRows = 1;
    for (RuleRunner runner : runners) {
      batchRows = Math.max(batchRows, runner.batchRows());
    }
    // A closure can be as large as the square of its seeds.
    boolean small = (double) seedCount * seedCount < workspace.options.minParallelWork();
    try {
      closeAll(seeds, groups, small ? 1 : searches.length);
      workspace.put(predicate, result(), account);

    } catch (HerbrandException e) {
      account.releaseAll();
      throw e;
    }
    return true;
  }

  private void closeAll(BuiltIndex seeds, int[] groups, int lanes) {
    int width = sharesRows ? Math.max(1, Math.min(Long.SIZE, groups.length / lanes)) : 1;
    Workers.Task closeBundle =
        (lane, bundle) -> {
          int from = bundle * width;
          int count = Math.min(width, groups.length - from);
          search(lane).close(seeds, Arrays.copyOfRange(groups, from, from + count));
        };
    workspace.workers.forEach((groups.length + width - 1) / width, lanes, closeBundle);
  }

  /** Those that have run. */
  List<RuleRunner> runners() {
    return runners;
  }

  private Relation result() {
    Rows result = new Rows(predicate.arity(), account);
    for (BundleSearch search : searches) {
      if (search != null) {
        search.moveResultsTo(result);
        runners.forEach(runner -> runner.noteRounds(0, search.rounds()));
      }
    }
    return result;
  }

  private BundleSearch search(int lane) {
    BundleSearch search = searches[lane];
    if (search == null) {
      Consumer<Relation> rules =
          rows -> {
            workspace.context.check();
            for (RuleRunner runner : runners) {
              runner.run(lane, rows, 0, rows.size());
            }
          };
      boolean isProfiled = workspace.options.profile() != null;
      search =
          new BundleSearch(
              predicate.arity(), pivot, rules, batchRows, isProfiled, scratch, account);
      searches[lane] = search;
    }
    return search;
  }
}
