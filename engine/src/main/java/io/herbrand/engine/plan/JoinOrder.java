package io.herbrand.engine.plan;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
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
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A greedy join order for a body: every check as soon as its variables are bound, then the literal
 * that gives the fewest rows. A part of the body that only has to have a solution becomes one
 * check. Nothing that can multiply rows moves across a draw.
 */
final class JoinOrder {
  /** Semi-joins nest as deep as their part is long. Longer parts rely on {@link Step.Distinct}. */
  private static final int MAX_NESTED_LITERALS = 32;

  /** In a longer body, subqueries that give one row are not weighed against each other. */
  private static final int MAX_WEIGHED_LITERALS = 64;

  final @Nullable Atom first;

  private final JoinPlanner.Settings settings;
  private final RelationStatistics statistics;
  private final boolean wantsAllSolutions;

  private final Set<Variable> needed;
  private final Set<Variable> bound;

  /** The literals that may be placed now, which are mostly those before {@link #draw}. */
  private final List<Literal> remaining = new ArrayList<>();

  /** The literals that wait for {@link #draw}. */
  private final Deque<Literal> waiting = new ArrayDeque<>();

  /** The next literal that is not deterministic. */
  private @Nullable Literal draw;

  private final List<Literal> order = new ArrayList<>();

  /**
   * By variable, its literals. For a variable that is not bound, all of them are still remaining.
   */
  private final Map<Variable, List<Literal>> literalsOf = new HashMap<>();

  private final Set<Literal> deferred = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Literal, List<Variable>> variablesOf = new IdentityHashMap<>();
  private final Set<Literal> ready = Collections.newSetFromMap(new IdentityHashMap<>());

  /** For a literal that was not ready when last asked, one variable that it lacked. */
  private final Map<Literal, @Nullable Variable> awaitedBy = new IdentityHashMap<>();

  private double rows = 1;
  private double work;
  private double indexCost;

  /** Orders the query's body. {@code first} is its delta, one of its atoms, or null. */
  JoinOrder(
      JoinQuery query, @Nullable Atom first, List<Variable> inputs, JoinPlanner.Settings settings) {
    this.first = first;
    this.settings = settings;
    this.statistics = settings.statistics();
    this.wantsAllSolutions = query.duplicatesCount();
    this.needed = Variables.ofTerms(query.output());
    this.bound = new HashSet<>(inputs);
    boolean afterDraw = false;
    for (Literal literal : query.body()) {
      if (settings.cautious() && Effects.canFail(literal)) {
        deferred.add(literal);
      }
      boolean draws = !Effects.isDeterministic(literal);
      boolean onlyFilters = literal instanceof Literal.Test || literal instanceof Literal.Equal;
      afterDraw |= draws;
      boolean waits = draws || (afterDraw && (!onlyFilters || isDeferred(literal)));
      (waits ? waiting : remaining).add(literal);
      for (Variable variable : variablesOf(literal)) {
        literalsOf.computeIfAbsent(variable, key -> new ArrayList<>()).add(literal);
      }
    }
    if (first != null) {
      if (query.delta() == null) {
        remaining.remove(first);
        rows = CostModel.fanOut(first, bound, statistics);
        boolean lookedUp = statistics.isIndexed(first.predicate(), first.columnsBoundBy(bound));
        indexCost = lookedUp ? 0 : statistics.size(first.predicate()) - rows;
      }
      work = rows;
      bound.addAll(Variables.of(first));
    }
    boolean expanded = first != null;
    admitUpToNextDraw();
    while (!remaining.isEmpty() || draw != null) {
      Polling.check();
      if (!placeChecks() && !nestExistentialPart(expanded)) {
        expand(nextExpansion());
        expanded = true;
      }
    }
  }

  /** The literals after {@code first}. */
  List<Literal> literals() {
    return order;
  }

  /** The solutions, for each delta row or binding of the inputs if there are such. */
  double rows() {
    return rows;
  }

  /** The rows that pass through the steps, on the same scale. */
  double work() {
    return work;
  }

  double cost() {
    return work + indexCost;
  }

  private void admitUpToNextDraw() {
    draw = null;
    while (draw == null && !waiting.isEmpty()) {
      Literal literal = waiting.remove();
      if (Effects.isDeterministic(literal)) {
        remaining.add(literal);
      } else {
        draw = literal;
      }
    }
  }

