package io.herbrand.engine.rewrite;

import io.herbrand.engine.analysis.Component;
import io.herbrand.engine.analysis.Pivot;
import io.herbrand.engine.ir.Atoms;
import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Predicate;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Term.Variable;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rows of a predicate that have constants in some columns, and the two ways to define them with
 * no magic predicate. Both give rules for a copy that has only the other columns.
 */
record ConstantSelection(Predicate predicate, List<Integer> columns, List<Term> constants) {
  List<Integer> freeColumns() {
    return predicate.columnsExcept(columns);
  }

  /**
   * Whether the columns pass through any recursion, so that the constants can move into the rules.
   */
  boolean canPush(Component component) {
    return columns.stream().allMatch(column -> Pivot.passesThrough(component, column));
  }

  List<Rule> push(Component component, Predicate copy) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : component.rules()) {
      List<Literal> body =
          Atoms.replace(
              rule.body(), atom -> atom.predicate().equals(predicate) ? free(atom, copy) : atom);
      for (int i = 0; i < columns.size(); i++) {
        body.add(new Literal.Equal(rule.head().arguments().get(columns.get(i)), constants.get(i)));
      }
      rules.add(rule.with(free(rule.head(), copy), body));
    }
    return rules;
  }

  /**
   * Whether it is a linear set in which each recursive rule works on one side alone: on the
   * selected columns or on the free ones. Rules of the two kinds commute, which is what factoring
   * rests on.
   */
  boolean canFactor(Component component) {
    if (!predicate.isSet() || !Pivot.isLinear(component)) {
      return false;
    }
    for (Rule rule : component.rules()) {
      for (Atom atom : component.recursiveAtoms(rule)) {
        if (!Pivot.ignores(rule, atom, columns) && !canReverse(rule, atom)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * One search from the constants, then one step for the answers:
   *
   * <pre>
   * p(X,Y) :- e(X,Y).  p(X,Y) :- p(X,Z), e(Z,Y).  p(X,c)?
   *   =>  reached(c).  reached(Z) :- reached(Y), e(Z,Y).  copy(X) :- reached(Y), e(X,Y).
   * </pre>
   */
  List<Rule> factor(Component component, Predicate copy, Predicate reached) {
    List<Rule> rules = new ArrayList<>();
    rules.add(new Rule(new Atom(reached, constants), List.of(), null));
    for (Rule rule : component.rules()) {
      List<Atom> recursive = component.recursiveAtoms(rule);
      List<Literal> body = new ArrayList<>(rule.body());
      body.removeAll(recursive);
      if (!recursive.isEmpty() && Pivot.ignores(rule, recursive.get(0), columns)) {
        body.add(0, free(recursive.get(0), copy));
        rules.add(rule.with(free(rule.head(), copy), body));
      } else {
        body.add(0, rule.head().project(columns, reached));
        Atom head =
            recursive.isEmpty()
                ? free(rule.head(), copy)
                : recursive.get(0).project(columns, reached);
        rules.add(rule.with(head, body));
      }
    }
    return rules;
  }

  Atom free(Atom atom, Predicate copy) {
    return atom.project(freeColumns(), copy);
  }

  /**
   * Whether the rule can run from its head to its recursive atom, on values that may be in no row.
   */
  private boolean canReverse(Rule rule, Atom recursive) {
    Set<Variable> bound = Variables.ofTerms(rule.head().pick(columns));
    for (Literal literal : rule.body()) {
      if (!Effects.isPure(literal)) {
        return false;
      }
      if (literal instanceof Atom && !literal.equals(recursive)) {
        bound.addAll(Variables.of(literal));
      }
    }
    return Pivot.ignores(rule, recursive, freeColumns())
        && bound.containsAll(Variables.ofTerms(recursive.pick(columns)));
  }
}
