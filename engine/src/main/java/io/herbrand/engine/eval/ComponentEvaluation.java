package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.analysis.Pivot;
import io.herbrand.engine.eval.RuleRunner.Job;
import io.herbrand.engine.eval.operator.BatchSink;
import io.herbrand.engine.eval.operator.GroupTable;
import io.herbrand.engine.eval.recovery.PendingErrors;
import io.herbrand.engine.eval.recovery.PushConditions;
import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.engine.plan.RelationStatistics;
import io.herbrand.engine.plan.SplitChains;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.relation.BatchReader;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates the predicates of one component of the dependency graph, whose inputs are complete. */
final class ComponentEvaluation {
  private final Component written;

  /** What is evaluated, which may have helper predicates that {@link #written} has not. */
  private final Component component;

  private final boolean derivesBag;
  private final Workspace workspace;
  private final JoinPlanner.Settings settings;

  private final long enoughRows;

  /** Pays for all that is dropped when the component is complete. */
  private final MemoryBudget scratch;

  private final Map<Predicate, DerivedRelation> relations = new LinkedHashMap<>();

  /** Null unless there is a profile. */
  private final @Nullable ComponentMeters meters;

  private boolean wentByGroup;

  private ComponentEvaluation(Component written, Workspace workspace, boolean cautious) {
    this.written = written;
    this.component =
        SplitChains.apply(written, new CurrentStatistics(workspace, written.predicates()));
    this.derivesBag = component.predicates().stream().anyMatch(Predicate::isBag);
    this.workspace = workspace;
    RelationStatistics statistics = new CurrentStatistics(workspace, component.predicates());
    this.settings = workspace.options.planning(statistics, cautious);
    this.enoughRows = workspace.rowLimit.rowsFor(written);

    this.scratch = workspace.budget.account();
    this.meters =
        workspace.options.profile() == null ? null : new ComponentMeters(component, workspace);
  }

  /**
   * The fast plans compute as early as they can, so they may divide by a zero that a later join
   * would have dropped. An error therefore stands only if plans that compute last raise it too.
   */
  static void run(Component written, Workspace workspace) {
    PendingErrors errors = workspace.errors;
    boolean readsFailed = errors.affect(written);
    Component component = readsFailed ? errors.unfoldedIn(written) : written;
    HerbrandException error =
        readsFailed ? null : attempt(component, workspace, /* cautious= */ false);
    if (readsFailed || (error != null && component.transforms().isEmpty())) {
      error = attempt(component, workspace, /* cautious= */ true);
    }
    if (error != null) {
      error = attemptNeededRows(component, error, workspace);
    }
    if (error != null) {
      fail(component, error, workspace);
    }
  }

  /** Returns the error that remains once the component's conditions guard all that they can. */
  private static @Nullable HerbrandException attemptNeededRows(
      Component component, HerbrandException soFar, Workspace workspace) {
    PushConditions.Pushed pushed = PushConditions.apply(component, workspace.errors);
    if (pushed.reader().equals(component)) {
      return soFar;
    }
    for (Component copy : pushed.copies()) {
      HerbrandException error = attempt(copy, workspace, /* cautious= */ true);
      if (error != null) {
        fail(copy, error, workspace);
      }
    }
    HerbrandException error = attempt(pushed.reader(), workspace, /* cautious= */ true);
    pushed.copies().forEach(copy -> copy.predicates().forEach(workspace::drop));
    return error;
  }

  private static void fail(Component component, HerbrandException error, Workspace workspace) {
    component.predicates().forEach(workspace::drop);
    workspace.errors.add(component, error);
  }

  /** Returns the error that the data has caused, if any. */
  private static @Nullable HerbrandException attempt(
      Component component, Workspace workspace, boolean cautious) {
    try {
      Component ready = cautious ? workspace.errors.raisedIn(component) : component;
      new ComponentEvaluation(ready, workspace, cautious).run();
      return null;
    } catch (HerbrandException e) {
      if (e.code() == ErrorCode.OUT_OF_MEMORY) {
        throw e.withHint(
            component.isRecursive()
                ? "check that the recursion ends (UNION ALL does not, on cyclic data), or allow more memory"
                : "check that every join has its condition, or allow more memory");
      }
      if (!e.code().isDataError()) {
        throw e;
      }
      return e;
    }
  }

  private void run() {
    try {
      compute();
      Profile profile = workspace.options.profile();
      if (profile != null && meters != null) {
        profile.add(meters.result(wentByGroup, scratch.usedBytes()));
      }
    } finally {
      for (Predicate predicate : component.predicates()) {
        workspace.drop(JoinQuery.olderRowsOf(predicate));
        if (!written.predicates().contains(predicate)) {
          workspace.drop(predicate);
        }
      }
      scratch.releaseAll();
    }
  }

