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
import io.herbrand.engine.syntax.PlanningParser;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.diagnostic.Location;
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
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Parses, translates and grounds a planning problem. The translation is lowered together with the
 * background, whose constants, limits and dialect it shares. It is then grounded apart, on the
 * background's one answer set.
 */
final class ProblemReader {
  private final Dictionary dictionary = new Dictionary();
  private final EvaluationOptions options;
  private final MemoryBudget budget;
  private final RunContext context;
  private final Consumer<String> warnings;
  private @Nullable ActionDescription description;

  ProblemReader(
      EvaluationOptions options,
      MemoryBudget budget,
      RunContext context,
      Consumer<String> warnings) {
    this.options = options;
    this.budget = budget;
    this.context = context;
    this.warnings = warnings;
  }

  PlanningProblem read(PlanningRequest request, FileProgram.Settings settings) {
    FileProgram.Extension translation =
        constants -> {
          description =
              ActionDescription.of(PlanningParser.parse(request.plans(), constants), warnings);
          return StepRules.of(description);
        };
    MemoryBudget facts = MemoryBudget.forFacts();
    FileProgram program =
        FileProgram.read(
            request.background(),
            FileProgram.Additions.of(translation),
            settings,
            dictionary,
            facts,
            context);
    checkBackground(program);
    ActionDescription read = Objects.requireNonNull(description);
    Vocabulary vocabulary = read.vocabulary();
    Set<String> defined = new HashSet<>();
    program.predicates().forEach(predicate -> defined.add(predicate.name()));
    vocabulary.compareWithBackground(defined).forEach(warnings);

    OptionalInt givenLength = request.options().length();
    int length = length(givenLength.isPresent() ? givenLength : read.goal().length());
    List<Atom> costly = read.hasCosts() ? vocabulary.declared(Kind.ACTION) : List.of();
    Map<Predicate, Relation> inputs = solveBackground(program);
    inputs.put(StepRules.STEP, steps(costly.isEmpty() ? 0 : length));
    List<Predicate> wanted = costly.stream().map(StepRole.COST::predicateOf).toList();
    Grounding grounding =
        new Grounder(dictionary, options, budget, context)
            .ground(part(program.rules(), true), inputs, wanted, null);
    FluentNames names = new FluentNames(program.notation(), dictionary);
    return new PlanningProblem(
        read,
        DomainReader.read(grounding, vocabulary, names),
        new ActionCosts(costly, length, grounding, names, budget),
        length);
  }

  private int length(OptionalInt given) {
    if (given.isEmpty()) {
      warnings.accept("Warning: No plan length given. Plan length defaults to zero.");
    }
    return given.orElse(0);
  }

  private Relation steps(int length) {
    Rows rows = new Rows(1, budget);
    for (long step = 1; step <= length; step++) {
      rows.add(new long[] {dictionary.encodeLong(step)});
    }
    return rows;
  }

  private void checkBackground(FileProgram program) {
    program.refuseExports(
        "a background cannot have an #export", "run the background by itself to export from it");
    program.warnings().forEach(warnings);
    DisjunctiveProgram rules = program.rules();
    if (rules.goal() != null) {
      warnings.accept(
          rules.goal().location() + ": this query is ignored, as the goal takes its place");
    }
    if (!rules.weakConstraints().isEmpty()) {
      Location first = rules.weakConstraints().get(0).location();
      warnings.accept(first + ": weak constraints are ignored; give the actions costs instead");
    }
  }

  /** The rows of the background's answer set, and the facts of the translation. */
  private Map<Predicate, Relation> solveBackground(FileProgram program) {
    List<Predicate> shown = new ArrayList<>(program.predicates());
    shown.removeIf(ProblemReader::isTranslated);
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
