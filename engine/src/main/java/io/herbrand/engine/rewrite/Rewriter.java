package io.herbrand.engine.rewrite;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import io.herbrand.storage.relation.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The passes, in order. Their result is in the form that the planner assumes. */
public final class Rewriter {

  /**
   * A program and its inputs. No input has a definition or is a set, so the rows of a set predicate
   * are distinct. The arguments of body atoms are variables and constants, and recursion passes
   * through no nested body.
   */
  public record Rewritten(Program program, Map<Predicate, Relation> inputs) {}

  private Rewriter() {}

  public static Rewritten rewrite(
      Program source,
      Map<Predicate, Relation> inputs,
      List<Predicate> outputs,
      Set<Technique> techniques) {
    FreshNames names = new FreshNames();
    Program program = relevantPart(source, outputs);
    DependencyGraph.of(program).checkStratified();
    Rewritten separated = SeparateInputs.apply(program, inputs, names);
    Simplify simplify = new Simplify(names);
    program = LiftRecursiveExists.apply(simplify.apply(separated.program()), names);
    program = Linearize.apply(program, names);
    if (techniques.contains(Technique.INLINING)) {
      program = Inline.apply(program, outputs, names);
    }
    if (techniques.contains(Technique.EXTREMA_PUSHING)
        && PushExtrema.mayApply(program)
        && program.rules().stream().allMatch(Effects::isDeterministic)) {
      program = PushExtrema.apply(relevantPart(program, outputs), outputs, names);
    }
    if (techniques.contains(Technique.MAGIC_SETS)) {
      program = MagicSets.apply(SeparateFacts.apply(program, names), outputs, names);
      program = simplify.apply(LiftRecursiveExists.apply(program, names));
    }
    program = relevantPart(program, outputs);
    if (techniques.contains(Technique.PROJECTION_PUSHING)) {
      program = relevantPart(PushProjections.apply(program, outputs, names), outputs);
      program = DistinctSteps.apply(program, separated.inputs().keySet(), names);
    }
    return new Rewritten(HoistAggregates.apply(program, names), separated.inputs());
  }

  private static Program relevantPart(Program program, List<Predicate> outputs) {
    Set<Predicate> relevant = DependencyGraph.of(program).reachableFrom(outputs);
    List<Rule> rules = new ArrayList<>(program.rules());
    rules.removeIf(rule -> !relevant.contains(rule.head().predicate()));
    List<Transform> transforms = new ArrayList<>(program.transforms());
    transforms.removeIf(transform -> !relevant.contains(transform.output()));
    return new Program(rules, transforms);
  }
}
