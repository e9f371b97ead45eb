package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Clause;
import io.herbrand.engine.ir.DisjunctiveProgram;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Which predicates are guessed: those that a disjunction or a recursion through negation defines,
 * and all that depend on them. The others are the same in every answer set, and are simply
 * evaluated.
 */
public final class GuessedPredicates {
  private final Set<Predicate> guessed = new LinkedHashSet<>();
  private final DependencyGraph withHeadsJoined;
  private boolean hasUnstratifiedNegation;
  private boolean hasConstraint;

  /** Fails if a recursion passes through an aggregate. */
  public GuessedPredicates(DisjunctiveProgram program) {
    List<Rule> rules = new ArrayList<>(program.normal().rules());
    List<Rule> links = new ArrayList<>();
    for (Clause clause : program.clauses()) {
      List<Atom> head = clause.head();
      hasConstraint |= head.isEmpty();
      for (int i = 0; i < head.size(); i++) {
        guessed.add(head.get(i).predicate());
        rules.add(new Rule(head.get(i), clause.body(), clause.location()));
        links.add(new Rule(head.get(i), List.of(head.get((i + 1) % head.size())), null));
      }
    }
    DependencyGraph graph = DependencyGraph.of(program.normal().withRules(rules));
    graph.checkStratifiedApartFromNegation();
    for (Component component : graph.components()) {
      boolean negatesItself = negatesItself(component);
      hasUnstratifiedNegation |= negatesItself;
      if (negatesItself
          || !Collections.disjoint(guessed, component.predicates())
          || !Collections.disjoint(guessed, component.reads())) {
        guessed.addAll(component.predicates());
      }
    }
    rules.addAll(links);
    withHeadsJoined =
        links.isEmpty() ? graph : DependencyGraph.of(program.normal().withRules(rules));
  }

  private static boolean negatesItself(Component component) {
    for (Rule rule : component.rules()) {
      for (Literal literal : rule.body()) {
        if (literal instanceof Literal.Exists exists
            && exists.negated()
            && !Atoms.in(exists.body(), component.predicates()).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  public Set<Predicate> guessed() {
    return Collections.unmodifiableSet(guessed);
  }

  public boolean isGuessed(Predicate predicate) {
    return guessed.contains(predicate);
  }

  public boolean readsGuessed(List<Literal> body) {
    return !Atoms.in(body, guessed).isEmpty();
  }

  public boolean hasUnstratifiedNegation() {
    return hasUnstratifiedNegation;
  }

  /** Whether some input may leave the program without an answer set. */
  public boolean canFail() {
    return hasUnstratifiedNegation || hasConstraint;
  }

  /** The predicates whose possible atoms are found together with those of this derived one. */
  public Set<Predicate> groundedWith(Predicate predicate) {
    return Objects.requireNonNull(withHeadsJoined.componentOf(predicate)).predicates();
  }
}
