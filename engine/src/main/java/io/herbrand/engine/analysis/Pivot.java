package io.herbrand.engine.analysis;

import io.herbrand.engine.ir.Effects;
import io.herbrand.engine.ir.Literal.Atom;
import io.herbrand.engine.ir.Rule;
import io.herbrand.engine.ir.Term;
import io.herbrand.engine.ir.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds the columns that pass through a recursion unchanged. Rows that differ in such a column
 * never derive each other, so the fixpoint falls apart into one for each of its values.
 */
public final class Pivot {
  private Pivot() {}

  /** Empty unless the component is one predicate with linear recursion. */
  public static List<Integer> columns(Component component) {
    if (!isLinear(component)) {
      return List.of();
    }
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < component.predicates().iterator().next().arity(); column++) {
      if (passesThrough(component, column)) {
        columns.add(column);
      }
    }
    return columns;
  }

  /** The columns by whose values a fixpoint can be computed apart. Only a set has any. */
  public static List<Integer> groupColumns(Component component) {
    return component.predicates().iterator().next().isSet() ? columns(component) : List.of();
  }

  /** Whether the recursive rules do nothing with these columns but copy them to their heads. */
  public static boolean isOnlyPassedOn(Component component, List<Integer> columns) {
    for (Rule rule : component.rules()) {
      if (component.recursiveAtoms(rule).isEmpty()) {
        continue;
      }
      List<Term.Variable> uses = Variables.occurrences(rule.body());
      uses.addAll(Variables.occurrences(List.of(rule.head())));
      for (int column : columns) {
        if (Collections.frequency(uses, rule.head().arguments().get(column)) != 2
            || !Effects.isDeterministic(rule)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether it is one recursive predicate that no rule reads twice, or in a nested body. */
  public static boolean isLinear(Component component) {
    for (Rule rule : component.rules()) {
      List<Atom> atoms = component.recursiveAtoms(rule);
      if (atoms.size() > 1 || !rule.body().containsAll(atoms)) {
        return false;
      }
    }
    return component.isRecursive() && component.predicates().size() == 1;
  }

  /** Whether it is one predicate whose recursive atoms have in this column what their head has. */
  public static boolean passesThrough(Component component, int column) {
    if (component.predicates().size() > 1) {
      return false;
    }
    for (Rule rule : component.rules()) {
      for (Atom atom : component.recursiveAtoms(rule)) {
        if (!atom.arguments().get(column).equals(rule.head().arguments().get(column))) {
          return false;
        }
      }
    }
    return true;
  }
}
