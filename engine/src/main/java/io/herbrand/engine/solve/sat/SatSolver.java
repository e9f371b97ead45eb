package io.herbrand.engine.solve.sat;

import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;

/**
 * An incremental SAT solver by conflict-driven clause learning. Clauses and propagators may be
 * added between searches.
 *
 * <p>Assumptions form a stack, and assumption {@code i} is the decision of level {@code i + 1}. A
 * search thus resumes from the assumptions that have stayed, and all that it learns holds without
 * them.
 */
public final class SatSolver {
  private static final int MAX_VARIABLES = 1 << 29;
  private static final int VARIABLE_BYTES = 60;

  /** A problem that takes fewer conflicts is not worth a look at its structure. */
  private static final int EASY_CONFLICTS = 200;

  /** How a search ended. */
  public enum Result {
    SATISFIABLE,
    UNSATISFIABLE,
    UNKNOWN
  }

  private final MemoryBudget budget;
  private final RunContext context;
  private final Trail trail;
  private final ClauseDatabase clauses;
  private final UnitPropagation propagation;
  private final VariableOrder order;
  private final ConflictAnalysis analysis;
  private final RestartPolicy restarts = new RestartPolicy();
  private final IntList assumptions;
  private final IntList scratch;
  private int variableCount;
  private boolean inconsistent;
  private boolean soughtAllocation;
  private long choices;
  private long conflicts;

  public SatSolver(MemoryBudget budget, RunContext context) {
    this.budget = budget;
    this.context = context;
    trail = new Trail(budget);
    clauses = new ClauseDatabase(trail, budget);
    propagation = new UnitPropagation(trail, clauses, budget, context);
    order = new VariableOrder(trail);
    analysis = new ConflictAnalysis(trail, clauses, propagation, order, budget);
    assumptions = new IntList(budget);
    scratch = new IntList(budget);
    trail.assign(newLiteral(), Trail.NO_REASON, 0);
  }

  public MemoryBudget budget() {
    return budget;
  }

  public RunContext context() {
    return context;
  }

  /** Keeps conflicts from changing the order in which variables are decided. */
  public void freezeOrder() {
    analysis.bumps = false;
  }

  /** The positive literal of a new variable, which is first tried as false. */
  public int newLiteral() {
    if (variableCount == trail.levels.length) {
      grow(Math.max(8, 2 * variableCount));
    }
    order.add(variableCount);
    return Literals.positive(variableCount++);
  }

  /** Makes the next decision on a variable choose this literal. */
  public void prefer(int literal) {
    order.prefer(literal);
  }

  /** From now on decides these literals, with their signs, before any other. */
  public void decideFirst(int[] literals) {
    backtrack(0);
    order.decideFirst(literals);
  }

  public void addClause(int literal) {
    addClause(literal, Literals.FALSE);
  }

  public void addClause(int first, int second) {
    backtrack(0);
    if (isTrue(first) || isTrue(second) || first == Literals.not(second)) {
      return;
    }
    if (isFalse(first) && isFalse(second)) {
      inconsistent = true;
    } else if (isFalse(first) || isFalse(second) || first == second) {
      trail.assign(isFalse(first) ? second : first, Trail.NO_REASON, 0);
    } else {
      clauses.addBinary(first, second);
    }
  }

  /** The clause may be empty, and may repeat a literal or hold its opposite. */
  public void addClause(IntList literals) {
    if (literals.size == 2) {
      addClause(literals.get(0), literals.get(1));
      return;
    }
    backtrack(0);
    if (!simplify(literals, 0, scratch)) {
      return;
    }
    if (scratch.size > 2) {
      clauses.add(scratch, ClauseDatabase.GIVEN);
    } else if (scratch.isEmpty()) {
      inconsistent = true;
    } else {
      addClause(scratch.get(0), scratch.last());
    }
  }

  /**
   * Writes a clause sorted, and without repeats or literals that are false for good.
   *
   * @param sign 1 to negate each literal first, else 0
   * @return false if the clause always holds
   */
  boolean simplify(IntList literals, int sign, IntList result) {
    result.clear();
    for (int i = 0; i < literals.size; i++) {
      int literal = literals.get(i) ^ sign;
      if (isFact(literal)) {
        return false;
      }
      if (!isFact(Literals.not(literal))) {
        result.add(literal);
      }
    }
    result.sort();
    int kept = 0;
    int previous = Literals.NONE;
    for (int i = 0; i < result.size; i++) {
      int literal = result.get(i);
      if (literal == Literals.not(previous)) {
        return false;
      }
      if (literal != previous) {
        result.set(kept++, literal);
      }
      previous = literal;
    }
    result.truncate(kept);
    return true;
  }

  /** Adds a propagator that runs when one of its watches has fired, and returns its number. */
  public int addPropagator(Propagator propagator) {
    return propagation.register(propagator, false);
  }

  /** Adds a propagator that runs whenever all earlier ones are done, and returns its number. */
  public int addLatePropagator(Propagator propagator) {
    return propagation.register(propagator, true);
  }

  /** Reports to a propagator when a literal becomes true, unless its value is known for good. */
  public void watch(int literal, int propagator, int tag) {
    backtrack(0);
    if (isOpen(literal)) {
      propagation.watch(literal, propagator, tag);
    }
  }

  /** For propagators: makes a literal true, or reports a conflict and returns false. */
  public boolean imply(int literal, int propagator, int cause) {
    return propagation.imply(literal, Trail.PROPAGATOR - propagator, cause);
  }

  public boolean isTrue(int literal) {
    return trail.values[literal] == Trail.TRUE;
  }

  public boolean isFalse(int literal) {
    return trail.values[literal] == Trail.FALSE;
  }

