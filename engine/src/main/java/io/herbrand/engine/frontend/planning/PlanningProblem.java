package io.herbrand.engine.frontend.planning;

import io.herbrand.engine.Technique;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.frontend.planning.Vocabulary.Kind;
import io.herbrand.engine.ground.Grounder;
import io.herbrand.engine.ground.Grounding;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.program.FileProgram;
import io.herbrand.engine.reason.Interpretation;
import io.herbrand.engine.reason.Reasoning;
import io.herbrand.engine.reason.ReasoningTask;
import io.herbrand.engine.syntax.Condition.Atom;
import io.herbrand.engine.syntax.PlanningProgram;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A planning problem, parsed, translated and grounded, and with its length settled. The translation
 * is lowered together with the background, whose constants, limits and dialect it shares. It is
 * then grounded apart, on the background's one answer set.
 */
final class PlanningProblem {
  private final PlanningProgram text;
  private final PlanningDomain domain;
  private final ActionCosts costs;
  private final int length;

  PlanningProblem(
      PlanningRequest request,
      FileProgram.Settings settings,
      EvaluationOptions options,
      MemoryBudget budget,
      RunContext context,
      Consumer<String> warnings) {
    Dictionary dictionary = new Dictionary();

    StepRules translation = new StepRules(request.plans(), warnings);
    FileProgram.Additions additions = FileProgram.Additions.of(translation);
    FileProgram program =
        FileProgram.read(
            request.background(),
            additions,
            settings,
            dictionary,
            MemoryBudget.forFacts(),
            context);
    program.refuseExports(
        "a background cannot have an #export", "run the background by itself to export from it");
    program
        .warningsWithout(
            "this query is ignored, as the goal takes its place",
            "weak constraints are ignored; give the actions costs instead")
        .forEach(warnings);
    text = translation.text();
    Vocabulary vocabulary = translation.vocabulary();
    Set<String> defined = new HashSet<>();
    program.predicates().forEach(predicate -> defined.add(predicate.name()));
    vocabulary.compareWithBackground(defined).forEach(warnings);

    OptionalInt given =
        request.options().length().isPresent() ? request.options().length() : text.goal().length();
    if (given.isEmpty()) {
      warnings.accept("Warning: No plan length given. Plan length defaults to zero.");
    }
    length = given.orElse(0);
    List<Atom> costly = text.hasCosts() ? vocabulary.declared(Kind.ACTION) : List.of();
    Map<Predicate, Relation> inputs = solveBackground(program, dictionary, options, context);
    Rows steps = new Rows(1, budget);
    for (long step = 1; step <= length && !costly.isEmpty(); step++) {
      steps.add(new long[] {dictionary.encodeLong(step)});
    }
    inputs.put(StepRules.STEP, steps);
    List<Predicate> wanted = costly.stream().map(StepRole.COST::predicateOf).toList();
    Grounding grounding =
        new Grounder(dictionary, options, budget, context)
            .ground(part(program.rules(), true), inputs, wanted, null);
    FluentNames names = new FluentNames(program.notation(), dictionary);
    domain = new DomainReader(grounding, names).read(vocabulary);
    costs = new ActionCosts(costly, length, grounding, names, budget);
  }

  PlanningProgram text() {
    return text;
  }

  PlanningDomain domain() {
    return domain;
  }

  ActionCosts costs() {
    return costs;
  }

  int length() {
    return length;
  }

  /** The rows of the background's answer set, and the facts of the translation. */
  private static Map<Predicate, Relation> solveBackground(
      FileProgram program, Dictionary dictionary, EvaluationOptions options, RunContext context) {
    List<Predicate> shown = new ArrayList<>(program.predicates());
    shown.removeIf(PlanningProblem::isTranslated);
    ReasoningTask task =
        new ReasoningTask(
            part(program.rules(), false), program.inputs(), shown, ReasoningTask.QueryRole.IGNORED);
    Reasoning reasoning =
        new Reasoning(task, dictionary, options.with(Technique.MINIMALITY_CHECK), context);
    Interpretation model = reasoning.next();
    if (model == null || reasoning.next() != null) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "the background has " + (model == null ? "no answer set" : "several answer sets"))
          .withHint("it must have exactly one; what is unknown belongs under initially:");
    }
    Map<Predicate, Relation> rows = new HashMap<>(program.inputs());
    shown.forEach(predicate -> rows.put(predicate, model.rows(predicate)));
    return rows;
  }

  /** The rules of the translation, or those of the background. */
  private static DisjunctiveProgram part(DisjunctiveProgram program, boolean translated) {
    List<Rule> rules = new ArrayList<>(program.normal().rules());
    rules.removeIf(rule -> isTranslated(rule.head().predicate()) != translated);
    List<Clause> clauses = new ArrayList<>(program.clauses());
    clauses.removeIf(clause -> isTranslated(clause) != translated);
    return new DisjunctiveProgram(program.normal().withRules(rules), clauses, List.of(), null);
  }

  private static boolean isTranslated(Clause clause) {
    List<Literal.Atom> atoms = clause.head().isEmpty() ? Atoms.in(clause.body()) : clause.head();
    return atoms.stream().anyMatch(atom -> isTranslated(atom.predicate()));
  }

  private static boolean isTranslated(Predicate predicate) {
    return predicate.name().contains(StepRole.SIGN);
  }
}
