package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.DuplicateAnalysis;
import io.herbrand.engine.analysis.Extremum;
import io.herbrand.engine.analysis.UnusedValues;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Program;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Drops the columns of derived predicates that no answer depends on, with the assignments that fill
 * them. Needed columns are a least fixpoint, so one that only feeds itself in a recursion goes too.
 */
final class PushProjections {
  private final Map<Predicate, List<Rule>> rulesByHead;
  private final Map<Predicate, Set<Integer>> needed = new HashMap<>();
  private final Set<Predicate> pending = new LinkedHashSet<>();

  private PushProjections(Program program) {
    this.rulesByHead = program.rulesByHead();
    for (Predicate predicate : rulesByHead.keySet()) {
      needed.put(predicate, new TreeSet<>());
      pending.add(predicate);
    }
  }

  /** Assumes the normal form of {@link Simplify}. */
  static Program apply(Program program, List<Predicate> outputs, FreshNames names) {
    PushProjections pass = new PushProjections(program);
    for (Predicate whole : program.readWhole(outputs)) {
      pass.need(whole, whole.columns());
    }
    while (!pass.pending.isEmpty()) {
      Predicate predicate = pass.pending.iterator().next();
      pass.pending.remove(predicate);
      for (Rule rule : pass.rulesByHead.getOrDefault(predicate, List.of())) {
        Set<Variable> head = pass.liveHead(rule);
        pass.visit(UnusedValues.drop(rule.body(), head), head, DuplicateAnalysis.countIn(rule));
      }
    }
    return pass.narrow(program, names);
  }

  private void need(Predicate predicate, List<Integer> columns) {
    Set<Integer> known = needed.get(predicate);
    if (known != null && known.addAll(columns)) {
      pending.add(predicate);
    }
  }

  private List<Integer> neededColumns(Predicate predicate) {
    return List.copyOf(needed.getOrDefault(predicate, Set.of()));
  }

  private Set<Variable> liveHead(Rule rule) {
    return Variables.ofTerms(rule.head().pick(neededColumns(rule.head().predicate())));
  }

  private void visit(List<Literal> body, Set<Variable> visible, boolean duplicatesCount) {
    Set<Variable> used = Variables.used(body, visible);
    for (Literal literal : body) {
      if (literal instanceof Atom atom) {
        // A narrower set has fewer rows, where a narrower bag has as many.
        boolean countsRows = duplicatesCount && atom.predicate().isSet();
        need(atom.predicate(), countsRows ? atom.predicate().columns() : atom.columnsBoundBy(used));
      } else if (literal instanceof Literal.Nested nested) {
        visit(
            nested.body(),
            Variables.visibleIn(nested),
            DuplicateAnalysis.countIn(nested, duplicatesCount));
      }
    }
  }

  private Program narrow(Program program, FreshNames names) {
    Map<Predicate, Predicate> narrowed = new HashMap<>();
    for (Predicate predicate : rulesByHead.keySet()) {
      int arity = neededColumns(predicate).size();
      if (arity < predicate.arity()) {
        boolean losesValue =
            Extremum.of(predicate) != null
                && !neededColumns(predicate).contains(predicate.arity() - 1);
        narrowed.put(
            predicate,
            losesValue
                ? names.set(predicate, "narrow", arity)
                : names.like(predicate, "narrow", arity));
      }
    }
    UnaryOperator<Atom> narrow =
        atom -> {
          Predicate predicate = narrowed.get(atom.predicate());
          return predicate == null
              ? atom
              : atom.project(neededColumns(atom.predicate()), predicate);
        };
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : program.rules()) {
      rules.add(rule.withBody(UnusedValues.drop(rule.body(), liveHead(rule))).replaceAtoms(narrow));
    }
    return program.withRules(rules);
  }
}