  public boolean isOpen(int literal) {
    return trail.values[literal] == Trail.OPEN;
  }

  /** Whether it is known to be true in every model, whatever is assumed. */
  public boolean isFact(int literal) {
    return trail.isFact(literal);
  }

  /** The decision level at which it was assigned. */
  public int levelOf(int literal) {
    return trail.levelOf(literal);
  }

  public int assignedCount() {
    return trail.size;
  }

  public int variableCount() {
    return variableCount;
  }

  public void assume(int literal) {
    backtrack(assumptions.size);
    assumptions.add(literal);
  }

  public int assumptionCount() {
    return assumptions.size;
  }

  public int assumption(int index) {
    return assumptions.get(index);
  }

  /** Keeps only the first assumptions, and takes back all that does not follow from them. */
  public void retractTo(int count) {
    backtrack(count);
    assumptions.truncate(count);
  }

  /** Turns the decisions that led to the model just found into further assumptions. */
  public void assumeDecisions() {
    while (assumptions.size < trail.level()) {
      assumptions.add(trail.decision(assumptions.size + 1));
    }
  }

  /** After a failed search: the assumption that contradicts those before it, or -1 for none. */
  public int failedAssumption() {
    return inconsistent ? -1 : trail.level();
  }

  /** After a failed search: the indexes of assumptions that cannot hold together. */
  public void core(IntList indexes) {
    indexes.clear();
    if (!inconsistent) {
      indexes.add(trail.level());
      analysis.traceDecisions(Literals.not(assumptions.get(trail.level())), indexes);
    }
  }

  /** Looks for a model of the assumptions, which can be read until the next change. */
  public boolean solve() {
    return solve(Long.MAX_VALUE) == Result.SATISFIABLE;
  }

  /** Gives up once it has met a conflict and {@link #work} has passed a deadline. */
  public Result solve(long deadline) {
    context.check();
    long before = conflicts;
    while (propagate()) {
      if (trail.size == variableCount) {
        return Result.SATISFIABLE;
      }
      if (conflicts > before && work() > deadline) {
        return Result.UNKNOWN;
      }
      choices++;
      trail.openLevel();
      trail.assign(order.best(), Trail.NO_REASON, 0);
    }
    return Result.UNSATISFIABLE;
  }

  /** Draws the consequences of the assumptions, with no choice. Returns false if they fail. */
  public boolean propagate() {
    clauses.settle();
    while (!inconsistent) {
      if (clauses.isCrowded()) {
        clauses.reduce();
      }
      if (!propagation.run()) {
        learn();
      } else if (conflicts >= EASY_CONFLICTS && !soughtAllocation) {
        seekAllocation();
      } else if (trail.level() >= assumptions.size) {
        return true;
      } else {
        int literal = assumptions.get(trail.level());
        if (isFalse(literal)) {
          return false;
        }
        trail.openLevel();
        if (isOpen(literal)) {
          trail.assign(literal, Trail.NO_REASON, 0);
        }
      }
    }
    return false;
  }

  /** A deterministic measure of the time spent. */
  public long work() {
    return propagation.work;
  }

  public long choices() {
    return choices;
  }

  public long conflicts() {
    return conflicts;
  }

  public long restarts() {
    return restarts.count;
  }

  /**
   * Adds a {@link MatchingPropagator} if the constraints make demands compete. Call it at a
   * fixpoint.
   */
  void seekAllocation() {
    soughtAllocation = true;
    MemoryBudget account = budget.account();
    AllocationGraph allocation = new AllocationGraph(trail, clauses, propagation.sums(), account);
    if (allocation.isContested()) {
      new MatchingPropagator(this, allocation);
    } else {
      account.releaseAll();
    }
  }

  private void learn() {
    conflicts++;
    context.check();
    IntList conflict = propagation.conflict;
    // A late propagator may find a conflict that lies wholly below the current level.
    int highest = 0;
    for (int i = 0; i < conflict.size; i++) {
      highest = Math.max(highest, trail.levelOf(conflict.get(i)));
    }
    backtrack(highest);
    if (highest == 0) {
      inconsistent = true;
      return;
    }
    backtrack(analysis.analyse(conflict));
    IntList learnt = analysis.learnt;
    if (learnt.size == 1) {
      trail.assign(learnt.get(0), Trail.NO_REASON, 0);
    } else if (learnt.size == 2) {
      clauses.addBinary(learnt.get(0), learnt.get(1));
      trail.assign(learnt.get(0), Trail.BINARY, learnt.get(1));
    } else {
      trail.assign(learnt.get(0), clauses.add(learnt, analysis.glue), 0);
    }
    order.decay();
    if (restarts.isDue(analysis.glue)) {
      backtrack(assumptions.size);
    }
  }

  private void backtrack(int level) {
    if (trail.level() <= level) {
      return;
    }
    int size = trail.levelStarts.get(level);
    propagation.rewind(size);
    for (int i = trail.size - 1; i >= size; i--) {
      int literal = trail.literals[i];
      trail.values[literal] = Trail.OPEN;
      trail.values[literal ^ 1] = Trail.OPEN;
      order.prefer(literal);
      order.insert(literal >> 1);
    }
    order.reopen();
    trail.size = size;
    trail.levelStarts.truncate(level);
  }

  private void grow(int variables) {
    if (variables > MAX_VARIABLES) {
      throw new HerbrandException(ErrorCode.LIMIT_EXCEEDED, "the solver needs over 2^29 variables");
    }
    budget.reserve((long) VARIABLE_BYTES * (variables - variableCount));
    trail.grow(variables);
    clauses.grow(variables);
    propagation.grow(variables);
    order.grow(variables);
    analysis.grow(variables);
  }
}
