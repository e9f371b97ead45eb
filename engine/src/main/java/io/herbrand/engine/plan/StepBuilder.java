package io.herbrand.engine.plan;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Builtin;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the steps of a join plan for literals that are in order. It reads no column that nothing
 * uses.
 */
final class StepBuilder {
  /** Below this many members per block, a packed probe is no faster than a plain one. */
  private static final double MIN_PACKED_DENSITY = 3;

  /** An index for a key that more rows have would take many searches to pay for itself. */
  private static final double MAX_LOOKED_UP_SHARE = 0.05;

  private final JoinQuery query;
  private final JoinPlanner.Settings settings;
  private final RelationStatistics statistics;
  private final Set<Variable> bound = new LinkedHashSet<>();
  private final List<Step> steps = new ArrayList<>();
  private final Deque<Literal> remaining = new ArrayDeque<>();

  /** How often each variable occurs in the output and in the literals that are not yet steps. */
  private final Map<Variable, Integer> uses = new HashMap<>();

  /** The variables known to tell the current rows apart. When one dies, duplicates can appear. */
  private final Set<Variable> distinguishing = new HashSet<>();

  /** Only a top-level plan may: in a nested one, equal rows can belong to different inputs. */
  private boolean mayDropDuplicates;

  private boolean isPacked;
  private int freshCount;

  StepBuilder(JoinQuery query, JoinPlanner.Settings settings) {
    this.query = query;
    this.settings = settings;
    this.statistics = settings.statistics();
  }

  JoinPlan build(@Nullable Atom first, List<Literal> rest) {
    mayDropDuplicates = !query.duplicatesCount();
    expect(rest);
    Step.Probe scan = null;
    if (first != null) {
      List<Integer> keys = first.columnsBoundBy(bound);
      boolean lookUp =
          query.delta() == null
              && !keys.isEmpty()
              && (statistics.isIndexed(first.predicate(), keys)
                  || (isSelective(first) && statistics.prefersIndex(first.predicate(), keys)));
      scan = probe(first, lookUp ? keys : List.of(), steps);
      bind(first);
    }
    return finish(scan);
  }

  private boolean isSelective(Atom atom) {
    double matches = CostModel.fanOut(atom, bound, statistics);
    return matches
        <= Math.max(settings.wideFanOut(), MAX_LOOKED_UP_SHARE * statistics.size(atom.predicate()));
  }

  private JoinPlan buildNested(List<Variable> inputs) {
    bound.addAll(inputs);
    expect(new JoinOrder(query, null, inputs, settings).literals());
    return finish(null);
  }

  private void expect(List<Literal> literals) {
    remaining.addAll(literals);
    Variables.ofTerms(query.output()).forEach(variable -> uses.put(variable, 1));
    for (Literal literal : literals) {
      Variables.of(literal).forEach(variable -> uses.merge(variable, 1, Integer::sum));
    }
  }

  private JoinPlan finish(Step.@Nullable Probe scan) {
    while (!remaining.isEmpty()) {
      Polling.check();
      Literal literal = remaining.getFirst();
      if (literal instanceof Atom atom) {
        addAtom(atom);
      } else {
        consume(literal);
        addOther(literal);
      }
      bind(literal);
    }
    List<Term> output = isPacked ? JoinQuery.withMask(query.output()) : query.output();
    return new JoinPlan(scan, List.copyOf(steps), output);
  }

  private void consume(Literal literal) {
    remaining.remove(literal);
    Variables.of(literal).forEach(variable -> uses.merge(variable, -1, Integer::sum));
  }

  private void bind(Literal literal) {
    for (Variable variable : Variables.of(literal)) {
      if (bound.add(variable) && !(literal instanceof Literal.Equal)) {
        distinguishing.add(variable);
      }
    }
  }

  private boolean isLive(Variable variable) {
    return uses.getOrDefault(variable, 0) > 0;
  }

  private List<Variable> live() {
    List<Variable> live = new ArrayList<>(bound);
    live.removeIf(variable -> !isLive(variable));
    return live;
  }

