package io.herbrand.engine.plan;

import io.herbrand.engine.Technique;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** Plans a body: chooses the atom to scan, and has the rest ordered and turned into steps. */
public final class JoinPlanner {
  /**
   * Ordering is quadratic in the body, so a long body tries only its smallest atoms as the start.
   */
  private static final int MAX_STARTS = 6;

  /**
   * How to plan.
   *
   * @param cautious whether all that can fail comes last, so that only true solutions of the rest
   *     of the body can raise an error
   * @param wideFanOut from how many matches per key a packed probe or an intersection pays
   */
  public record Settings(
      RelationStatistics statistics, Set<Technique> techniques, boolean cautious, int wideFanOut) {
    /** Whether atoms are joined by cost, and not as they are written. */
    boolean reorders() {
      return techniques.contains(Technique.BODY_REORDERING);
    }
  }

  /** A plan, the rows it is expected to handle for each row of its scan, and to give in all. */
  public record Planned(JoinPlan plan, double workPerRow, double rows) {}

  private JoinPlanner() {}

  public static Planned plan(JoinQuery written, Settings settings) {
    JoinQuery query = settings.cautious() ? LazyValues.apply(written, List.of()) : written;
    JoinOrder order = cheapestOrder(query, settings);
    Atom first = order.first;
    JoinPlan plan = new StepBuilder(query, settings).build(first, order.literals());
    double scanned = 1;
    if (query.delta() == null && first != null && plan.scan() != null) {
      scanned =
          plan.scan().keys().isEmpty()
              ? settings.statistics().size(first.predicate())
              : CostModel.fanOut(first, Set.of(), settings.statistics());
    }
    scanned = Math.max(1, scanned);
    return new Planned(plan, Math.max(1, order.work() / scanned), order.rows());
  }

  /**
   * Only the order of the literals, with any delta first, for an executor with steps of its own. No
   * part of the body is nested into a test for one witness.
   *
   * @param inputs the variables that are bound from the start
   */
  public static List<Literal> order(JoinQuery written, List<Variable> inputs, Settings settings) {
    JoinQuery query = new JoinQuery(written.delta(), written.body(), written.output(), true);
    JoinOrder order =
        inputs.isEmpty()
            ? cheapestOrder(query, settings)
            : new JoinOrder(query, query.delta(), inputs, settings);
    List<Literal> literals = new ArrayList<>(order.literals());
    if (order.first != null) {
      literals.add(0, order.first);
    }
    return literals;
  }

  private static JoinOrder cheapestOrder(JoinQuery query, Settings settings) {
    JoinOrder order = null;
    for (Atom start : query.delta() == null ? starts(query, settings) : List.<Atom>of()) {
      JoinOrder tried = new JoinOrder(query, start, List.of(), settings);
      if (order == null || tried.cost() < order.cost()) {
        order = tried;
      }
    }
    return order == null ? new JoinOrder(query, query.delta(), List.of(), settings) : order;
  }

  /** The atoms with variables. A ground atom is only a check. */
  private static List<Atom> starts(JoinQuery query, Settings settings) {
    RelationStatistics statistics = settings.statistics();
    List<Atom> atoms = new ArrayList<>();
    for (Literal literal : Effects.beforeFirstDraw(query.body())) {
      if (literal instanceof Atom atom && !Variables.of(atom).isEmpty()) {
        atoms.add(atom);
      }
    }
    if (!settings.reorders()) {
      return atoms.subList(0, Math.min(1, atoms.size()));
    }
    if (atoms.size() > MAX_STARTS) {
      atoms.sort(Comparator.comparingDouble(atom -> CostModel.fanOut(atom, Set.of(), statistics)));
      return atoms.subList(0, MAX_STARTS);
    }
    return atoms;
  }
}
