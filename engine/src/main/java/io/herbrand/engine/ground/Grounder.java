package io.herbrand.engine.ground;

import io.herbrand.engine.Technique;
import io.herbrand.engine.analysis.GuessedPredicates;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.eval.Evaluator;
import io.herbrand.engine.eval.Query;
import io.herbrand.engine.groundprogram.GroundProgram;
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
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.relation.Rows;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
    program
        .weakConstraints()
        .forEach(weak -> weakTemplates.add(translation.addWeakConstraint(weak)));

    Map<Predicate, Relation> given = new HashMap<>();
    inputs.forEach(
        (input, rows) ->
            given.put(guessing.isGuessed(input) ? GroundingRules.certain(input) : input, rows));
    given.putAll(asRows(translation.possibleFacts()));
    Set<Predicate> outputs = new LinkedHashSet<>(wanted);
    outputs.addAll(translation.outputs());
    Query stratified =
        new Query(program.normal().withRules(translation.rules()), given, List.copyOf(outputs));
    MemoryBudget evaluation = context.openScope();
    Map<Predicate, Relation> derived =
        new Evaluator(dictionary, options, context).evaluate(stratified);
    Instantiation instantiation = new Instantiation(derived, guessing);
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

  /** The evaluator's result, on its way into a ground program. */
  private final class Instantiation implements RuleInstances.Context {
    private static final int ROWS_PER_CHECK = 1 << 10;

    private final Map<Predicate, Relation> relations;
    private final GroundProgram program = new GroundProgram(budget);
    private final AggregateInterner aggregates = new AggregateInterner(program, dictionary);
    private final Map<Predicate, AtomTable> guessedAtoms = new LinkedHashMap<>();
    private final Map<Predicate, AtomTable> evaluatedAtoms = new HashMap<>();
    private final LiteralBuffer head = new LiteralBuffer();
    private final LiteralBuffer body = new LiteralBuffer();

    Instantiation(Map<Predicate, Relation> relations, GuessedPredicates guessing) {
      this.relations = relations;
      for (Predicate predicate : guessing.guessed()) {
        context.check();
        Relation certain =
            relations.getOrDefault(
                GroundingRules.certain(predicate), new Rows(predicate.arity(), budget));
        guessedAtoms.put(predicate, new AtomTable(rowsOf(predicate), certain, program, budget));
      }
    }

    void addRules(Clause clause, RuleTemplate template) {
      MemoryBudget account = budget.account();
      try {
        RuleInstances instances = new RuleInstances(template, this, account);
        int[][] headAtoms = instances.atoms(clause.head());
        for (int row = 0; row < instances.size(); row++) {
          if (readHead(headAtoms, row) && readBody(instances, row)) {
            program.addRule(head.array(), head.size(), body.array(), body.size());
          }
        }
      } catch (HerbrandException e) {
        throw e.at(clause.location());
      } finally {
        account.releaseAll();
      }
    }

    void addWeakConstraints(WeakConstraint weak, RuleTemplate template) {
      MemoryBudget account = budget.account();
      try {
        RuleInstances instances = new RuleInstances(template, this, account);
        long[] weights = instances.column(weak.weight());
        long[] levels = instances.column(weak.level());
        for (int row = 0; row < instances.size(); row++) {
          if (readBody(instances, row)) {
            program.addWeakConstraint(
                new GroundProgram.Weak(
                    body.sorted(), integer("weight", weights[row]), integer("level", levels[row])));
          }
        }
      } catch (HerbrandException e) {
        throw e.at(weak.location());
      } finally {
        account.releaseAll();
      }
    }

    Grounding result(List<Predicate> wanted) {
      Map<Predicate, Relation> evaluated = new LinkedHashMap<>();
      for (Predicate predicate : wanted) {
        if (!guessedAtoms.containsKey(predicate)) {
          evaluated.put(predicate, rowsOf(predicate));
        }
      }
      return new Grounding(program, guessedAtoms, evaluated);
    }

    /** False if the head holds anyway. */
    private boolean readHead(int[][] headAtoms, int row) {
      head.clear();
      for (int[] atoms : headAtoms) {
        if (atoms[row] == AtomTable.CERTAIN) {
          return false;
        }
        head.add(atoms[row]);
      }
      return true;
    }

    private boolean readBody(RuleInstances instances, int row) {
      if (row % ROWS_PER_CHECK == 0) {
        context.check();
      }
      return instances.readBody(row, body);
    }

    private long integer(String role, long word) {
      Value value = dictionary.decode(word);
      if (value instanceof Value.Int whole) {
        return whole.value();
      }
      throw new HerbrandException(
              ErrorCode.TYPE_MISMATCH,
              "the " + role + " of a weak constraint must be an integer, but is " + value)
          .withHint("check which column the " + role + " comes from");
    }

    @Override
    public Relation rowsOf(Predicate predicate) {
      return Objects.requireNonNull(relations.get(predicate));
    }

    @Override
    public AtomTable atomsOf(Predicate predicate) {
      AtomTable guessed = guessedAtoms.get(predicate);
      return guessed != null
          ? guessed
          : evaluatedAtoms.computeIfAbsent(
              predicate, key -> new AtomTable(rowsOf(key), rowsOf(key), program, budget));
    }

    @Override
    public AggregateInterner aggregates() {
      return aggregates;
    }

    @Override
    public Dictionary dictionary() {
      return dictionary;
    }
  }
}
