package io.herbrand.engine.eval;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.explain.PlanText;
import io.herbrand.engine.explain.Profile;
import io.herbrand.engine.explain.RuleCost;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Gathers what the rules of one component cost, for a {@link Profile}. */
final class ComponentMeters {
  private final Component component;
  private final Workspace workspace;
  private final long startNanos = System.nanoTime();

  /** What its inputs hold already. The indexes that it builds on them add to that. */
  private final long inputBytes;

  private final Map<Rule, List<RuleRunner>> runners = new IdentityHashMap<>();
  private final Map<Rule, RuleCost> unmetered = new IdentityHashMap<>();

  ComponentMeters(Component component, Workspace workspace) {
    this.component = component;
    this.workspace = workspace;
    this.inputBytes = bytesOf(component.reads());
  }

  void add(RuleRunner runner) {
    runners.computeIfAbsent(runner.rule, key -> new ArrayList<>()).add(runner);
  }

  /** For a fact or an aggregate, whose rows no runner adds. */
  void addRows(Rule rule, long added) {
    unmetered.put(rule, new RuleCost(0, 1, 0, added, 0));
  }

  /** Once the component is complete, and before its scratch memory is released. */
  Profile.Part result(boolean byGroup, long scratchBytes) {
    long rows = sizeOf(component.predicates());
    long bytes =
        scratchBytes + bytesOf(component.predicates()) + bytesOf(component.reads()) - inputBytes;
    RuleCost total = new RuleCost(System.nanoTime() - startNanos, 1, 0, rows, bytes);
    List<Profile.Entry> entries = new ArrayList<>();
    for (Transform transform : component.transforms()) {

      RuleCost cost = new RuleCost(total.nanos(), 1, sizeOf(transform.inputs()), rows, bytes);
      entries.add(new Profile.Entry(transform.toString(), null, cost, List.of()));
    }
    entries.addAll(ofRules(bytes));
    return new Profile.Part(PlanText.title(component, byGroup), total, entries);
  }

  private List<Profile.Entry> ofRules(long bytes) {
    List<RuleCost> costs = component.rules().stream().map(this::ownCost).toList();
    RuleCost all = costs.stream().reduce(RuleCost.NONE, RuleCost::plus);
    double sharedBytes = Math.max(0, bytes - all.bytes());
    List<Profile.Entry> entries = new ArrayList<>();
    for (int i = 0; i < costs.size(); i++) {
      Rule rule = component.rules().get(i);
      double share =
          all.added() == 0 ? 1.0 / costs.size() : (double) costs.get(i).added() / all.added();
      RuleCost cost = costs.get(i).plus(new RuleCost(0, 0, 0, 0, Math.round(share * sharedBytes)));
      List<String> plan = new ArrayList<>();
      runnersOf(rule).forEach(runner -> plan.addAll(runner.describe()));
      entries.add(new Profile.Entry(rule.toString(), rule.location(), cost, plan));
    }
    return entries;
  }

  private RuleCost ownCost(Rule rule) {
    List<RuleMeter> meters = new ArrayList<>();
    long bytes = 0;
    for (RuleRunner runner : runnersOf(rule)) {
      meters.add(Objects.requireNonNull(runner.meter));
      bytes += runner.operatorBytes();
    }
    return RuleMeter.sum(meters, bytes).plus(unmetered.getOrDefault(rule, RuleCost.NONE));
  }

  private List<RuleRunner> runnersOf(Rule rule) {
    return runners.getOrDefault(rule, List.of());
  }

  private long bytesOf(Set<Predicate> predicates) {
    return predicates.stream().mapToLong(workspace::bytesOf).sum();
  }

  private long sizeOf(Collection<Predicate> predicates) {
    return predicates.stream().mapToLong(each -> workspace.rows(each).size()).sum();
  }
}
