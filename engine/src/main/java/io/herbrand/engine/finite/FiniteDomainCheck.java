package io.herbrand.engine.finite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.builtin.TermLimits;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import io.herbrand.storage.diagnostic.ErrorCode;
import io.herbrand.storage.diagnostic.HerbrandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Refuses a recursion that may build ever larger terms or numbers: the program must be
 * argument-restricted (Lierler and Lifschitz). The {@link GrowthRank} of an argument bounds how
 * much its values can outgrow those that enter its component. The least ranks exist unless they
 * grow for ever, which they do once they pass the number of arguments times the largest single
 * step.
 */
public final class FiniteDomainCheck {
  private final DependencyGraph graph;
  private final Component component;
  private final TermLimits limits;
  private final List<Rule> rules;
  private final Map<Predicate, List<GrowthRank>> ranks = new HashMap<>();
  private long doubling = 1;

  private FiniteDomainCheck(DependencyGraph graph, Component component, TermLimits limits) {
    this.graph = graph;
    this.component = component;
    this.limits = limits;
    rules = new ArrayList<>(component.rules());
    rules.removeIf(rule -> component.recursiveAtoms(rule).isEmpty());
    for (Rule rule : rules) {
      for (Literal literal : rule.body()) {
        doubling += BodyRanks.shortening(Variables.terms(literal));
      }
    }
  }

  public static void check(Program program, TermLimits limits) {
    DependencyGraph graph = DependencyGraph.of(program);
    graph.checkStratifiedApartFromNegation();
    for (Component component : graph.components()) {
      new FiniteDomainCheck(graph, component, limits).check();
    }
  }

  private void check() {
    long[] steps = new long[rules.size()];
    long largestStep = 0;
    for (int i = 0; i < steps.length; i++) {
      for (GrowthRank rank : headRanks(rules.get(i))) {
        steps[i] = Math.max(steps[i], rank.highest());
      }
      largestStep = Math.max(largestStep, steps[i]);
    }
    long limit = 0;
    for (Predicate predicate : component.predicates()) {
      // An argument has two lengths, and one can pass into the other.
      limit += 2L * predicate.arity() * (largestStep + doubling);
    }
    boolean changed = largestStep > 0;
    while (changed) {
      changed = false;
      for (int i = 0; i < steps.length; i++) {
        // A rule that builds is blamed before one that only passes values on.
        changed |= raise(rules.get(i), steps[i] > 0 ? limit : 2 * limit);
      }
    }
  }

  private boolean raise(Rule rule, long limit) {
    List<GrowthRank> needed = headRanks(rule);
    List<GrowthRank> known =
        ranks.getOrDefault(
            rule.head().predicate(), Collections.nCopies(needed.size(), GrowthRank.ZERO));
    for (int i = 0; i < needed.size(); i++) {
      if (needed.get(i).highest() > limit) {
        throw refusal(rule, i, needed.get(i), limit);
      }
      needed.set(i, needed.get(i).max(known.get(i)));
    }
    ranks.put(rule.head().predicate(), needed);
    return !needed.equals(known);
  }

  private List<GrowthRank> headRanks(Rule rule) {
    BodyRanks body = new BodyRanks(ranks, doubling);
    body.add(rule.body());
    List<GrowthRank> head = new ArrayList<>();
    for (Term argument : rule.head().arguments()) {
      head.add(body.of(argument).within(limits));
    }
    return head;
  }

  private HerbrandException refusal(Rule rule, int column, GrowthRank rank, long limit) {
    Predicate head = rule.head().predicate();
    StringJoiner cycle = new StringJoiner(" -> ");
    for (Predicate step : graph.cycle(head, component.recursiveAtoms(rule).get(0).predicate())) {
      cycle.add(step.name());
    }
    String growth = "longer lists";
    String remedy = "-maxlist";
    if (rank.magnitude() > limit) {
      growth = "new values";
      remedy = "-N or #maxint";
    } else if (rank.nesting() > limit) {
      growth = "deeper terms";
      remedy = "-maxnesting";
    }
    return new HerbrandException(
            ErrorCode.INVALID_RECURSION,
            "the recursion %s may never end: the rule for %s keeps building %s in argument %s"
                .formatted(cycle, head.name(), growth, column + 1))
        .at(rule.location())
        .withHint(
            "bind the argument by an atom from outside of the recursion, set a limit with "
                + remedy
                + ", or skip this check with -nofinitecheck");
  }
}