  private void addAtom(Atom atom) {
    if (query.mayPack()
        && query.output().get(1) instanceof Variable second
        && isPackable(second)
        && bound.contains(second)
        && onlyFiltersSoFar()) {
      addPacking(new Step.Pack(second));
    }
    List<Variable> liveBefore = live();
    consume(atom);
    List<Step> checks = new ArrayList<>();
    Step.Probe probe = probe(atom, atom.columnsBoundBy(bound), checks);
    if (probe.variables().isEmpty()) {
      steps.add(check(probe));
      return;
    }
    double fanOut = CostModel.fanOut(atom, bound, statistics);
    // Before the last join, duplicates cannot multiply further, and the writer drops them anyway.
    boolean distinctPays =
        hasAtomsLeft()
            || fanOut >= Math.min(SplitChains.MIN_FAN_OUT_AFTER_DISTINCT, settings.wideFanOut());
    if (mayDropDuplicates && distinctPays && !liveBefore.containsAll(distinguishing)) {
      steps.add(new Step.Distinct(liveBefore));
      distinguishing.retainAll(liveBefore);
    }
    boolean isWide =
        fanOut >= settings.wideFanOut() && checks.isEmpty() && probe.variables().size() == 1;
    if (!isWide || !(addIntersect(atom, probe) || addPackedProbe(probe))) {
      steps.add(probe);
      steps.addAll(checks);
    }
  }

  /** A probe that binds nothing is a test of membership, unless each match must give a row. */
  private Step check(Step.Probe probe) {
    Predicate predicate = probe.predicate();
    boolean matchesOnce = predicate.isSet() && probe.keys().size() == predicate.arity();
    return query.duplicatesCount() && !matchesOnce
        ? probe
        : new Step.Member(false, predicate, probe.keyColumns(), probe.keys());
  }

  private boolean hasAtomsLeft() {
    return !Atoms.in(List.copyOf(remaining)).isEmpty();
  }

  /** After a join, the rows that could be packed are no longer neighbours. */
  private boolean onlyFiltersSoFar() {
    return steps.stream().allMatch(Step.Filter.class::isInstance);
  }

  /** Whether all that is left to do with a variable is to put it in the second column of a pair. */
  private boolean isPackable(Variable variable) {
    return query.mayPack()
        && !isPacked
        && query.output().get(1).equals(variable)
        && !Variables.of(query.output().get(0)).contains(variable)
        && uses.getOrDefault(variable, 0) == 1
        && isDeterministic();
  }

  /** Rows that are packed into one would share one random draw. */
  private boolean isDeterministic() {
    return Effects.isDeterministic(List.copyOf(remaining))
        && Effects.isDeterministic(new Literal.Test(query.output().get(0)));
  }

  private boolean addPackedProbe(Step.Probe probe) {
    if (probe.keys().size() != 1 || !isPackable(probe.variables().get(0))) {
      return false;
    }
    double density =
        statistics.density(probe.predicate(), probe.keyColumns().get(0), probe.columns().get(0));
    if (density < Math.min(MIN_PACKED_DENSITY, settings.wideFanOut())) {
      return false;
    }
    addPacking(new Step.PackedProbe(probe));
    return true;
  }

  private void addPacking(Step step) {
    steps.add(step);
    isPacked = true;
    bound.add(Step.MASK);
    uses.put(Step.MASK, 1);
  }

