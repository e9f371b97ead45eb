package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Transform;
import io.herbrand.storage.limit.Polling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rewriting by magic sets, which computes only the rows that a program's constants ask for.
 *
 * <p>A call into a lower component gets its own copy of that component: for constants by {@link
 * ConstantSelection} where that applies, else adorned and guarded by magic predicates. So that this
 * never costs much more than it saves, a component that is needed whole anywhere is computed once
 * and whole, no component is copied more than a few times, and a recursion never has more bound
 * columns than it was entered with, which keeps magic predicates from becoming cross products.
 */
final class MagicSets {
  private static final int MAX_COPIES = 8;
  private static final int MAX_LISTED_CONSTANTS = 1000;

  private final DependencyGraph graph;
  private final FreshNames names;
  private final boolean bindsNestedBodies;

  /** The predicates known to be needed whole. It outlives one attempt. */
  private final Set<Predicate> whole;

  private final Set<Component> emitted = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Component, Integer> copyCounts = new IdentityHashMap<>();
  private final Map<ConstantSelection, UnaryOperator<Atom>> selections = new HashMap<>();

  /** Predicates that constants restrict, so that their atoms bind their variables. */
  private final Set<Predicate> restricted = new HashSet<>();

  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final List<Rule> rules = new ArrayList<>();

  /** One copy of a component, entered with {@code width} bound columns. */
  private record Copy(Component component, int width, List<Adorned> adornments) {}

  private record Adorned(
      Predicate origin, List<Integer> columns, Predicate copy, Predicate magic) {}

  private MagicSets(
      DependencyGraph graph, Set<Predicate> whole, boolean bindsNestedBodies, FreshNames names) {
    this.graph = graph;
    this.whole = whole;
    this.bindsNestedBodies = bindsNestedBodies;
    this.names = names;
  }

  /** Assumes the normal form of {@link Simplify}. */
  static Program apply(Program program, List<Predicate> outputs, FreshNames names) {
    Program rewritten = rewrite(program, outputs, true, names);
    if (DependencyGraph.of(rewritten).unstratifiedCycle().isEmpty()) {
      return rewritten;
    }
    // What a nested body calls now depends on nothing above it, so the strata are safe.
    return rewrite(program, outputs, false, names);
  }

  private static Program rewrite(
      Program program, List<Predicate> outputs, boolean bindsNestedBodies, FreshNames names) {
    DependencyGraph graph = DependencyGraph.of(program);
    Set<Predicate> whole = new HashSet<>();
    while (true) {
      MagicSets attempt = new MagicSets(graph, whole, bindsNestedBodies, names);
      outputs.forEach(attempt::needWhole);
      while (!attempt.pending.isEmpty()) {
        attempt.pending.remove().run();
      }
      if (Collections.disjoint(attempt.emitted, attempt.copyCounts.keySet())) {
        return program.withRules(attempt.rules);
      }
    }
  }

  private void needWhole(Predicate predicate) {
    Component component = graph.componentOf(predicate);
    if (component == null || !emitted.add(component)) {
      return;
    }
    whole.addAll(component.predicates());
    for (Rule rule : component.rules()) {
      pending.add(() -> rules.add(rewrite(rule, null)));
    }
    for (Transform transform : component.transforms()) {
      pending.add(() -> transform.inputs().forEach(this::needWhole));
    }
  }

  private Rule rewrite(Rule rule, @Nullable Copy within) {
    return rule.withBody(rewrite(rule, rule.body(), new SidewaysBindings(), within));
  }