  private boolean placeChecks() {
    return placeAll(literal -> !isDeferred(literal) && isReady(literal) && isCheck(literal));
  }

  /** Places in their order the literals that qualify, and says whether there were any. */
  private boolean placeAll(Predicate<Literal> qualifies) {
    int kept = 0;
    for (int i = 0; i < remaining.size(); i++) {
      Literal literal = remaining.get(i);
      if (qualifies.test(literal)) {
        place(literal);
      } else {
        remaining.set(kept++, literal);
      }
    }
    boolean placed = kept < remaining.size();
    remaining.subList(kept, remaining.size()).clear();
    return placed;
  }

  private boolean givesOneRow(Literal literal) {
    return literal instanceof Literal.Nested && CostModel.fanOut(literal, bound, statistics) <= 1;
  }

  private void expand(Literal next) {
    if (next == draw) {
      place(next);
      admitUpToNextDraw();
    } else if (isIdleAssignment(next)) {
      // Only such assignments are ready, and none of them makes another literal ready.
      placeAll(this::isReady);
    } else if (remaining.size() > MAX_WEIGHED_LITERALS && !isDeferred(next) && givesOneRow(next)) {
      placeAll(literal -> !isDeferred(literal) && isReady(literal) && givesOneRow(literal));
    } else {
      remaining.remove(next);
      place(next);
    }
  }

  private void place(Literal literal) {
    Polling.check();
    if (literal instanceof Atom atom) {
      indexCost += CostModel.indexCost(atom, bound, statistics);
    }
    boolean binds = !bound.containsAll(Variables.of(literal));
    work += rows;
    rows *= binds ? CostModel.fanOut(literal, bound, statistics) : CostModel.CHECK_SELECTIVITY;
    work += rows;

    order.add(literal);
    bound.addAll(Variables.of(literal));
  }

  private boolean isDeferred(Literal literal) {
    return deferred.contains(literal);
  }

  private boolean isReady(Literal literal) {
    // Variables only get bound, so most calls need to look at one of them.
    Variable awaited = awaitedBy.get(literal);
    if (awaited != null && !bound.contains(awaited)) {
      return false;
    }
    if (literal instanceof Atom || ready.contains(literal)) {
      return true;
    }
    boolean isReady;
    if (literal instanceof Literal.Equal equal
        && equal.left() instanceof Variable
        && equal.right() instanceof Variable) {
      isReady = bound.contains(equal.left()) || bound.contains(equal.right());
    } else {
      awaited = firstUnbound(Variables.needsOf(literal));
      awaitedBy.put(literal, awaited);
      isReady = awaited == null;
    }
    if (isReady) {
      ready.add(literal);
    }
    return isReady;
  }

  private @Nullable Variable firstUnbound(List<? extends Term> terms) {
    for (Variable variable : Variables.ofTerms(terms)) {
      if (!bound.contains(variable)) {
        return variable;
      }
    }
    return null;
  }

  /** Whether it cannot multiply rows, and now is the time for it. */
  private boolean isCheck(Literal literal) {
    List<Variable> unbound = unboundOf(literal);
    if (literal instanceof Literal.Equal) {
      // A value that only the output wants is computed last, for the rows that are left.
      return unbound.isEmpty() || occursElsewhere(unbound);
    }
    if (literal instanceof Atom && !unbound.isEmpty()) {
      return !wantsAllSolutions
          && Collections.disjoint(needed, unbound)
          && !occursElsewhere(unbound);
    }
    return unbound.isEmpty() && !(literal instanceof Literal.Generate);
  }

  /** Whether a second literal has one of these unbound variables. */
  private boolean occursElsewhere(List<Variable> variables) {
    for (Variable variable : variables) {
      if (literalsOf.getOrDefault(variable, List.of()).size() > 1) {
        return true;
      }
    }
    return false;
  }

  private List<Variable> variablesOf(Literal literal) {
    return variablesOf.computeIfAbsent(literal, key -> List.copyOf(Variables.of(key)));
  }

  private List<Variable> unboundOf(Literal literal) {
    List<Variable> unbound = new ArrayList<>(2);
    for (Variable variable : variablesOf(literal)) {
      if (!bound.contains(variable)) {
        unbound.add(variable);
      }
    }
    return unbound;
  }

