package io.herbrand.engine.eval.operator;

import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.plan.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds the operators for a list of steps. Each carries only the variables that are still live.
 */
final class OperatorChain {
  private final List<ForwardingOperator> stages = new ArrayList<>();
  private BatchFrame frame;

  /** In a {@link Subplan}, rows whose tag is in {@code settled} are dropped before each join. */
  OperatorChain(
      List<Step> steps,
      BatchFrame input,
      Set<Variable> liveAtEnd,
      PipelineEnvironment environment,
      @Nullable BitSet settled) {
    Map<Variable, Integer> lastReader = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (Variable variable : steps.get(i).reads()) {
        lastReader.put(variable, i);
      }
    }
    Set<Variable> live = liveBefore(steps, liveAtEnd);
    this.frame = input;
    for (int i = 0; i < steps.size(); i++) {
      if (settled != null && i > 0 && multiplies(steps.get(i))) {
        add(new UnsettledOperator(settled, new OperatorSite(frame, live, environment)));
      }
      for (Variable variable : steps.get(i).reads()) {
        if (lastReader.getOrDefault(variable, i) == i && !liveAtEnd.contains(variable)) {
          live.remove(variable);
        }
      }
      add(stage(steps.get(i), new OperatorSite(frame, live, environment)));
    }
  }

  private void add(ForwardingOperator stage) {
    stages.add(stage);
    frame = stage.output;
  }

  /** The first operator, once the last writes a row of {@code output} for each solution. */
  Operator writing(List<Term> output, PipelineEnvironment environment, BatchSink writer) {
    BatchProjection projection = new BatchProjection(output, frame, environment.dictionary());
    return endingIn(count -> writer.write(projection.evaluate(count), count));
  }

  /** Whether a step can give more rows than it takes, or hides steps that can. */
  static boolean multiplies(Step step) {
    return !(step instanceof Step.Filter
        || step instanceof Step.Member
        || step instanceof Step.Assign);
  }

  static Set<Variable> liveBefore(List<Step> steps, Set<Variable> liveAtEnd) {
    Set<Variable> live = new HashSet<>(liveAtEnd);
    for (Step step : steps) {
      live.addAll(step.reads());
    }
    return live;
  }

  BatchFrame output() {
    return frame;
  }

  /** Connects the operators, and returns the first. */
  Operator endingIn(Operator last) {
    Operator next = last;
    for (int i = stages.size() - 1; i >= 0; i--) {
      stages.get(i).next = next;
      next = stages.get(i);
    }
    return next;
  }

  private static ForwardingOperator stage(Step step, OperatorSite site) {
    if (step instanceof Step.Probe probe) {
      return new ProbeOperator(probe, site);
    }
    if (step instanceof Step.Member member) {
      return new MemberOperator(member, site);
    }
    if (step instanceof Step.Pack pack) {
      return PackOperator.of(pack, site);
    }
    if (step instanceof Step.PackedProbe packed) {
      return new PackedProbeOperator(packed, site);
    }
    if (step instanceof Step.Intersect intersect) {
      return new IntersectOperator(intersect, site);
    }
    if (step instanceof Step.Distinct distinct) {
      return new DistinctOperator(distinct, site);
    }
    if (step instanceof Step.Assign assign) {
      return new AssignOperator(assign, site);
    }
    if (step instanceof Step.Filter filter) {
      return filter.condition() instanceof Term.Call call
              && call.operator() == Builtin.IS_NOT_NULL
              && call.arguments().get(0) instanceof Variable variable
          ? new NotNullOperator(variable, site)
          : new FilterOperator(filter, site);
    }
    if (step instanceof Step.Generate generate) {
      return new GenerateOperator(generate, site);
    }
    Step.Nested nested = (Step.Nested) step;
    if (nested.literal() instanceof Literal.Exists exists) {
      return new ExistsOperator(nested, exists.negated(), site);
    }
    return nested.literal() instanceof Literal.Outer
        ? new OuterOperator(nested, site)
        : GroupingOperator.of(nested, site);
  }
}