  private void compute() {
    if (!component.transforms().isEmpty()) {
      transform(component.transforms().get(0));
      return;
    }
    Rule first = component.rules().get(0);
    Literal.Aggregate aggregate = component.rules().size() == 1 ? first.soleAggregate() : null;
    BestRows best = aggregate == null ? null : BestRows.answering(aggregate, workspace);
    if (best != null) {
      putResult(first, best::addBestTo);
    } else if (aggregate != null) {
      aggregate(first, aggregate);
    } else {
      derive();
    }
  }

  private void transform(Transform transform) {
    List<Relation> inputs = new ArrayList<>();
    for (Predicate input : transform.inputs()) {
      workspace.errors.raise(input);
      inputs.add(workspace.rows(input));
    }
    MemoryBudget account = workspace.budget.account();
    Relation rows =
        transform.operator().apply(inputs, workspace.dictionary, account, workspace.context);
    workspace.put(transform.output(), rows, account);
  }

  /** Each lane aggregates its slices apart, and the tables are merged at the end. */
  private void aggregate(Rule rule, Literal.Aggregate aggregate) {
    GroupTable[] tables = new GroupTable[workspace.threads()];
    int keyCount = aggregate.groups().size();
    for (int lane = 0; lane < tables.length; lane++) {
      tables[lane] =
          new GroupTable(
              keyCount, aggregate.calls(), workspace.dictionary, scratch, workspace.context);
    }
    if (aggregate.groups().isEmpty()) {
      tables[0].addEmptyGroup();
    }
    Job job =
        runner(rule, JoinQuery.of(aggregate, settings.cautious()), lane -> tables[lane]).wholeJob();
    if (job != null && GroupTable.canMerge(aggregate.calls())) {
      Round.run(List.of(job), workspace);
    } else if (job != null) {
      job.run(0);
    }
    for (int lane = 1; lane < tables.length; lane++) {
      tables[0].merge(tables[lane]);
    }
    putResult(rule, tables[0]::addResultsTo);
  }

  private void putResult(Rule rule, Consumer<Rows> filler) {
    MemoryBudget account = workspace.budget.account();
    Rows rows = new Rows(rule.head().predicate().arity(), account);
    workspace.put(rule.head().predicate(), rows, account);
    filler.accept(rows);
    if (meters != null) {
      meters.addRows(rule, rows.size());
    }
  }

  private void derive() {
    Predicate first = component.predicates().iterator().next();
    // One endless group would keep a limited evaluation from all the others.
    List<Integer> pivot =
        enoughRows == EvaluationTask.ALL_ROWS ? Pivot.groupColumns(component) : List.of();
    boolean distinctAnyway =
        !component.isRecursive()
            && component.rules().size() == 1
            && DuplicateAnalysis.areImpossible(component.rules().get(0));
    for (Predicate predicate : component.predicates()) {
      // The search drops duplicates among its seeds, but a profile must know whose they were.
      boolean seeds = !pivot.isEmpty() && meters == null;
      boolean dropsLater = predicate.isSet() && (seeds || distinctAnyway);
      start(predicate, !predicate.isBag() && !dropsLater);
    }
    runExitRules();
    if (!pivot.isEmpty()) {
      DerivedRelation seeds = relationOf(first);
      seeds.commit();
      PivotFixpoint fixpoint = new PivotFixpoint(component, pivot, workspace, settings, scratch);
      wentByGroup = fixpoint.tryRun();
      if (wentByGroup) {
        fixpoint.runners().forEach(this::noteForProfile);
        return;
      }
      start(first, true);
      copy(seeds.rows, first);
    }
    runRounds();
    relations.forEach(this::dropBeatenRows);
  }

  private void dropBeatenRows(Predicate predicate, DerivedRelation derived) {
    if (derived.collector instanceof BestCollector collector) {
      MemoryBudget account = workspace.budget.account();
      workspace.put(predicate, collector.result(account), account);
    }
  }

  private void start(Predicate predicate, boolean dropsDuplicates) {
    DerivedRelation derived =
        new DerivedRelation(predicate, workspace, dropsDuplicates ? scratch : null);
    relations.put(predicate, derived);
    workspace.put(predicate, derived.rows, derived.rowAccount);
    // The rule of a bag reads the older rows of all that it joins, sets included.
    if (component.isRecursive() && derivesBag) {
      workspace.put(
          JoinQuery.olderRowsOf(predicate), derived.olderRows(), workspace.budget.account());
    }
  }

