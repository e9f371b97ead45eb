package io.herbrand.engine.rewrite;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Magic sets for the grounder, which find the rule instances that a query depends on. An atom that
 * is asked for asks for the body of each rule that can derive it and, as in DLV, for the other
 * atoms of that rule's head. The atoms asked for are thus a splitting set, and the rules outside of
 * it cannot change the answer unless they can rule a model out. So this is sound only without
 * constraints and unstratified negation.
 */
public final class DisjunctiveMagicSets {
  private final Set<Predicate> guessed;
  private final Map<Predicate, List<Clause>> clausesByHead = new HashMap<>();
  private final Map<Predicate, List<Adornment>> adornments = new HashMap<>();
  private final IdentityHashMap<Clause, List<Atom>> guards = new IdentityHashMap<>();
  private final List<Rule> rules = new ArrayList<>();
  private final Deque<Adornment> pending = new ArrayDeque<>();

  private record Adornment(Predicate origin, List<Integer> columns, Predicate magic) {}

  /**
   * Follows the demand from {@code query} through the clauses. The magic rules read the guessed
   * predicates, which must then hold the atoms that are possibly true.
   */
  public DisjunctiveMagicSets(List<Clause> clauses, Set<Predicate> guessed, Predicate query) {
    this.guessed = guessed;
    for (Clause clause : clauses) {
      Set<Predicate> heads = new LinkedHashSet<>();
      clause.head().forEach(atom -> heads.add(atom.predicate()));
      heads.forEach(
          head -> clausesByHead.computeIfAbsent(head, key -> new ArrayList<>()).add(clause));
    }
    rules.add(new Rule(new Atom(adorn(query, List.of()).magic(), List.of()), List.of(), null));
    while (!pending.isEmpty()) {
      Adornment adornment = pending.remove();
      for (Clause clause : clausesByHead.getOrDefault(adornment.origin(), List.of())) {
        for (Atom head : clause.head()) {
          if (head.predicate().equals(adornment.origin())) {
            follow(clause, head, head.project(adornment.columns(), adornment.magic()));
          }
        }
      }
    }
  }

  /** The definitions of the magic predicates. */
  public List<Rule> rules() {
    return rules;
  }

  /** An instance of the clause is relevant if one of these atoms holds. */
  public List<Atom> guardsOf(Clause clause) {
    return guards.getOrDefault(clause, List.of());
  }

  private void follow(Clause clause, Atom head, Atom guard) {
    guards.computeIfAbsent(clause, key -> new ArrayList<>()).add(guard);
    SidewaysBindings bindings = new SidewaysBindings();
    bindings.add(guard);
    List<Literal> remaining = new ArrayList<>(clause.body());
    // The atom with the most bound columns goes first, and on a tie one that is not guessed.
    ToIntFunction<Atom> score =
        atom ->
            2 * bindings.boundColumns(atom).size() + (guessed.contains(atom.predicate()) ? 1 : 2);
    for (int i = bindings.next(remaining, score); i >= 0; i = bindings.next(remaining, score)) {
      Literal next = remaining.remove(i);
      if (next instanceof Atom atom) {
        demand(atom, bindings, clause);
      }
      bindings.add(next);
    }
    for (Atom negated : Atoms.in(remaining)) {
      demand(negated, bindings, clause);
    }
    for (Atom other : clause.head()) {
      if (!other.equals(head)) {
        demand(other, bindings, clause);
      }
    }
  }

  private void demand(Atom atom, SidewaysBindings bindings, Clause clause) {
    if (guessed.contains(atom.predicate())) {
      Adornment adornment = adorn(atom.predicate(), bindings.boundColumns(atom));
      Atom magic = atom.project(adornment.columns(), adornment.magic());
      bindings.demand(magic, clause.location(), rules);
    }
  }

  private Adornment adorn(Predicate origin, List<Integer> bound) {
    List<Adornment> known = adornments.computeIfAbsent(origin, key -> new ArrayList<>());
    for (Adornment adornment : known) {
      if (bound.containsAll(adornment.columns())) {
        return adornment;
      }
    }
    Predicate magic = Predicate.set(origin.name() + "#magic" + known.size(), bound.size());
    Adornment adornment = new Adornment(origin, bound, magic);
    known.add(adornment);
    pending.add(adornment);
    return adornment;
  }
}
