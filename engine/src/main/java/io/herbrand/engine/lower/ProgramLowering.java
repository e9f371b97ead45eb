package io.herbrand.engine.lower;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.engine.syntax.Condition;
import io.herbrand.engine.syntax.Dialect;
import io.herbrand.engine.syntax.ProgramStatement;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the statements of a program, infers the types of its columns, and lowers it. A subclass
 * for each entrance decides what becomes of queries and of the statements that move data.
 */
public abstract class ProgramLowering implements ProgramStatement.Visitor {
  protected final PredicateTable signatures;
  protected final ProgramConstants constants;

  /** The dialect of the statements that are visited next. */
  protected Dialect dialect;

  private final List<Written> statements = new ArrayList<>();
  private final Map<String, ProgramStatement.Columns> columnNames = new LinkedHashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final List<Clause> clauses = new ArrayList<>();
  private final List<WeakConstraint> weakConstraints = new ArrayList<>();
  private final List<Rule> classicRules = new ArrayList<>();
  private final List<WrittenRule> writtenRules = new ArrayList<>();
  private final GroundSets groundSets = new GroundSets();
  private final BestHeads bestHeads = new BestHeads();
  private ProgramStatement.@Nullable Weak firstWeak;
  private @Nullable Goal goal;

  /** A statement, its body without ground sets, and what keeps its final lowered form. */
  private record Written(
      ProgramStatement.WithBody statement,
      List<Condition> body,
      Dialect dialect,
      Consumer<StatementLowering> keep) {}

  protected ProgramLowering(
      PredicateTable signatures, ProgramConstants constants, Dialect dialect) {
    this.signatures = signatures;
    this.constants = constants;
    this.dialect = dialect;
  }

  @Override
  public void rule(ProgramStatement.Implication rule) {
    addRule(rule);
  }

  /** Adds it as a rule, even a fact that a subclass would store as a row. */
  final void addRule(ProgramStatement.Implication rule) {
    addBody(rule, lowered -> keepRule(rule, lowered));
    for (Condition.Atom atom : rule.head()) {
      PredicateSignature signature = signatures.define(atom, dialect);
      bestHeads.note(atom, signature);
      if (!rule.body().isEmpty() || rule.head().size() > 1) {
        signature.markDerived();
      }
    }
  }

  @Override
  public void weakConstraint(ProgramStatement.Weak weak) {
    addBody(weak, lowered -> weakConstraints.add(lowered.asWeakConstraint(weak)));
    checkForm(weak);
  }

  @Override
  public void maxInt(ProgramStatement.MaxInt limit) {
    constants.setMaxInt(limit);
  }

  @Override
  public void dialect(ProgramStatement.DatabaseDialect directive) {
    dialect = Dialect.DATABASE;
  }

  protected void addQuery(ProgramStatement.Question query) {
    addBody(query, lowered -> goal = lowered.asGoal());
  }

  @Override
  public void columns(ProgramStatement.Columns columns) {
    dialect.requireDatabase("#columns", columns.location());
    if (columnNames.put(columns.predicate(), columns) != null) {
      throw new HerbrandException(
              ErrorCode.DUPLICATE_NAME, columns.predicate() + " already has its #columns")
          .at(columns.location())
          .withHint("remove one of the two");
    }
  }

  private void addBody(ProgramStatement.WithBody statement, Consumer<StatementLowering> keep) {
    List<Condition> body = new ArrayList<>(statement.body());
    body.replaceAll(condition -> groundSets.replace(condition, this));
    statements.add(new Written(statement, body, dialect, keep));
  }

  private void checkForm(ProgramStatement.Weak weak) {
    if (firstWeak == null) {
      firstWeak = weak;
    }
    if (!form(weak).equals(form(firstWeak))) {
      throw new HerbrandException(
              ErrorCode.INVALID_STATEMENT,
              "this weak constraint has %s, but that at %s has %s"
                  .formatted(form(weak), firstWeak.location(), form(firstWeak)))
          .at(weak.location())
          .withHint("write all weak constraints in one form, such as [Weight:Level]");
    }
  }

  private static String form(ProgramStatement.Weak weak) {
    return (weak.weight() == null ? "no weight" : "a weight")
        + (weak.level() == null ? " and no level" : " and a level");
  }

  /**
   * Lowers all that was added.
   *
   * @param typed false if the whole program is classic, where no operator depends on a type
   */
  public DisjunctiveProgram lower(boolean typed) {
    for (ProgramStatement.Columns columns : columnNames.values()) {
      signatures.nameColumns(columns);
    }
    if (typed) {
      inferTypes();
    }
    for (Written written : statements) {
      StatementLowering lowering = lower(written);
      written.keep().accept(lowering);
      HerbrandException typeError = lowering.context().typing().firstError();
      if (typeError != null) {
        throw typeError;
      }
    }
    constants.checkLimit();
    addConsistencyConstraints();
    return bestHeads.apply(
        new DisjunctiveProgram(new Program(rules), clauses, weakConstraints, goal));
  }

  /** The predicate that takes the facts and loaded rows of this one. */
  public Predicate receiverOf(Predicate predicate) {
    return bestHeads.receiverOf(predicate);
  }

  /**
   * After lowering: the rules of the classic dialect, a disjunctive one once for each head atom.
   */
  public Program classicRules() {
    return new Program(classicRules);
  }

  /** After lowering: the rules with one head atom, beside their texts. */
  public List<WrittenRule> writtenRules() {
    return List.copyOf(writtenRules);
  }

  private void keepRule(ProgramStatement.Implication original, StatementLowering lowered) {
    Clause clause = lowered.asClause();
    for (Literal.Atom atom : clause.head()) {
      Rule rule = new Rule(atom, clause.body(), clause.location());
      if (lowered.context().dialect() == Dialect.CLASSIC) {
        classicRules.add(rule.with(bestHeads.withoutValue(atom), rule.body()));
      }
      if (clause.head().size() == 1) {
        rules.add(rule);
        writtenRules.add(lowered.asWritten(original));
      }
    }
    if (clause.head().size() != 1) {
      clauses.add(clause);
    }
  }

  private StatementLowering lower(Written written) {
    return new StatementLowering(
        new RuleContext(written.statement(), written.body(), written.dialect(), this));
  }

  /** Lowers each rule again until nothing that it reads has widened. The lattice is shallow. */
  private void inferTypes() {
    Map<PredicateSignature, Set<Integer>> readers = new HashMap<>();
    TreeSet<Integer> stale = new TreeSet<>();
    for (int i = 0; i < statements.size(); i++) {
      stale.add(i);
    }
    while (!stale.isEmpty()) {
      Integer index = stale.first();
      stale.remove(index);
      StatementLowering lowering = lower(statements.get(index));
      for (PredicateSignature read : lowering.context().reads()) {
        readers.computeIfAbsent(read, unread -> new HashSet<>()).add(index);
      }
      for (PredicateSignature widened : lowering.widened()) {
        stale.addAll(readers.getOrDefault(widened, Set.of()));
      }
    }
  }

  private void addConsistencyConstraints() {
    for (PredicateSignature positive : signatures.defined()) {
      PredicateSignature negative = signatures.findDefined("-" + positive.name());
      if (negative != null) {
        List<Literal> both =
            List.of(Atoms.open(positive.predicate()), Atoms.open(negative.predicate()));
        clauses.add(new Clause(List.of(), both, negative.location()));
      }
    }
  }
}
