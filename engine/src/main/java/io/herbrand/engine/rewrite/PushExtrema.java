package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.analysis.Monotonicity;
import io.herbrand.engine.analysis.ValueTrend;
import io.herbrand.engine.ir.AggregateCall;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.FiniteFactor;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Substitution;
import io.herbrand.engine.ir.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Moves a MIN or a MAX into the recursion that it reads, which then keeps only the best value for
 * each key. The aggregate stays where it is.
 *
 * <p>Every rule that a beaten row could reach must pass {@link Monotonicity}, and each way from the
 * recursion to an output must lead through an aggregate or a set that such a row does not change.
 */
final class PushExtrema {
  private final Program program;
  private final Set<Predicate> neededWhole;
  private final Map<Predicate, List<Rule>> readers;

  private PushExtrema(Program program, List<Predicate> outputs) {
    this.program = program;
    this.neededWhole = new HashSet<>(program.readWhole(outputs));
    this.readers = program.readers();
  }

  /** Whether there is a MIN or a MAX at all. */
  static boolean mayApply(Program program) {
    return !underExtrema(program).isEmpty();
  }

  /** Assumes the normal form of {@link Simplify}, and no rule that the outputs do not need. */
  static Program apply(Program program, List<Predicate> outputs, FreshNames names) {
    List<Literal> aggregated = underExtrema(program);
    DependencyGraph graph = DependencyGraph.of(program);
    PushExtrema pass = new PushExtrema(program, outputs);
    Map<Predicate, Extremum> pruned = Map.of();
    for (Predicate predicate :
        graph.reachableFrom(Atoms.in(aggregated).stream().map(Atom::predicate).toList())) {
      if (isRecursive(predicate, graph) && !pruned.containsKey(predicate)) {
        pruned = pass.withPruned(predicate, pruned);
      }
    }
    return pass.rewritten(pruned, graph, names);
  }

  private static List<Literal> underExtrema(Program program) {
    List<Literal> aggregated = new ArrayList<>();
    program.rules().forEach(rule -> addUnderExtrema(rule.body(), aggregated));
    return aggregated;
  }

  private static void addUnderExtrema(List<Literal> body, List<Literal> into) {
    for (Literal literal : body) {
      if (literal instanceof Literal.Aggregate aggregate
          && aggregate.calls().stream().anyMatch(AggregateCall::isExtremum)) {
        into.addAll(aggregate.body());
      }
      if (literal instanceof Literal.Nested nested) {
        addUnderExtrema(nested.body(), into);
      }
    }
  }

  private static boolean isRecursive(Predicate predicate, DependencyGraph graph) {
    Component component = graph.componentOf(predicate);
    return component != null && component.isRecursive();
  }

  /** Tries each column of the predicate. If none will do, gives {@code known}. */
  private Map<Predicate, Extremum> withPruned(Predicate predicate, Map<Predicate, Extremum> known) {
    for (int column = predicate.arity() - 1; column >= 0; column--) {
      for (boolean least : List.of(true, false)) {
        Map<Predicate, Extremum> pruned = new LinkedHashMap<>(known);
        pruned.put(predicate, new Extremum(column, least));
        spread(predicate, pruned);
        // A column that no extremum reads would pass too, in the place of the one that matters.
        if (keepsAnswers(pruned) && extremaFed(pruned) > extremaFed(known)) {
          return pruned;
        }
      }
    }
    return known;
  }

  /** Adds the predicates that a best value passes into. */
  private void spread(Predicate start, Map<Predicate, Extremum> pruned) {
    Deque<Predicate> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      for (Rule rule : readers.getOrDefault(pending.remove(), List.of())) {
        Monotonicity body = Monotonicity.of(rule.body(), pruned);
        Predicate head = rule.head().predicate();
        for (int column = 0; column < head.arity() && !pruned.containsKey(head); column++) {
          ValueTrend trend = body.trendOf(rule.head().arguments().get(column));
          if (!trend.isSteady()) {
            pruned.put(head, new Extremum(column, trend.moves(true)));
            pending.add(head);
          }
        }
      }
    }
  }

  private boolean keepsAnswers(Map<Predicate, Extremum> pruned) {
    for (Rule rule : readersOf(pruned)) {
      Monotonicity body = Monotonicity.of(rule.body(), pruned);
      Predicate head = rule.head().predicate();
      boolean countsRows = body.readsPruned() && head.isBag() && !pruned.containsKey(head);
      if (countsRows || !Effects.isDeterministic(rule) || body.faultWith(rule.head()) != null) {
        return false;
      }
    }
    return Collections.disjoint(neededWhole, pruned.keySet());
  }

  private int extremaFed(Map<Predicate, Extremum> pruned) {
    return readersOf(pruned).stream()
        .mapToInt(rule -> Monotonicity.of(rule.body(), pruned).extremaFed())
        .sum();
  }

  private List<Rule> readersOf(Map<Predicate, Extremum> pruned) {
    List<Rule> rules = new ArrayList<>();
    pruned.keySet().forEach(each -> rules.addAll(readers.getOrDefault(each, List.of())));
    return rules;
  }

  /** Each predicate that loses rows gets a new name, so that nothing takes it for the whole. */
  private Program rewritten(
      Map<Predicate, Extremum> pruned, DependencyGraph graph, FreshNames names) {
    Map<Predicate, UnaryOperator<Atom>> renamings = new HashMap<>();
    pruned.forEach(
        (predicate, extremum) -> {
          Predicate best =
              isRecursive(predicate, graph)
                  ? names.best(predicate, extremum.wantsLeast())
                  : names.like(predicate, "best", predicate.arity());
          List<Integer> columns = predicate.columnsExcept(List.of(extremum.column()));
          columns.add(extremum.column());
          renamings.put(predicate, atom -> atom.project(columns, best));
        });
    UnaryOperator<Atom> rename =
        atom -> renamings.getOrDefault(atom.predicate(), same -> same).apply(atom);
    List<Rule> rules = new ArrayList<>();
    Set<Rule> reading = Collections.newSetFromMap(new IdentityHashMap<>());
    reading.addAll(readersOf(pruned));
    for (Rule written : program.rules()) {
      Rule rule = reading.contains(written) ? withFiniteFactors(written, pruned) : written;
      rules.add(rule.replaceAtoms(rename));
    }
    return program.withRules(rules);
  }

  private static Rule withFiniteFactors(Rule rule, Map<Predicate, Extremum> pruned) {
    Monotonicity body = Monotonicity.of(rule.body(), pruned);
    rule.head().arguments().forEach(body::trendOf);
    Map<Term, Term> products = new HashMap<>();
    body.factors()
        .forEach(
            (product, factor) -> {
              List<Term> operands = new ArrayList<>(product.arguments());
              operands.set(factor, Term.call(new FiniteFactor(), operands.get(factor)));
              products.put(product, new Term.Call(product.operator(), operands));
            });
    Substitution checking =
        new Substitution(
            Map.of(), term -> term instanceof Term.Call ? products.getOrDefault(term, term) : term);
    return checking.apply(rule);
  }
}
