package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Chooses where a plan starts, and has the rest ordered and turned into steps. */
public final class Planner {
  /**
   * Ordering is quadratic in the body, so a long body tries only its smallest atoms as the start.
   */
  private static final int MAX_STARTS = 6;

  /**
   * How to plan.
   *
   * @param reorders whether atoms are joined by cost, or as they are written
   * @param usesIndexes whether an atom is probed by its bound columns, or scanned for each row
   * @param backjumps whether one witness settles what the output does not depend on
   * @param cautious whether all that can fail comes last, so that only true solutions of the rest
   *     of the body can raise an error
   * @param wideFanOut from how many matches per key a packed probe or an intersection pays
   */
  public record Settings(
      Statistics statistics,
      boolean reorders,
      boolean usesIndexes,
      boolean backjumps,
      boolean cautious,
      int wideFanOut) {}

  /** A plan, the rows it is expected to handle for each row of its scan, and to give in all. */
  public record Planned(Plan plan, double workPerRow, double rows) {}

  private Planner() {}

  public static Planned plan(JoinQuery query, Settings settings) {
    Atom first = query.delta();
    JoinOrder order = null;
    for (Atom candidate : first == null ? starts(query, settings) : List.<Atom>of()) {
      JoinOrder tried = new JoinOrder(query, candidate, List.of(), settings);
      if (order == null || tried.cost() < order.cost()) {
        first = candidate;
        order = tried;
      }
    }
    if (order == null) {
      order = new JoinOrder(query, first, List.of(), settings);
    }
    Plan plan = new StepBuilder(query, settings).build(first, order.literals());
    double scanned = 1;
    if (query.delta() == null && first != null && plan.scan() != null) {
      scanned =
          plan.scan().keys().isEmpty()
              ? settings.statistics().size(first.predicate())
              : Estimates.fanOut(first, Set.of(), settings.statistics());
    }
    scanned = Math.max(1, scanned);
    return new Planned(plan, Math.max(1, order.work() / scanned), order.rows());
  }

  /** The atoms with variables. A ground atom is only a check. */
  private static List<Atom> starts(JoinQuery query, Settings settings) {
    Statistics statistics = settings.statistics();
    List<Atom> atoms = new ArrayList<>();
    for (Literal literal : query.body()) {
      if (literal instanceof Atom atom && !Variables.of(atom).isEmpty()) {
        atoms.add(atom);
      }
    }
    if (!settings.reorders()) {
      return atoms.subList(0, Math.min(1, atoms.size()));
    }
    if (atoms.size() > MAX_STARTS) {
      atoms.sort(Comparator.comparingDouble(atom -> Estimates.fanOut(atom, Set.of(), statistics)));
      return atoms.subList(0, MAX_STARTS);
    }
    return atoms;
  }
}
