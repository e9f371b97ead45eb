package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.DependencyGraph;
import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where the recursive rule of a set reads only some columns of an input, makes it read a set of
 * those columns. Rows that differ only in the others are then dropped once, and not at each visit.
 *
 * <p>That takes a pass over the input, so it is done only if an exit rule copies from all its rows
 * anyway. A search from a constant keeps the input's own indexes, and costs only its answer.
 */
final class DistinctSteps {
  private final FreshNames names;
  private final List<Rule> rules = new ArrayList<>();

  private DistinctSteps(FreshNames names) {
    this.names = names;
  }

  /** Assumes the normal form of {@link Simplify}. */
  static Program apply(Program program, Set<Predicate> inputs, FreshNames names) {
    DistinctSteps pass = new DistinctSteps(names);
    for (Component component : DependencyGraph.of(program).components()) {
      Set<Predicate> copied = copiedBy(component);
      copied.retainAll(inputs);
      for (Rule rule : component.rules()) {
        Rule result = isStepOfSet(rule, component) ? pass.overSets(rule, copied) : rule;
        pass.rules.add(result);
      }
    }
    return program.withRules(pass.rules);
  }

  private static Set<Predicate> copiedBy(Component component) {
    Set<Predicate> copied = new HashSet<>();
    for (Rule rule : component.rules()) {
      Atom atom = DuplicateAnalysis.copiedBy(rule);
      if (atom != null) {
        copied.add(atom.predicate());
      }
    }
    return copied;
  }

  private static boolean isStepOfSet(Rule rule, Component component) {
    return rule.head().predicate().isSet()
        && !component.recursiveAtoms(rule).isEmpty()
        && rule.body().stream().allMatch(Effects::isPure);
  }

  private Rule overSets(Rule rule, Set<Predicate> copied) {
    List<Literal> body = new ArrayList<>(rule.body());
    body.replaceAll(
        each ->
            each instanceof Atom atom && copied.contains(atom.predicate())
                ? distinct(atom, rule)
                : each);
    return rule.withBody(body);
  }

  private Atom distinct(Atom atom, Rule rule) {
    List<Integer> read =
        atom.columnsBoundBy(Variables.used(rule.body(), Variables.of(rule.head())));
    if (read.isEmpty() || read.size() == atom.arguments().size()) {
      return atom;
    }
    Predicate set = names.set(atom.predicate(), "distinct", read.size());
    Atom row = new Atom(atom.predicate(), names.variables(atom.arguments().size()));
    rules.add(rule.with(row.project(read, set), List.of(row)));
    return atom.project(read, set);
  }
}