  private void runExitRules() {
    List<Job> jobs = new ArrayList<>();
    Map<Predicate, Rows> facts = new LinkedHashMap<>();
    for (Rule rule : component.rules()) {
      Predicate head = rule.head().predicate();
      if (rule.body().isEmpty() && meters != null) {
        meters.addRows(rule, addAlone(rule));
      } else if (rule.body().isEmpty()) {
        facts
            .computeIfAbsent(head, key -> new Rows(key.arity(), scratch))
            .add(Term.encode(rule.head().arguments(), workspace.dictionary));
      } else if (component.recursiveAtoms(rule).isEmpty()) {
        Job job = deriver(rule, JoinQuery.of(rule)).wholeJob();
        if (job != null) {
          jobs.add(job);
        }
      }
    }
    facts.forEach((predicate, rows) -> copy(rows, predicate));
    if (component.isRecursive() || enoughRows == EvaluationTask.ALL_ROWS) {
      Round.run(jobs, workspace);
    } else {
      jobs.forEach(this::runUntilEnough);
    }
  }

  /** Adds one fact, and tells whether it was new: 1 or 0. */
  private long addAlone(Rule fact) {
    Predicate head = fact.head().predicate();
    BatchSink writer = relationOf(head).writer(0);
    long before = writer.rowsAdded();
    Rows row = new Rows(head.arity(), scratch);
    row.add(Term.encode(fact.head().arguments(), workspace.dictionary));
    copy(row, head);
    return writer.rowsAdded() - before;
  }

  /** In pieces that double, so that the first rows of a large result cost little. */
  private void runUntilEnough(Job job) {
    DerivedRelation result = relationOf(job.runner().head());
    int from = job.from();
    while (from < job.to() && result.rows.size() < enoughRows) {
      int to = (int) Math.min(job.to(), 2L * from + 1);
      Round.run(List.of(new Job(job.runner(), job.rows(), from, to)), workspace);
      result.commit();
      from = to;
    }
  }

  /** Semi-naive: each round joins the rows that the last one added, until it adds none. */
  private void runRounds() {
    Map<Predicate, List<RuleRunner>> readersOf = new HashMap<>();
    for (Rule rule : component.rules()) {
      for (JoinQuery variant : JoinQuery.variantsOf(rule, component)) {
        Predicate read = Objects.requireNonNull(variant.delta()).predicate();
        readersOf.computeIfAbsent(read, key -> new ArrayList<>()).add(deriver(rule, variant));
      }
    }
    // A predicate is committed after it was written to, and once more to make those rows old.
    Set<Predicate> touched = new LinkedHashSet<>(component.predicates());
    EndlessCycles cycles = endlessCycles();
    for (int round = 0; !touched.isEmpty(); round++) {
      if (cycles != null) {
        cycles.beforeRound();
      }
      touched.removeIf(predicate -> !relationOf(predicate).commit());
      if (cycles != null) {
        cycles.afterCommit(touched);
      }
      List<Job> jobs = new ArrayList<>();
      for (Predicate predicate : touched) {
        DerivedRelation source = relationOf(predicate);
        if (component.isRecursive() && source.rows.size() >= enoughRows) {
          workspace.rowLimit.noteCut();
          return;
        }
        for (RuleRunner runner : readersOf.getOrDefault(predicate, List.of())) {
          if (runner.prepare(source.rows.size())) {
            runner.noteRounds(round, round + 1);
            jobs.add(new Job(runner, source.rows, source.deltaStart(), source.rows.size()));
          }
        }
      }
      Round.run(jobs, workspace);
      for (Job job : jobs) {
        touched.add(job.runner().head());
      }
    }
  }

  /** Null unless some predicate keeps best values. */
  private @Nullable EndlessCycles endlessCycles() {
    List<BestCollector> collectors = new ArrayList<>();
    for (DerivedRelation derived : relations.values()) {
      if (derived.collector instanceof BestCollector best) {
        collectors.add(best);
      }
    }
    return collectors.isEmpty() ? null : new EndlessCycles(component, collectors);
  }

  private void copy(Relation rows, Predicate to) {
    BatchSink writer = relationOf(to).writer(0);
    BatchReader batch = new BatchReader(rows, to.columns(), 0);
    while (batch.next()) {
      writer.write(batch.words(), batch.count());
    }
  }

  private RuleRunner deriver(Rule rule, JoinQuery query) {
    DerivedRelation head = relationOf(rule.head().predicate());
    return runner(rule, query.packing(head.takesPacked()), head::writer);
  }

  private RuleRunner runner(Rule rule, JoinQuery query, IntFunction<BatchSink> writers) {
    RuleRunner runner = new RuleRunner(rule, query, workspace, settings, scratch, writers);
    noteForProfile(runner);
    return runner;
  }

  private void noteForProfile(RuleRunner runner) {
    if (meters != null) {
      meters.add(runner);
    }
  }

  private DerivedRelation relationOf(Predicate predicate) {
    return Objects.requireNonNull(relations.get(predicate));
  }
}
