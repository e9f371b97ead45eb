package io.herbrand.engine.reason;

import io.herbrand.engine.Technique;
import io.herbrand.engine.builtin.ValueNotation;
import io.herbrand.engine.eval.EvaluationOptions;
import io.herbrand.engine.ground.AtomTable;
import io.herbrand.engine.ground.GroundText;
import io.herbrand.engine.ground.Grounder;
import io.herbrand.engine.ground.Grounding;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Goal;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.WeakConstraint;
import io.herbrand.engine.solve.Model;
import io.herbrand.engine.solve.Solver;
import io.herbrand.engine.solve.SubsetGoal;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import io.herbrand.storage.relation.Relation;
import io.herbrand.storage.value.Dictionary;
import io.herbrand.storage.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A grounded program, ready to be asked for answer sets and their consequences. With weak
 * constraints only the best answer sets count, except in {@link #nextWithin}. If grounding leaves
 * no atom open, as for every stratified program, no solver is made.
 */
public final class Reasoning {
  private final ReasoningTask task;
  private final Grounding grounding;
  private final @Nullable Predicate query;
  private final List<Predicate> wanted;
  private final List<Long> levels;
  private final Set<Technique> techniques;
  private final MemoryBudget budget;
  private final RunContext context;
  private @Nullable Solver enumerator;
  private @Nullable Solver latest;
  private boolean gaveOnlyModel;

  /** Grounds the task's program. */
  public Reasoning(
      ReasoningTask task, Dictionary dictionary, EvaluationOptions options, RunContext context) {

    this.task = task;
    this.techniques = options.techniques();
    this.budget = context.budget().account();
    this.context = context;
    DisjunctiveProgram program = task.program();
    Goal goal = task.role() == ReasoningTask.QueryRole.IGNORED ? null : program.goal();
    this.query = goal == null ? null : Predicate.set("#query", goal.answer().size());
    this.wanted = new ArrayList<>(task.shown());
    if (goal != null && query != null) {
      program = withQueryRule(program, goal, query, task.role());
      wanted.add(query);
    }
    boolean onlyQuery = task.role() == ReasoningTask.QueryRole.ANSWERS && task.shown().isEmpty();
    this.grounding =
        new Grounder(dictionary, options, budget, context)
            .ground(program, task.inputs(), wanted, onlyQuery ? query : null);
    Set<Long> found = new TreeSet<>();
    grounding.program().weakConstraints().forEach(weak -> found.add(weak.level()));
    for (WeakConstraint weak : program.weakConstraints()) {
      if (weak.level() instanceof Term.Constant constant
          && constant.value() instanceof Value.Int level) {
        found.add(level.value());
      }
    }
    this.levels = List.copyOf(found);
  }

  private static DisjunctiveProgram withQueryRule(
      DisjunctiveProgram program, Goal goal, Predicate query, ReasoningTask.QueryRole role) {
    Atom answer = new Atom(query, List.copyOf(goal.answer()));
    List<Rule> rules = new ArrayList<>(program.normal().rules());
    rules.add(new Rule(answer, goal.body(), goal.location()));
    List<Clause> clauses = new ArrayList<>(program.clauses());
    // With weak constraints a constraint would change which answer sets are the best.
    if (role == ReasoningTask.QueryRole.FILTER && program.weakConstraints().isEmpty()) {
      Literal unanswered = new Literal.Exists(true, List.of(), List.of(answer));
      clauses.add(new Clause(List.of(), List.of(unanswered), goal.location()));
    }
    return new DisjunctiveProgram(
        program.normal().withRules(rules), clauses, program.weakConstraints(), null);
  }

  /** The predicate whose rows are the query's answers. A true ground query has one empty row. */
  public Predicate query() {
    return Objects.requireNonNull(query, "the program has no query");
  }

  /** All rows of a shown predicate that can be true. They and their order never change. */
  public Relation candidates(Predicate predicate) {
    return grounding.candidates(predicate);
  }

  /** The levels of the weak constraints, ascending. */
  public List<Long> levels() {
    return levels;
  }

  /**
   * Makes {@link #next} and {@link #nextWithin} give one answer set for each wanted subset of the
   * atoms of some shown predicates. Atoms that grounding has found to be true belong to no subset.
   * It must come before the first answer set, and does not go with a query that filters.
   */
  public void project(List<Predicate> onto, SubsetGoal subsets) {
    if (enumerator != null || gaveOnlyModel || filters()) {
      throw new IllegalStateException("these answer sets cannot be projected");
    }
    if (isDecided()) {
      gaveOnlyModel = subsets == SubsetGoal.SINGLETONS;
    } else {
      enumerator = solver();
      enumerator.project(openAtoms(onto), subsets);
    }
  }

  /** The next answer set, or null after the last. */
  public @Nullable Interpretation next() {
    return nextPassingFilter(null);
  }

  /**
   * The next answer set, best or not, that costs at most {@code bound[i]} at {@code
   * levels().get(i)}.
   */
  public @Nullable Interpretation nextWithin(long[] bound) {
    return nextPassingFilter(bound);
  }

  /**
   * What is true in some answer set, of the shown predicates and the query. Null if there is none.
   */
  public @Nullable Interpretation brave() {
    return isDecided() ? onlyModel() : consequences(solver().brave(openAtoms(wanted)));
  }

  /** What is true in every answer set, likewise. */
  public @Nullable Interpretation cautious() {
    return isDecided() ? onlyModel() : consequences(solver().cautious(openAtoms(wanted)));
  }

  /** What is true without any choice. Null if that shows already that there is no answer set. */
  public @Nullable Interpretation deterministic() {
    return isDecided() ? onlyModel() : consequences(solver().deterministic());
  }

  /**
   * An answer set in which the ground query is true, or one in which it is false. Null if none is.
   */
  public @Nullable Interpretation witness(boolean queryHolds) {
    Relation answers = candidates(query());
    if (answers instanceof AtomTable table
        && table.size() > 0
        && table.atom(0) != AtomTable.CERTAIN) {
      return answerSet(solver().find(queryHolds ? table.atom(0) : -table.atom(0)));
    }
    if (queryHolds != (answers.size() > 0)) {
      return null;
    }
    return isDecided() ? onlyModel() : answerSet(solver().next());
  }

  /**
   * Passes on the ground program, a statement at a time, with the facts of the shown predicates.
   */
  public void writeInstantiation(
      ValueNotation notation, Dictionary dictionary, Consumer<String> statements) {
    new GroundText(grounding, notation, dictionary).write(task.shown(), statements);
  }

  public GroundProgram groundProgram() {
    return grounding.program();
  }

  /** The solver of the latest question, for its statistics. Null if none was needed. */
  public @Nullable Solver latestSolver() {
    return latest;
  }

  private @Nullable Interpretation nextPassingFilter(long @Nullable [] bound) {
    while (!gaveOnlyModel) {
      gaveOnlyModel = isDecided();
      Interpretation next = isDecided() ? onlyModel() : answerSet(nextModel(bound));
      if (next == null
          || ((!filters() || next.rows(query()).size() > 0)
              && (bound == null || isWithin(next, bound)))) {
        return next;
      }
    }
    return null;
  }

  private boolean filters() {
    return query != null && task.role() == ReasoningTask.QueryRole.FILTER;
  }

  private static boolean isWithin(Interpretation answerSet, long[] bound) {
    for (int i = 0; i < bound.length; i++) {
      if (answerSet.cost().get(i) > bound[i]) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Model nextModel(long @Nullable [] bound) {
    if (enumerator == null) {
      enumerator = solver();
    }
    if (bound == null) {
      return enumerator.next();
    }
    List<Long> solverLevels = enumerator.levels();
    long[] aligned = new long[solverLevels.size()];
    Arrays.setAll(aligned, i -> bound[levels.indexOf(solverLevels.get(i))]);
    return enumerator.nextWithin(aligned);
  }

  private boolean isDecided() {
    return grounding.program().atomCount() == 0;
  }

  /** With no atom, a rule is a constraint that is violated, and so is each weak constraint. */
  private @Nullable Interpretation onlyModel() {
    if (grounding.program().ruleCount() > 0) {
      return null;
    }
    List<Long> cost = new ArrayList<>(Collections.nCopies(levels.size(), 0L));
    for (GroundProgram.Weak weak : grounding.program().weakConstraints()) {
      int level = Collections.binarySearch(levels, weak.level());
      try {
        cost.set(level, Math.addExact(cost.get(level), weak.weight()));
      } catch (ArithmeticException e) {
        throw new HerbrandException(
            ErrorCode.OUT_OF_RANGE,
            "the cost at level " + weak.level() + " needs more than 64 bits");
      }
    }
    return new Interpretation(grounding, new BitSet(), cost);
  }

  private Solver solver() {
    latest = new Solver(grounding.program(), techniques, budget, context);
    return latest;
  }

  private @Nullable Interpretation answerSet(@Nullable Model model) {
    if (model == null) {
      return null;
    }
    // The solver knows only the levels that have a ground instance.
    List<Long> solverLevels = Objects.requireNonNull(latest).levels();
    List<Long> cost = new ArrayList<>(Collections.nCopies(levels.size(), 0L));
    for (int i = 0; i < solverLevels.size(); i++) {
      cost.set(Collections.binarySearch(levels, solverLevels.get(i)), model.cost().get(i));
    }
    return new Interpretation(grounding, model.atoms(), cost);
  }

  private @Nullable Interpretation consequences(@Nullable BitSet atoms) {
    return atoms == null ? null : new Interpretation(grounding, atoms, List.of());
  }

  private int[] openAtoms(List<Predicate> predicates) {
    BitSet atoms = new BitSet();
    for (Predicate predicate : predicates) {
      AtomTable table = grounding.atoms().get(predicate);
      for (int row = 0; table != null && row < table.size(); row++) {
        atoms.set(table.atom(row));
      }
    }
    atoms.clear(AtomTable.CERTAIN);
    return atoms.stream().toArray();
  }
}