  private Literal nextExpansion() {
    Literal best = null;
    Literal firstPostponed = null;
    Literal joinKey = null;
    double bestFanOut = Double.POSITIVE_INFINITY;
    for (Literal literal : remaining) {
      if (!isReady(literal)) {
        continue;
      }
      if (isDeferred(literal) || literal instanceof Literal.Equal) {
        if (firstPostponed == null || patience(literal) < patience(firstPostponed)) {
          firstPostponed = literal;
        }
        if (joinKey == null && literal instanceof Literal.Equal && bindsKey(literal)) {
          joinKey = literal;
        }
      } else if (best == null
          || (settings.reorders() && CostModel.fanOut(literal, bound, statistics) < bestFanOut)) {
        best = literal;
        bestFanOut = CostModel.fanOut(literal, bound, statistics);
      }
    }
    if (draw != null
        && best == null
        && (firstPostponed == null || isIdleAssignment(firstPostponed))) {
      return draw;
    }
    if (best == null && firstPostponed == null) {
      throw new IllegalArgumentException(
          "unsafe body: nothing binds the variables of " + remaining);
    }
    boolean crossProduct = best instanceof Atom && Collections.disjoint(Variables.of(best), bound);
    if (joinKey != null && crossProduct) {
      return joinKey;
    }
    return Objects.requireNonNull(best == null ? firstPostponed : best);
  }

  /** Tests go before what only computes values, whose errors they may be there to prevent. */
  private int patience(Literal literal) {
    if (isIdleAssignment(literal)) {
      return 2;
    }
    return literal instanceof Literal.Aggregate || literal instanceof Literal.Outer ? 1 : 0;
  }

  private boolean isIdleAssignment(Literal literal) {
    return literal instanceof Literal.Equal && !isCheck(literal);
  }

  private boolean bindsKey(Literal assignment) {
    for (Variable variable : unboundOf(assignment)) {
      for (Literal literal : literalsOf.getOrDefault(variable, List.of())) {
        if (literal instanceof Atom) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Wraps in a semi-join some literals whose unbound variables nothing else needs. One witness then
   * settles them, which is what backjumping does for DLV.
   */
  private boolean nestExistentialPart(boolean expanded) {
    if (wantsAllSolutions) {
      return false;
    }
    Set<Literal> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Literal start : remaining) {
      if (!visited.add(start)) {
        continue;
      }
      List<Literal> part = connectedPart(start, visited);
      if (!isWorthNesting(part)) {
        continue;
      }
      Set<Variable> variables = Variables.ofBody(part);
      List<Variable> inputs = new ArrayList<>(variables);
      inputs.retainAll(bound);
      variables.removeAll(bound);
      // Wrapping all that there is to do would only move the problem inside.
      boolean isProgress = expanded || part.size() < remaining.size();
      if (isProgress && Collections.disjoint(variables, needed)) {
        remaining.removeAll(part);
        remaining.add(new Literal.Exists(false, inputs, part));
        return true;
      }
    }
    return false;
  }

  private boolean isWorthNesting(List<Literal> part) {
    if (part.size() < 2 || part.size() > MAX_NESTED_LITERALS) {
      return false;
    }
    for (Atom atom : Atoms.in(part)) {
      // A semi-join remembers its verdicts, which new rows could overturn.
      if (statistics.isGrowing(atom.predicate())) {
        return false;
      }
    }
    boolean multiplies = false;
    for (Literal literal : part) {
      if (isDeferred(literal)) {
        return false;
      }
      multiplies |= literal instanceof Atom || literal instanceof Literal.Generate;
    }
    return multiplies;
  }

  /**
   * The literals that unbound variables link to {@code start}, which it adds to {@code visited}.
   */
  private List<Literal> connectedPart(Literal start, Set<Literal> visited) {
    List<Literal> part = new ArrayList<>(List.of(start));
    Set<Variable> followed = new HashSet<>();
    for (int i = 0; i < part.size(); i++) {
      for (Variable variable : unboundOf(part.get(i))) {
        if (followed.add(variable)) {
          for (Literal literal : literalsOf.getOrDefault(variable, List.of())) {
            if (visited.add(literal)) {
              part.add(literal);
            }
          }
        }
      }
    }
    return part;
  }
}
