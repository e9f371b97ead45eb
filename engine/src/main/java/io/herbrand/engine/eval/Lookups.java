package io.herbrand.engine.eval;

import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The indexes and sets that some plans search. A lane builds one when it first needs it, while the
 * others wait, so before large jobs they are built side by side.
 */
final class Lookups {
  /** A set of the key columns if there is no payload. */
  private record Lookup(Predicate predicate, List<Integer> keys, @Nullable List<Integer> payload) {}

  private final List<Lookup> lookups = new ArrayList<>();

  void addAllOf(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Probe probe) {
        add(probe.predicate(), probe.keyColumns(), probe.columns());
      } else if (step instanceof Step.PackedProbe packed) {
        add(packed.probe().predicate(), Step.PackedProbe.pairOf(packed.probe()), null);
      } else if (step instanceof Step.Member member && !member.keyColumns().isEmpty()) {
        add(member.predicate(), member.keyColumns(), null);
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
    workspace.workers().forEach(lookups.size(), (lane, task) -> build(task, workspace));
  }

  private void build(int number, Workspace workspace) {
    Lookup lookup = lookups.get(number);
    if (lookup.payload() == null) {
      workspace.members(lookup.predicate(), lookup.keys());
    } else {
      workspace.index(lookup.predicate(), lookup.keys(), lookup.payload());
    }
  }

  /** Sets go first, as they take longest. */
  private void add(Predicate predicate, List<Integer> keys, @Nullable List<Integer> payload) {
    for (Lookup known : lookups) {
      if (known.predicate().equals(predicate)
          && known.keys().equals(keys)
          && Objects.equals(known.payload(), payload)) {
        return;
      }
    }
    lookups.add(payload == null ? 0 : lookups.size(), new Lookup(predicate, keys, payload));
  }
}
