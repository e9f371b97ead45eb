package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to solve a body: the rows of the scan go through the steps, and each survivor gives one row
 * of {@code output}.
 *
 * @param scan the relation that is cut into slices for threads; its keys are constants. Without
 *     one, the steps start from a single row, or in a nested plan from the rows of the inputs.
 */
public record JoinPlan(Step.@Nullable Probe scan, List<Step> steps, List<Term> output) {
  /** The plan as text, a step a line. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    if (scan != null) {
      lines.add((scan.keys().isEmpty() ? "scan " : "look up ") + pattern(scan));
    }
    for (Step step : steps) {
      describe(step, "", lines);
    }
    return lines;
  }

  private static void describe(Step step, String indent, List<String> lines) {
    lines.add(indent + title(step));
    if (step instanceof Step.Nested nested) {
      for (Step inner : nested.plan().steps()) {
        describe(inner, indent + "  ", lines);
      }
    } else if (step instanceof Step.Intersect intersect) {
      for (Step.Intersect.Branch branch : intersect.branches()) {
        describe(branch.probe(), indent + "  ", lines);
        for (Step check : branch.checks()) {
          describe(check, indent + "    ", lines);
        }
      }
    }
  }

  private static String title(Step step) {
    if (step instanceof Step.Probe probe) {
      return "probe " + pattern(probe);
    }
    if (step instanceof Step.Member member) {
      Step.Probe keysAlone =
          new Step.Probe(
              member.predicate(), member.keyColumns(), member.keys(), List.of(), List.of());
      return (member.negated() ? "check not " : "check ") + pattern(keysAlone);
    }
    if (step instanceof Step.Pack pack) {
      return "pack " + pack.variable();
    }
    if (step instanceof Step.PackedProbe packed) {
      return "probe packed " + pattern(packed.probe());
    }
    if (step instanceof Step.Intersect) {
      return "intersect, from the shortest of";
    }
    if (step instanceof Step.Distinct distinct) {
      return "distinct " + distinct.variables();
    }
    if (step instanceof Step.Assign assign) {
      return "assign " + assign.variable() + " = " + assign.value();
    }
    if (step instanceof Step.Filter filter) {
      return "filter " + filter.condition();
    }
    if (step instanceof Step.Generate generate) {
      String call = generate.generator().symbol() + generate.arguments();
      return "generate " + generate.targets() + " by " + call;
    }
    Literal.Nested literal = ((Step.Nested) step).literal();
    if (literal instanceof Literal.Exists exists) {
      return exists.negated() ? "check none of" : "check one of";
    }
    return (literal instanceof Literal.Outer ? "outer join " : "aggregate ") + literal.outputs();
  }

  /** As in {@code edge(=X,Y,_)}: the keys of the index are marked. */
  private static String pattern(Step.Probe probe) {
    String[] arguments = new String[probe.predicate().arity()];
    Arrays.fill(arguments, "_");
    for (int i = 0; i < probe.keys().size(); i++) {
      arguments[probe.keyColumns().get(i)] = "=" + probe.keys().get(i);
    }
    for (int i = 0; i < probe.columns().size(); i++) {
      arguments[probe.columns().get(i)] = probe.variables().get(i).name();
    }
    return probe.predicate().name() + "(" + String.join(",", arguments) + ")";
  }
}
