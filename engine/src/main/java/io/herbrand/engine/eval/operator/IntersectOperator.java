package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Runs {@link Step.Intersect}: joins atoms on one variable, from the one with the fewest matches.
 */
final class IntersectOperator extends ForwardingOperator {
  private final List<ProbeOperator> probes = new ArrayList<>();

  IntersectOperator(Step.Intersect step, OperatorSite site) {
    super(new BatchFrame(site.input().capacity()));
    Set<Variable> live = site.live();
    for (Step.Intersect.Branch branch : step.branches()) {
      Set<Variable> liveInBranch = OperatorChain.liveBefore(branch.checks(), live);
      ProbeOperator probe =
          new ProbeOperator(
              branch.probe(), new OperatorSite(site.input(), liveInBranch, site.environment()));
      OperatorChain checks =
          new OperatorChain(branch.checks(), probe.output, live, site.environment(), null);
      VariableCarry carry = new VariableCarry(checks.output(), output, live);
      probe.next =
          checks.endingIn(
              count -> {
                carry.move(output.allRows, count);
                next.push(count);
              });
      probes.add(probe);
    }
  }

  @Override
  public void push(int count) {
    for (ProbeOperator probe : probes) {
      probe.find(count);
    }
    for (int row = 0; row < count; row++) {
      int[] shortest = probes.get(0).sizes;
      for (int i = 1; i < probes.size(); i++) {
        int[] sizes = probes.get(i).sizes;
        if (sizes[row] < shortest[row]) {
          shortest[row] = 0;
          shortest = sizes;
        } else {
          sizes[row] = 0;
        }
      }
    }
    for (ProbeOperator probe : probes) {
      probe.expand(count);
    }
  }
}
