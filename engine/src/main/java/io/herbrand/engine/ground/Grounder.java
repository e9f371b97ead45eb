package io.herbrand.engine.ground;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.EvaluationTask;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.engine.rewrite.DisjunctiveMagicSets;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Grounds a program: translates it, has that evaluated, and reads the ground rules off the result.
 */
public final class Grounder {
  private final Dictionary dictionary;
  private final EvaluationOptions options;
  private final MemoryBudget budget;
  private final RunContext context;

  /** The ground program is charged to the budget. */
  public Grounder(
      Dictionary dictionary, EvaluationOptions options, MemoryBudget budget, RunContext context) {
    this.dictionary = dictionary;
    this.options = options;
    this.budget = budget;
    this.context = context;
  }

  /**
   * Grounds all but the program's goal.
   *
   * @param query if not null, only its brave and cautious consequences have to stay right
   */
  public Grounding ground(
      DisjunctiveProgram program,
      Map<Predicate, Relation> inputs,
      List<Predicate> wanted,
      @Nullable Predicate query) {
    GuessedPredicates guessing = new GuessedPredicates(program);
    Set<Predicate> mayBeCertain = new HashSet<>(inputs.keySet());
    mayBeCertain.addAll(program.normal().rulesByHead().keySet());
    GroundingRules translation = new GroundingRules(guessing, mayBeCertain);

    List<Clause> clauses = new ArrayList<>(program.clauses());

    for (Rule rule : program.normal().rules()) {
      if (!guessing.isGuessed(rule.head().predicate())) {
        translation.rules().add(rule);
      } else if (guessing.readsGuessed(rule.body())) {

        clauses.add(
            new Clause(List.of(rule.head()), rule.body(), Objects.requireNonNull(rule.location())));
      } else {
        translation.addCertainRule(rule);
      }
    }
    List<RuleTemplate> templates =
        query != null && allowsMagicSets(program, guessing, query)
            ? translateRelevant(clauses, guessing, query, translation)
            : translateAll(clauses, translation);
    List<RuleTemplate> weakTemplates = new ArrayList<>();
    for (WeakConstraint weak : program.weakConstraints()) {
      weakTemplates.add(translation.addWeakConstraint(weak));
    }

    Map<Predicate, Relation> given = new HashMap<>();
    inputs.forEach(
        (input, rows) ->
            given.put(guessing.isGuessed(input) ? GroundingRules.certain(input) : input, rows));
    given.putAll(asRows(translation.possibleFacts()));
    Set<Predicate> outputs = new LinkedHashSet<>(wanted);
    outputs.addAll(translation.outputs());
    EvaluationTask stratified =
        new EvaluationTask(
            program.normal().withRules(translation.rules()), given, List.copyOf(outputs));
    MemoryBudget evaluation = context.openScope();
    Map<Predicate, Relation> derived =
        new Evaluator(dictionary, options, context).evaluate(stratified);
    Instantiation instantiation = new Instantiation(derived, guessing, dictionary, budget, context);
    for (int i = 0; i < templates.size(); i++) {
      instantiation.addRules(clauses.get(i), templates.get(i));
    }
    for (int i = 0; i < weakTemplates.size(); i++) {
      instantiation.addWeakConstraints(program.weakConstraints().get(i), weakTemplates.get(i));
    }
    Grounding grounding = instantiation.result(wanted);
    // The instances have become ground rules, and of the rows only the wanted ones stay.
    budget.reserve(Math.min(context.closeScope(evaluation), mostBytesOf(wanted, derived)));
    return grounding;
  }

  private static long mostBytesOf(List<Predicate> predicates, Map<Predicate, Relation> relations) {
    long words = 0;
    for (Predicate predicate : predicates) {
      Relation rows = relations.get(predicate);
      words += rows == null ? 0 : (long) rows.size() * rows.arity();
    }
    return words * Long.BYTES;
  }

  private Map<Predicate, Rows> asRows(List<Atom> facts) {
    Map<Predicate, Rows> rows = new HashMap<>();
    for (Atom fact : facts) {
      rows.computeIfAbsent(fact.predicate(), predicate -> new Rows(predicate.arity(), budget))
          .add(Term.encode(fact.arguments(), dictionary));
    }
    return rows;
  }

  private List<RuleTemplate> translateAll(List<Clause> clauses, GroundingRules translation) {
    List<RuleTemplate> templates = new ArrayList<>();
    for (Clause clause : clauses) {
      RuleTemplate template =
          options.uses(Technique.PROPOSITIONAL_GROUNDING) ? translation.addIfGround(clause) : null;
      if (template == null) {
        template = translation.addClause(clause, List.of(List.of()));
        if (clause.head().size() == 1) {
          translation.addCertainRule(
              new Rule(clause.head().get(0), clause.body(), clause.location()));
        }
      }
      templates.add(template);
    }
    return templates;
  }

  /** Certain atoms are not derived here: they would depend on the magic ones, and those on them. */
  private static List<RuleTemplate> translateRelevant(
      List<Clause> clauses,
      GuessedPredicates guessing,
      Predicate query,
      GroundingRules translation) {
    DisjunctiveMagicSets magic = new DisjunctiveMagicSets(clauses, guessing.guessed(), query);
    translation.rules().addAll(magic.rules());
    List<RuleTemplate> templates = new ArrayList<>();
    for (Clause clause : clauses) {
      List<List<Literal>> guards = new ArrayList<>();
      magic.guardsOf(clause).forEach(guard -> guards.add(List.of(guard)));
      templates.add(translation.addClause(clause, guards));
    }
    return templates;
  }

  /**
   * They are sound if no rule can rule a model out or rank it, and pay if the query has a constant.
   */
  private boolean allowsMagicSets(
      DisjunctiveProgram program, GuessedPredicates guessing, Predicate query) {
    if (!options.uses(Technique.MAGIC_SETS)
        || guessing.hasUnstratifiedNegation()
        || !program.weakConstraints().isEmpty()) {
      return false;
    }
    List<Literal> literals = new ArrayList<>();
    for (Clause clause : program.clauses()) {
      if (clause.head().isEmpty()) {
        return false;
      }
      literals.addAll(clause.body());
    }
    boolean hasConstant = false;
    for (Rule rule : program.normal().rules()) {
      literals.addAll(rule.body());
      if (rule.head().predicate().equals(query)) {
        for (Atom atom : Atoms.in(rule.body())) {
          hasConstant |= atom.arguments().stream().anyMatch(Term.Constant.class::isInstance);
        }
      }
    }
    literals.removeIf(literal -> !(literal instanceof Literal.Aggregate));
    return hasConstant && !guessing.readsGuessed(literals);
  }
}