  private boolean addIntersect(Atom atom, Step.Probe probe) {
    Variable shared = probe.variables().get(0);
    List<Atom> atoms = new ArrayList<>();
    for (Literal literal : remaining) {
      if (literal instanceof Atom other && joinsBoundWith(other, shared)) {
        atoms.add(other);
      }
    }
    if (atoms.isEmpty() || !joinsBoundWith(atom, shared)) {
      return false;
    }
    atoms.add(0, atom);
    Set<Variable> boundAfter = new HashSet<>(bound);
    boundAfter.add(shared);
    List<Step.Intersect.Branch> branches = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      List<Step> checks = new ArrayList<>();
      for (int j = 0; j < atoms.size(); j++) {
        if (j != i) {
          checks.add(check(probe(atoms.get(j), atoms.get(j).columnsBoundBy(boundAfter), checks)));
        }
      }
      Atom driver = atoms.get(i);
      branches.add(
          new Step.Intersect.Branch(probe(driver, driver.columnsBoundBy(bound), checks), checks));
    }
    atoms.subList(1, atoms.size()).forEach(this::consume);
    steps.add(new Step.Intersect(branches));
    return true;
  }

  /** Whether the atom has a bound variable, and {@code shared} in its only free column. */
  private boolean joinsBoundWith(Atom atom, Variable shared) {
    return atom.arguments().contains(shared)
        && atom.columnsBoundBy(bound).size() == atom.arguments().size() - 1
        && Variables.of(atom).size() > 1;
  }

  /** Columns outside of the key that must match something are read and then checked. */
  private Step.Probe probe(Atom atom, List<Integer> keyColumns, List<Step> checks) {
    List<Term> keys = new ArrayList<>();
    List<Integer> columns = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    for (int column = 0; column < atom.arguments().size(); column++) {
      Term argument = atom.arguments().get(column);
      if (keyColumns.contains(column)) {
        keys.add(argument);
      } else if (!(argument instanceof Variable variable)
          || variables.contains(variable)
          || bound.contains(variable)) {
        columns.add(column);
        variables.add(matched(argument, checks));
      } else if (isLive(variable) || atom.arguments().lastIndexOf(variable) > column) {
        columns.add(column);
        variables.add(variable);
      }
    }
    return new Step.Probe(atom.predicate(), keyColumns, keys, columns, variables);
  }

  private Variable matched(Term expected, List<Step> checks) {
    Variable fresh = new Variable("@" + ++freshCount);
    checks.add(new Step.Filter(Term.call(Builtin.IDENTICAL, fresh, expected)));
    return fresh;
  }

  private List<Variable> targets(List<Variable> outputs, List<Step> checks) {
    List<Variable> targets = new ArrayList<>();
    for (Variable output : outputs) {
      targets.add(
          bound.contains(output) || targets.contains(output) ? matched(output, checks) : output);
    }
    return targets;
  }

  private void addOther(Literal literal) {
    List<Step> checks = new ArrayList<>();
    if (literal instanceof Literal.Test test) {
      steps.add(new Step.Filter(test.condition()));
    } else if (literal instanceof Literal.Equal equal) {
      steps.add(equality(equal.left(), equal.right()));
    } else if (literal instanceof Literal.Generate generate) {
      List<Variable> targets = targets(generate.outputs(), checks);
      steps.add(new Step.Generate(generate.generator(), generate.arguments(), targets));
    } else {
      steps.add(nested((Literal.Nested) literal, checks));
    }
    steps.addAll(checks);
  }

  private Step equality(Term left, Term right) {
    if (left instanceof Variable variable && !bound.contains(variable)) {
      return new Step.Assign(variable, right);
    }
    if (right instanceof Variable variable && !bound.contains(variable)) {
      return new Step.Assign(variable, left);
    }
    return new Step.Filter(Term.call(Builtin.IDENTICAL, left, right));
  }

  private Step nested(Literal.Nested literal, List<Step> checks) {
    JoinQuery inner =
        literal instanceof Literal.Aggregate aggregate
            ? JoinQuery.of(aggregate, settings.cautious())
            : new JoinQuery(
                null,
                literal.body(),
                List.copyOf(literal.outputs()),
                DuplicateAnalysis.countIn(literal, query.duplicatesCount()));
    if (settings.cautious()) {
      inner = LazyValues.apply(inner, literal.inputs());
    }
    JoinPlan plan = new StepBuilder(inner, settings).buildNested(literal.inputs());
    if (literal instanceof Literal.Exists exists
        && plan.steps().size() == 1
        && plan.steps().get(0) instanceof Step.Member member) {
      boolean negated = exists.negated() != member.negated();
      return new Step.Member(negated, member.predicate(), member.keyColumns(), member.keys());
    }
    return new Step.Nested(literal, plan, targets(literal.outputs(), checks));
  }
}
