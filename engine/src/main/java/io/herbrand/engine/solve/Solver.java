package io.herbrand.engine.solve;

import io.herbrand.engine.Technique;
import io.herbrand.engine.groundprogram.GroundProgram;
import io.herbrand.engine.solve.sat.Gates;
import io.herbrand.engine.solve.sat.IntList;
import io.herbrand.engine.solve.sat.Literals;
import io.herbrand.engine.solve.sat.ModelEnumeration;
import io.herbrand.engine.solve.sat.SatSolver;
import io.herbrand.storage.limit.MemoryBudget;
import io.herbrand.storage.limit.RunContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about the answer sets of a ground program. The best answer sets are those of
 * least cost, or all if there is no weak constraint.
 *
 * <p>An instance that enumerates, by {@link #next} or by {@link #nextWithin}, can do nothing else
 * from then on. No instance can be used after it has thrown.
 */
public final class Solver {
  private final SatSolver sat;
  private final Gates gates;
  private final AtomLiterals atoms;
  private final Objective objective;
  private @Nullable UnfoundedSets unfoundedSets;
  private @Nullable MinimalityCheck minimalityCheck;
  private @Nullable ModelEnumeration enumeration;

  /** The clause that rules out a minimal subset. Null until the first is sought. */
  private @Nullable IntList blocking;

  private int @Nullable [] projection;
  private SubsetGoal subsets = SubsetGoal.ALL;
  private boolean minimised;

  public Solver(
      GroundProgram program, Set<Technique> techniques, MemoryBudget budget, RunContext context) {
    sat = new SatSolver(budget, context);
    if (!techniques.contains(Technique.SOLVER_HEURISTICS)) {
      sat.freezeOrder();
    }
    RuleReader reader = new RuleReader(program, budget, context);
    gates = new Gates(sat);
    atoms = new AtomLiterals(program, reader, sat);
    PositiveLoops loops = new PositiveLoops(program, reader, budget);
    new ClarkCompletion(program, reader, atoms, loops, sat, gates).encode();
    if (!program.aggregates().isEmpty()) {
      new AggregateEncoder(program, atoms, sat, gates).encode();
    }
    objective = new Objective(program, atoms, sat, gates);
    if (!loops.isEmpty()) {
      LoopGraph graph = loops.graph(atoms);
      unfoundedSets = new UnfoundedSets(sat, atoms, graph);
      BitSet headCycles = graph.headCycles();
      if (techniques.contains(Technique.MINIMALITY_CHECK) && !headCycles.isEmpty()) {
        boolean partial = techniques.contains(Technique.PARTIAL_MINIMALITY_CHECKS);
        minimalityCheck = new MinimalityCheck(sat, atoms, graph, headCycles, partial);
      }
    }
  }

  /** The levels of the weak constraints, ascending. */
  public List<Long> levels() {
    return objective.levels();
  }

  /**
   * Makes the enumeration that follows give one answer set for each wanted subset of these atoms.
   */
  public void project(int[] onto, SubsetGoal wanted) {
    reset();
    int[] literals = new int[onto.length];
    Arrays.setAll(literals, i -> atoms.literal(onto[i]));
    projection = literals;
    subsets = wanted;
  }

  /** The next best answer set. Each comes once. */
  public @Nullable Model next() {
    if (!minimised) {
      keepBest();
    }
    return enumerate();
  }

  /**
   * The next answer set whose cost is within a bound at each level.
   *
   * @param bound aligned with {@link #levels}, and the same in each call; {@code Long.MAX_VALUE}
   *     for none
   */
  public @Nullable Model nextWithin(long[] bound) {
    if (minimised) {
      throw new IllegalStateException("only the best answer sets are left");
    }
    if (!isEnumerating()) {
      objective.limit(bound);
    }
    return enumerate();
  }

  /** A best answer set in which a literal holds, if there is one. */
  public @Nullable Model find(int literal) {
    keepBest();
    sat.assume(atoms.literal(literal));
    return sat.solve() ? model() : null;
  }

  /** Passes on each best answer set in which some literals hold. It can be asked again. */
  public void forEachWith(int[] literals, Consumer<Model> models) {
    keepBest();
    for (int literal : literals) {
      sat.assume(atoms.literal(literal));
    }
    ModelEnumeration matching = new ModelEnumeration(sat, null);
    while (matching.next()) {
      models.accept(model());
    }
  }

  /** Those of the atoms that are in some best answer set, or null if there is no answer set. */
  public @Nullable BitSet brave(int[] candidates) {
    return witnessed(candidates, 1);
  }

  /** Those of the atoms that are in all best answer sets, or null if there is no answer set. */
  public @Nullable BitSet cautious(int[] candidates) {
    BitSet refuted = witnessed(candidates, -1);
    if (refuted == null) {
      return null;
    }
    BitSet result = new BitSet();
    for (int atom : candidates) {
      result.set(atom);
    }
    result.andNot(refuted);
    return result;
  }

  /**
   * The atoms that are true without any choice, which include those of the well-founded model. Null
   * if that is enough to show that there is no answer set.
   */
  public @Nullable BitSet deterministic() {
    reset();
    return sat.propagate() ? atoms.trueAtoms() : null;
  }

  public SolverStatistics statistics() {
    return new SolverStatistics(
        sat.variableCount() - 1L,
        sat.choices(),
        sat.conflicts(),
        sat.restarts(),
        unfoundedSets == null ? 0 : unfoundedSets.found(),
        minimalityCheck == null ? 0 : minimalityCheck.checks());
  }

  private boolean isEnumerating() {
    return enumeration != null || blocking != null;
  }

  private void reset() {
    if (isEnumerating()) {
      throw new IllegalStateException("the solver is enumerating");
    }
    sat.retractTo(0);
  }

  private void keepBest() {
    reset();
    if (!minimised) {
      minimised = true;
      objective.minimise();
    }
  }

  private @Nullable Model enumerate() {
    if (projection != null && subsets == SubsetGoal.MINIMAL) {
      return nextMinimal(projection);
    }
    if (enumeration == null) {
      if (projection != null && subsets == SubsetGoal.SINGLETONS) {
        requireExactlyOne(projection);
      }
      enumeration = new ModelEnumeration(sat, projection);
    }
    return enumeration.next() ? model() : null;
  }

  /**
   * A model for the next subset-minimal set of the literals. They are decided before all else, as
   * false. A true one then follows from the false ones, so the set is minimal whether or not the
   * sets are closed under supersets. A clause blocks it and its supersets from then on.
   */
  private @Nullable Model nextMinimal(int[] literals) {
    if (blocking == null) {
      blocking = new IntList(sat.budget());
      sat.decideFirst(Arrays.stream(literals).map(Literals::not).toArray());
    }
    if (!sat.solve()) {
      return null;
    }
    Model model = model();
    blocking.clear();
    for (int literal : literals) {
      if (sat.isTrue(literal)) {
        blocking.add(Literals.not(literal));
      }
    }
    sat.addClause(blocking);
    return model;
  }

  private void requireExactlyOne(int[] literals) {
    int anyEarlier = Literals.FALSE;
    for (int literal : literals) {
      sat.addClause(Literals.not(anyEarlier), Literals.not(literal));
      anyEarlier = gates.or(anyEarlier, literal);
    }
    sat.addClause(anyEarlier);
  }

  private Model model() {
    return new Model(atoms.trueAtoms(), objective.cost());
  }

  /**
   * The atoms that some best answer set makes true (sign 1) or false (sign -1). Each search asks
   * for a model that settles one more of them, and leans towards settling them all.
   */
  private @Nullable BitSet witnessed(int[] candidates, int sign) {
    keepBest();
    if (!sat.solve()) {
      return null;
    }
    BitSet witnessed = new BitSet();
    IntList wanted = new IntList(sat.budget());
    int guard = Literals.FALSE;
    do {
      wanted.clear();
      for (int atom : candidates) {
        int literal = atoms.literal(sign * atom);
        if (sat.isTrue(literal)) {
          witnessed.set(atom);
        } else if (!witnessed.get(atom)) {
          wanted.add(literal);
        }
      }
      sat.retractTo(0);
      sat.addClause(Literals.not(guard));
      for (int i = 0; i < wanted.size(); i++) {
        sat.prefer(wanted.get(i));
      }
      guard = sat.newLiteral();
      wanted.add(Literals.not(guard));
      sat.addClause(wanted);
      sat.assume(guard);
    } while (sat.solve());
    sat.retractTo(0);
    sat.addClause(Literals.not(guard));
    return witnessed;
  }
}
