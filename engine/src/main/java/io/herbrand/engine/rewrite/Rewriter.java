package io.herbrand.engine.rewrite;

import static io.herbrand.engine.analysis.DependencyGraph.relevantPart;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs the passes of rewriting in their order. The result has the form that the planner assumes.
 */
public final class Rewriter {
  /**
   * A program after rewriting. No input has a definition or is a set, so the rows of a set
   * predicate are distinct. The arguments of body atoms are variables and constants, and recursion
   * passes through no nested body.
   *
   * @param normalForm the program before the optional passes, with its predicates as they were
   *     written, and with one variable for all columns that are equal
   * @param inputs for each input, the predicate under which the program reads its rows
   * @param byproducts the welcome predicates that the program computes whole
   */
  public record Rewritten(
      Program program,
      Program normalForm,
      Map<Predicate, Predicate> inputs,
      List<Predicate> byproducts) {}

  private Rewriter() {}

  /** Rewrites for some outputs. A welcome predicate that is needed whole is not inlined. */
  public static Rewritten rewrite(
      Program source,
      Set<Predicate> inputs,
      List<Predicate> outputs,
      Set<Predicate> welcome,
      Set<Technique> techniques) {
    FreshNames names = new FreshNames();
    Program program = relevantPart(source, outputs);
    DependencyGraph.of(program).checkStratified();
    Map<Predicate, Predicate> separated = new HashMap<>();
    program = SeparateInputs.apply(program, inputs, separated, names);
    Set<Predicate> given = new HashSet<>(separated.values());
    Simplify simplify = new Simplify(names);
    program = LiftRecursiveExists.apply(simplify.apply(program), names);
    Program normalForm = Linearize.apply(program, names);

    program = Inline.apply(normalForm, outputs, welcome, names);
    if (PushExtrema.mayApply(program)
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
      program = DistinctSteps.apply(program, given, names);
    }
    program = HoistAggregates.apply(program, names);

    List<Predicate> byproducts = new ArrayList<>();
    boolean sparedInVain = false;
    for (Predicate predicate : welcome) {
      if (isWorthKeeping(predicate, program, given)) {
        byproducts.add(predicate);
      } else {
        sparedInVain |= normalForm.rulesByHead().getOrDefault(predicate, List.of()).size() == 1;
      }
    }
    return sparedInVain
        ? rewrite(source, inputs, outputs, Set.copyOf(byproducts), techniques)
        : new Rewritten(program, normalForm, separated, byproducts);
  }

  /** Whether a predicate is computed, and is more than some columns of an input. */
  private static boolean isWorthKeeping(
      Predicate predicate, Program program, Set<Predicate> given) {
    List<Rule> rules = program.rulesByHead().getOrDefault(predicate, List.of());
    if (rules.size() != 1) {
      return !rules.isEmpty()
          || program.transforms().stream().anyMatch(each -> each.output().equals(predicate));
    }
    List<Literal> body = rules.get(0).body();
    return predicate.isSet()
        || body.size() != 1
        || !(body.get(0) instanceof Literal.Atom atom && given.contains(atom.predicate()));
  }
}
