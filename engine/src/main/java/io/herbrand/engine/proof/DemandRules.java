package io.herbrand.engine.proof;

import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.rewrite.SidewaysBindings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/**
 * Rules for the instances that a row's constants leave possible. These are magic sets on the rules
 * as they were written: the rewriter's own change the shape of a recursion, and so of its proofs.
 *
 * <pre>
 * p(X,Y) :- p(X,Z), e(Z,Y).   gives   demand_bf(X) :- demand_bb(X,Y).
 *                                     p'(X,Y) :- demand_bb(X,Y), p'(X,Z), e(Z,Y).
 *                                     instance(X,Z,Y) :- demand_bb(X,Y), p'(X,Z), e(Z,Y).
 * </pre>
 *
 * Negations, aggregates and readers of best values need complete relations, and read the originals.
 */
final class DemandRules {
  /** Beyond these, a call passes no bindings, or there could be one for each subset of columns. */
  private static final int MAX_ADORNMENTS = 8;

  private final InferenceTable inferences;
  private final Atom goal;
  private final List<Integer> fixedColumns;
  private final Map<Predicate, List<List<Integer>>> adornments = new HashMap<>();
  private final Deque<Runnable> pending = new ArrayDeque<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Map<Inference, Atom> instances = new LinkedHashMap<>();

  DemandRules(InferenceTable inferences, Atom goal) {
    this.inferences = inferences;
    this.goal = goal;
    fixedColumns = goal.predicate().columns().stream().filter(this::isFixed).toList();
    rules.add(new Rule(call(goal, goal.predicate().columns()), List.of(), null));
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
  }

  List<Rule> rules() {
    return rules;
  }

  /** For each inference that a proof may use, the atom that holds the values of its variables. */
  Map<Inference, Atom> instances() {
    return instances;
  }

  /**
   * Whether all rows of the goal's predicate in a proof have the goal's constant in this column.
   * The rewriter takes such a constant into the originals, which it would else compute whole.
   */
  private boolean isFixed(int column) {

    for (Inference inference : inferences.of(goal.predicate())) {
      Term kept = inference.head().arguments().get(column);
      for (Atom premise : inferences.derivedPremises(inference)) {
        if (premise.predicate().equals(goal.predicate())
            ? !premise.arguments().get(column).equals(kept)
            : inferences.dependsOn(premise.predicate(), goal.predicate())) {
          return false;
        }
      }
    }
    return true;
  }

  /** The atom that demands rows by some of their columns. */
  private Atom call(Atom atom, List<Integer> bound) {
    Predicate predicate = atom.predicate();
    List<List<Integer>> known = adornments.computeIfAbsent(predicate, first -> new ArrayList<>());
    List<Integer> columns =
        known.size() < MAX_ADORNMENTS || known.contains(bound) ? bound : List.of();
    if (!known.contains(columns)) {
      known.add(columns);
      for (Inference inference : inferences.of(predicate)) {
        pending.add(() -> guard(inference, demand(inference.head(), columns)));
      }
    }
    return demand(atom, columns);
  }

  private void guard(Inference inference, Atom guard) {
    Atom head = inference.head();
    List<Literal> waiting = new ArrayList<>();
    if (head.predicate().equals(goal.predicate())) {
      for (int column : fixedColumns) {
        waiting.add(new Literal.Equal(head.arguments().get(column), goal.arguments().get(column)));
      }
    }
    waiting.addAll(inference.body());
    List<Atom> premises = inferences.derivedPremises(inference);
    List<Literal> body = new ArrayList<>(List.of(guard));
    for (Literal literal : waiting) {
      body.add(literal instanceof Atom atom && premises.contains(atom) ? copy(atom) : literal);
    }
    passBindings(inference, guard, waiting);
    if (inferences.keepsBest(head.predicate())) {
      body.add(head);
    } else {
      rules.add(new Rule(copy(head), body, inference.location()));
    }
    Atom instance =
        instances.computeIfAbsent(
            inference, first -> atomOf("#instance" + instances.size(), inference.variables()));
    rules.add(new Rule(instance, body, inference.location()));
  }

  private void passBindings(Inference inference, Atom guard, List<Literal> waiting) {
    List<Atom> premises = inferences.derivedPremises(inference);
    SidewaysBindings bindings = new SidewaysBindings();
    bindings.add(guard);
    ToIntFunction<Atom> score = atom -> bindings.boundColumns(atom).size();
    for (int i = bindings.next(waiting, score); i >= 0; i = bindings.next(waiting, score)) {
      Literal literal = waiting.remove(i);
      if (literal instanceof Atom atom && premises.contains(atom)) {
        bindings.demand(call(atom, bindings.boundColumns(atom)), inference.location(), rules);
        literal = copy(atom);
      }
      bindings.add(literal);
    }
    // Nothing restricts these. Joining them would only multiply the bindings.
    for (Literal literal : waiting) {
      if (literal instanceof Atom atom && premises.contains(atom)) {
        bindings.demand(call(atom, List.of()), inference.location(), rules);
      }
    }
  }

  private Atom copy(Atom atom) {
    return inferences.keepsBest(atom.predicate())
        ? atom
        : atomOf(atom.predicate().name() + "#demanded", atom.arguments());
  }

  private static Atom demand(Atom atom, List<Integer> columns) {
    return atomOf(atom.predicate() + "#demand" + columns, atom.pick(columns));
  }

  /** An atom of a set that only proofs use. */
  static Atom atomOf(String name, List<? extends Term> arguments) {
    return new Atom(Predicate.set(name, arguments.size()), List.copyOf(arguments));
  }
}