  private List<Literal> rewrite(
      Rule rule, List<Literal> body, SidewaysBindings bindings, @Nullable Copy within) {
    List<Literal> result = new ArrayList<>(body);
    List<Literal> waiting = new ArrayList<>(body);
    List<Integer> remaining = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      remaining.add(i);
    }
    Component own = graph.componentOf(rule.head().predicate());
    ToIntFunction<Atom> score = atom -> score(atom, own, bindings);
    for (int at = bindings.next(waiting, score); at >= 0; at = bindings.next(waiting, score)) {
      Polling.check();
      waiting.remove(at);
      int i = remaining.remove(at);
      if (body.get(i) instanceof Atom atom) {
        result.set(i, call(rule, atom, bindings, within));
      }
      bindings.add(result.get(i));
    }
    for (int i : remaining) {
      if (body.get(i) instanceof Atom atom) {
        needWhole(atom.predicate());
      } else if (body.get(i) instanceof Literal.Nested nested) {
        // A bound output is matched after the nested body is solved, so it must not restrict that.
        boolean binds =
            bindsNestedBodies
                && bindings.bindsAny(nested.inputs())
                && !bindings.bindsAny(nested.outputs());
        SidewaysBindings inner = binds ? bindings.copy() : new SidewaysBindings();
        result.set(i, nested.withBody(rewrite(rule, nested.body(), inner, within)));
      }
    }
    return result;
  }

  /** How early bindings pass through an atom. Stored rows come before derived ones. */
  private int score(Atom atom, @Nullable Component own, SidewaysBindings bindings) {
    Predicate predicate = atom.predicate();
    Component component = graph.componentOf(predicate);
    // A few facts may be all of its rules, as for the list of SQL's IN.
    boolean listsConstants =
        component != null
            && component.rules().size() <= MAX_LISTED_CONSTANTS
            && hasOnlyFacts(component);
    if (listsConstants || restricted.contains(predicate)) {
      return SidewaysBindings.AT_ONCE;
    }
    int boundCount = bindings.boundColumns(atom).size();
    // Bindings from a whole recursion would pull what it calls into that recursion.
    if (boundCount == 0 || (own != null && own.predicates().contains(predicate))) {
      return 0;
    }
    boolean stored = component == null || hasOnlyFacts(component);
    return 2 * boundCount + (stored ? 1 : 0);
  }

  /** Such a predicate is read like a table: a guard on each fact would cost more than it saves. */
  private static boolean hasOnlyFacts(Component component) {
    return component.transforms().isEmpty()
        && component.rules().stream().allMatch(rule -> rule.body().isEmpty());
  }

  /** The atom that replaces one which bindings pass through. */
  private Atom call(Rule rule, Atom atom, SidewaysBindings bindings, @Nullable Copy within) {
    Component component = graph.componentOf(atom.predicate());
    if (component == null) {
      return atom;
    }
    List<Integer> bound = bindings.boundColumns(atom);
    if (hasOnlyFacts(component)) {
      needWhole(atom.predicate());
      return atom;
    }
    if (within != null && within.component().predicates().contains(atom.predicate())) {
      return demand(rule, atom, adorn(within, atom.predicate(), bound), bindings);
    }
    List<Integer> constants = atom.columnsBoundBy(Set.of());
    ConstantSelection selection =
        new ConstantSelection(atom.predicate(), constants, atom.pick(constants));
    UnaryOperator<Atom> known = selections.get(selection);
    if (known != null) {
      return known.apply(atom);
    }
    if (!mayCopy(component)) {
      needWhole(atom.predicate());
      return atom;
    }
    copyCounts.merge(component, 1, Integer::sum);
    if (constants.isEmpty()) {
      Copy copy =
          new Copy(component, component.isRecursive() ? 1 : bound.size(), new ArrayList<>());
      return demand(rule, atom, adorn(copy, atom.predicate(), bound), bindings);
    }
    UnaryOperator<Atom> selected = select(selection, component);
    selections.put(selection, selected);
    return selected.apply(atom);
  }

  private boolean mayCopy(Component component) {
    return !whole.containsAll(component.predicates())
        && component.transforms().isEmpty()
        && copyCounts.getOrDefault(component, 0) < MAX_COPIES
        && component.rules().stream().allMatch(Effects::isDeterministic);
  }

  /** Defines the rows of a selection, and returns how to read them. */
  private UnaryOperator<Atom> select(ConstantSelection selection, Component component) {
    Predicate origin = selection.predicate();
    boolean pushes = selection.canPush(component);
    if (!pushes && !selection.canFactor(component)) {
      Copy copy = new Copy(component, selection.columns().size(), new ArrayList<>());
      Adorned adorned = adorn(copy, origin, selection.columns());
      rules.add(new Rule(new Atom(adorned.magic(), selection.constants()), List.of(), null));
      return atom -> atom.withPredicate(adorned.copy());
    }
    Predicate copy = names.like(origin, "selected", selection.freeColumns().size());
    restricted.add(copy);
    List<Rule> definition =
        pushes
            ? selection.push(component, copy)
            : selection.factor(component, copy, magicPredicate(origin, selection.columns()));
    for (Rule rule : new Simplify(names).apply(new Program(definition)).rules()) {
      pending.add(() -> rules.add(rewrite(rule, null)));
    }
    return atom -> selection.free(atom, copy);
  }

  /**
   * A version of the predicate that takes some of the bound columns: an existing one if possible.
   */
  private Adorned adorn(Copy within, Predicate origin, List<Integer> bound) {
    for (Adorned adorned : within.adornments()) {
      if (adorned.origin().equals(origin) && bound.containsAll(adorned.columns())) {
        return adorned;
      }
    }
    List<Integer> columns = List.copyOf(bound.subList(0, Math.min(bound.size(), within.width())));
    Predicate copy = names.like(origin, "bound", origin.arity());
    Adorned adorned = new Adorned(origin, columns, copy, magicPredicate(origin, columns));
    within.adornments().add(adorned);
    for (Rule rule : within.component().rules()) {
      if (rule.head().predicate().equals(origin)) {
        pending.add(() -> rules.add(guard(rule, adorned, within)));
      }
    }
    return adorned;
  }

  private Predicate magicPredicate(Predicate origin, List<Integer> columns) {
    Predicate magic = names.set(origin, "magic", columns.size());
    restricted.add(magic);
    return magic;
  }

  private Rule guard(Rule rule, Adorned adorned, Copy within) {
    Atom guard = rule.head().project(adorned.columns(), adorned.magic());
    List<Literal> body = new ArrayList<>(List.of(guard));
    body.addAll(rule.body());
    Atom head = rule.head().withPredicate(adorned.copy());
    body = new ArrayList<>(rewrite(rule.with(head, body), within).body());
    for (Literal literal : body) {
      if (literal instanceof Atom atom
          && atom.predicate().equals(adorned.copy())
          && atom.pick(adorned.columns()).equals(guard.arguments())) {
        // That atom has passed the same guard, and without it the recursion stays linear.
        return rule.with(head, body.subList(1, body.size()));
      }
    }
    return rule.with(head, body);
  }

  private Atom demand(Rule rule, Atom atom, Adorned adorned, SidewaysBindings bindings) {
    Atom magic = atom.project(adorned.columns(), adorned.magic());
    bindings.demand(magic, rule.location(), rules);
    return atom.withPredicate(adorned.copy());
  }
}
