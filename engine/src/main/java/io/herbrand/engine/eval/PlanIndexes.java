package io.herbrand.engine.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.plan.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The indexes and sets that the plans of one round search. A lane builds one when it first needs
 * it, while the others wait, so before large jobs they are built side by side.
 */
final class PlanIndexes {
  private enum Form {
    INDEX,
    MEMBERS,
    PAIRS
  }

  private record Lookup(
      Form form,
      Predicate predicate,
      List<Integer> keys,
      List<Integer> payload,
      @Nullable RuleMeter payer) {}

  private final List<Lookup> lookups = new ArrayList<>();

  /** Whose plan is being added. The first to need a structure is charged its time. */
  private @Nullable RuleMeter payer;

  void addAllOf(RuleRunner runner) {
    payer = runner.meter;
    addAllOf(runner.planned().plan().steps());
  }

  private void addAllOf(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Probe probe) {
        add(Form.INDEX, probe.predicate(), probe.keyColumns(), probe.columns());
      } else if (step instanceof Step.PackedProbe packed) {
        add(Form.PAIRS, packed.probe().predicate(), packed.pair(), List.of());
      } else if (step instanceof Step.Member member && !member.keyColumns().isEmpty()) {
        add(Form.MEMBERS, member.predicate(), member.keyColumns(), List.of());
      } else if (step instanceof Step.Nested nested) {
        addAllOf(nested.plan().steps());
      } else if (step instanceof Step.Intersect intersect) {
        for (Step.Intersect.Branch branch : intersect.branches()) {
          addAllOf(branch.checks());
          addAllOf(List.of(branch.probe()));
        }
      }
    }
  }

  void build(Workspace workspace) {
    workspace.workers.forEach(lookups.size(), (lane, task) -> build(lookups.get(task), workspace));
  }

  private static void build(Lookup lookup, Workspace workspace) {
    long start = System.nanoTime();
    switch (lookup.form()) {
      case INDEX -> workspace.index(lookup.predicate(), lookup.keys(), lookup.payload());
      case MEMBERS -> workspace.members(lookup.predicate(), lookup.keys());
      case PAIRS -> workspace.pairs(lookup.predicate(), lookup.keys());
    }
    if (lookup.payer() != null) {
      lookup.payer().addTime(System.nanoTime() - start);
    }
  }

  /** Sets go first, as they take longest. */
  private void add(Form form, Predicate predicate, List<Integer> keys, List<Integer> payload) {
    for (Lookup known : lookups) {
      if (known.form() == form
          && known.predicate().equals(predicate)
          && known.keys().equals(keys)
          && known.payload().equals(payload)) {
        return;
      }
    }
    lookups.add(
        form == Form.INDEX ? lookups.size() : 0, new Lookup(form, predicate, keys, payload, payer));
  }
}
