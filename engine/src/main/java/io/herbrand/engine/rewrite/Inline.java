package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Puts the body of a predicate's only rule in the place of its atoms, where storing its rows gains
 * nothing. The rule must not be recursive, and must leave no duplicate for its head to remove.
 *
 * <ul>
 *   <li>A rule that only picks columns of one atom is inlined everywhere, so that its readers use
 *       the indexes of what it reads.
 *   <li>Any other is inlined if it has one reader, which scans it once and joins it with no atom. A
 *       join could want an index on the few rows that pass a filter, or on a computed column.
 * </ul>
 */
final class Inline {
  /** Keeps a long chain of rules from becoming one body, whose planning is quadratic. */
  private static final int MAX_LITERALS = 32;

  private final FreshNames names;
  private final Map<Predicate, List<Rule>> readers;
  private final Set<Predicate> readWhole;
  private final Map<Predicate, Rule> projections = new HashMap<>();
  private final Map<Predicate, Rule> readOnce = new HashMap<>();

  private Inline(Program program, List<Predicate> outputs, FreshNames names) {
    this.names = names;
    this.readers = program.readers();
    this.readWhole = new HashSet<>(program.readWhole(outputs));
  }

  /**
   * Keeps the normal form of {@link Simplify}, and leaves the rules that it has made unread.
   *
   * @param spared the predicates that are not inlined
   */
  static Program apply(
      Program program, List<Predicate> outputs, Set<Predicate> spared, FreshNames names) {
    Inline pass = new Inline(program, outputs, names);
    List<Rule> rules = new ArrayList<>();
    for (Component component : DependencyGraph.of(program).components()) {
      for (Rule original : component.rules()) {
        Rule rule = component.isRecursive() ? original : pass.withScanInlined(original);
        if (!pass.projections.isEmpty()) {
          rule = rule.withBody(Atoms.replace(rule.body(), pass::projected));
        }
        rules.add(rule);
        if (!component.isRecursive()
            && component.rules().size() == 1
            && !spared.contains(rule.head().predicate())) {
          pass.offer(rule);
        }
      }
    }
    return program.withRules(rules);
  }

  /** Whether the rule's head has some columns of its one atom, and all of that atom's rows. */
  static boolean isProjection(Rule rule) {
    return DuplicateAnalysis.copiedBy(rule) != null
        && DuplicateAnalysis.areDistinctVariables(rule.head().arguments());
  }

  private void offer(Rule rule) {
    Predicate predicate = rule.head().predicate();
    if (rule.body().isEmpty() || (predicate.isSet() && !DuplicateAnalysis.areImpossible(rule))) {
      return;
    }
    if (isProjection(rule)) {
      projections.put(predicate, rule);
    } else if (readers.getOrDefault(predicate, List.of()).size() == 1
        && !readWhole.contains(predicate)
        && rule.body().size() <= MAX_LITERALS
        && Effects.isDeterministic(rule)
        && !hasAggregate(rule.body())) {
      readOnce.put(predicate, rule);
    }
  }

  private Atom projected(Atom atom) {
    Rule definition = projections.get(atom.predicate());
    if (definition == null) {
      return atom;
    }
    Atom source = (Atom) definition.body().get(0);
    List<Term> arguments = new ArrayList<>();
    for (Term variable : source.arguments()) {
      int column = definition.head().arguments().indexOf(variable);
      arguments.add(column < 0 ? names.variable() : atom.arguments().get(column));
    }
    return new Atom(source.predicate(), arguments);
  }

  private Rule withScanInlined(Rule rule) {
    if (readOnce.isEmpty() || !Effects.isDeterministic(rule)) {
      return rule;
    }
    Literal.Aggregate around =
        rule.body().size() == 1 && rule.body().get(0) instanceof Literal.Aggregate aggregate
            ? aggregate
            : null;
    List<Literal> body = new ArrayList<>(around == null ? rule.body() : around.body());
    List<Literal> atoms = new ArrayList<>(body);
    atoms.removeIf(literal -> !(literal instanceof Atom));
    if (atoms.size() != 1 || hasAggregate(body)) {
      return rule;
    }
    Atom scan = (Atom) atoms.get(0);
    Rule definition = readOnce.get(scan.predicate());
    // An error names the place of its rule, and the merged rule has only one.
    if (definition == null || (canFail(definition) && canFail(rule))) {
      return rule;
    }
    body.remove(scan);
    body.addAll(0, definition.unfoldedAt(scan, names::variable));
    Rule placed = canFail(definition) ? definition : rule;
    Rule merged = placed.with(rule.head(), around == null ? body : List.of(around.withBody(body)));
    return new Simplify(names).apply(merged).orElse(rule);
  }

  private static boolean hasAggregate(List<Literal> body) {
    return body.stream().anyMatch(Literal.Aggregate.class::isInstance);
  }

  private static boolean canFail(Rule rule) {
    return rule.body().stream().anyMatch(Effects::canFail);
  }
}
