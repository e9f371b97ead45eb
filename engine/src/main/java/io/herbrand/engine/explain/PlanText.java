package io.herbrand.engine.explain;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.analysis.Pivot;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import io.herbrand.engine.plan.JoinPlan;
import io.herbrand.engine.plan.JoinPlanner;
import io.herbrand.engine.plan.JoinQuery;
import io.herbrand.engine.plan.RelationStatistics;
import io.herbrand.engine.plan.SplitChains;
import io.herbrand.engine.plan.Step;
import io.herbrand.storage.index.IndexedRelation;
import io.herbrand.storage.relation.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * The text of EXPLAIN. Derived relations do not exist yet, so their sizes are the planner's own
 * estimates; an evaluation plans from true sizes and may choose another order.
 */
public final class PlanText implements RelationStatistics {
  /** A guess at how much a recursion adds to its exit rules. */
  private static final double RECURSIVE_GROWTH = 10;

  private final Program program;
  private final Map<Predicate, IndexedRelation> inputs = new HashMap<>();
  private final Map<Predicate, Double> estimates = new HashMap<>();
  private final JoinPlanner.Settings settings;
  private final List<String> lines = new ArrayList<>();
  private Set<Predicate> growing = Set.of();

  public PlanText(
      Program program,
      Map<Predicate, Relation> given,
      Function<RelationStatistics, JoinPlanner.Settings> planning) {
    this.program = program;
    this.settings = planning.apply(this);
    given.forEach((input, rows) -> inputs.put(input, IndexedRelation.of(rows)));
  }

  public List<String> lines() {
    for (Component written : DependencyGraph.of(program).components()) {
      Component component = SplitChains.apply(written, this);
      growing = component.predicates();
      boolean byGroup = !Pivot.groupColumns(component).isEmpty();
      lines.add(title(component, byGroup));
      for (Transform transform : component.transforms()) {
        lines.add("  " + transform);
        for (Predicate input : transform.inputs()) {
          estimates.merge(transform.output(), size(input), Double::sum);
        }
      }
      for (Rule rule : component.rules()) {
        if (component.recursiveAtoms(rule).isEmpty()) {
          describeExitRule(rule, component);
        }
      }
      for (Rule rule : component.rules()) {
        List<JoinQuery> variants = JoinQuery.variantsOf(rule, component);
        if (!variants.isEmpty()) {
          lines.add("  " + rule);
        }
        Predicate head = rule.head().predicate();
        boolean packs = !byGroup && JoinQuery.takesPackedRows(head);
        for (JoinQuery variant : variants) {
          steps(JoinPlanner.plan(variant.packing(packs), settings).plan(), variant)
              .forEach(step -> lines.add("    " + step));
        }
      }
    }
    return lines;
  }

  public static List<String> steps(JoinPlan plan, JoinQuery query) {
    List<String> steps = plan.describe();
    if (query.delta() != null) {
      steps.set(0, steps.get(0).replace("," + Step.MASK, "") + ", new rows");
    }
    return steps;
  }

  public static String title(Component component, boolean byGroup) {
    StringJoiner names = new StringJoiner(", ");
    component.predicates().forEach(predicate -> names.add(predicate.name()));
    if (!component.isRecursive()) {
      return "compute " + names;
    }
    if (component.predicates().stream().anyMatch(predicate -> Extremum.of(predicate) != null)) {
      return "fixpoint of " + names + ", best values first";
    }

    return "fixpoint of "
        + names
        + (byGroup ? ", for each value of column " + (Pivot.columns(component).get(0) + 1) : "");
  }

  private void describeExitRule(Rule rule, Component component) {
    Literal.Aggregate aggregate = rule.soleAggregate();
    JoinPlanner.Planned planned =
        JoinPlanner.plan(
            aggregate == null ? JoinQuery.of(rule) : JoinQuery.of(aggregate, false), settings);
    lines.add("  " + rule);
    planned.plan().describe().forEach(step -> lines.add("    " + step));
    double rows = aggregate != null && aggregate.groups().isEmpty() ? 1 : planned.rows();
    estimates.merge(
        rule.head().predicate(),
        component.isRecursive() ? rows * RECURSIVE_GROWTH : rows,
        Double::sum);
  }

  @Override
  public double size(Predicate predicate) {
    Relation input = inputs.get(predicate);
    return input == null ? Math.max(1, estimates.getOrDefault(predicate, 1.0)) : input.size();
  }

  @Override
  public double selectivity(Predicate predicate, int column) {
    IndexedRelation input = inputs.get(predicate);
    return input == null
        ? Math.pow(size(predicate), -1.0 / predicate.arity())
        : input.selectivity(column);
  }

  @Override
  public double density(Predicate predicate, int keyColumn, int valueColumn) {
    IndexedRelation input = inputs.get(predicate);
    return input == null ? 1 : input.density(keyColumn, valueColumn);
  }

  @Override
  public boolean isIndexed(Predicate predicate, List<Integer> keyColumns) {
    IndexedRelation input = inputs.get(predicate);
    return input != null && input.isIndexedOn(keyColumns);
  }

  @Override
  public boolean prefersIndex(Predicate predicate, List<Integer> keyColumns) {
    return isIndexed(predicate, keyColumns);
  }

  @Override
  public boolean isGrowing(Predicate predicate) {
    return growing.contains(predicate);
  }
}
